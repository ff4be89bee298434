using System.Globalization;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.UnitaryClasses;
using CliffordCnf.UnitaryClasses.Storage;

namespace CliffordCnf.Proofs.Clusters;

/// <summary>A folder with a walk that is cut into parts, its table, and a place for each part's result.</summary>
/// <param name="Problem">Normalised.</param>
/// <param name="Layout">The device qubit of each wire, if the user named them.</param>
internal sealed record WalkFolder(string Folder, Problem Problem, IReadOnlyList<int>? Layout, WalkPlan Plan)
{
    public const string PlanName = "walk.txt";

    private const string Format = "cliffordcnf-walk", ResultKind = "cliffordcnf walk result";
    private const int Version = 1;

    private string? planHash;

    public Budget Budget => new() { TwoQubit = Plan.Bound };

    public TableFolder Tables => new(Path.Combine(Folder, "tables"), long.MaxValue);

    // A result counts only for the plan, and so the problem, whose hash it names.
    private string PlanHash => planHash ??= Checksums.Of(Path.Combine(Folder, PlanName));

    public static bool IsAt(string folder) => File.Exists(Path.Combine(folder, PlanName));

    /// <exception cref="InputException">The plan is missing or malformed.</exception>
    public static WalkFolder Open(string folder)
    {
        if (!IsAt(folder))
            throw new InputException(folder, $"there is no {PlanName} here; is this a walk that 'split' wrote?");
        InputText source = InputText.Load(Path.Combine(folder, PlanName));
        Record record = Record.Find(Format, Version, source.Name, source.Text.Split('\n'))
            ?? throw source.Error(1, $"there is no line '{Format} {Version}'; is this a file that 'split' wrote?");
        Problem problem = ProblemText.Read(record).Normalised();
        int bound = record.Required("bound").Number(most: WalkPlan.MostBound);
        var plan = new WalkPlan(
            bound, record.Required("parts").Number(least: 1, most: CubeFolder.MostCubes),
            record.Required("table-depth").Number(most: WalkPlan.MostBound),
            record.Required("root-depth").Number(most: bound), record.Required("roots").Word(0));
        var opened = new WalkFolder(folder, problem, record.Optional("layout")?.Numbers(), plan);
        record.RefuseTheRest();
        return UnitaryTask.Takes(problem)
            ? opened
            : throw record.Head.Fault($"states a problem that is not {UnitaryTask.Scope}");
    }

    public void WritePlan()
    {
        Directory.CreateDirectory(Path.GetDirectoryName(ResultPath(1))!);
        File.WriteAllText(Path.Combine(Folder, PlanName), string.Join('\n', Record.Write(Format, Version,
        [
            .. ProblemText.Write(Problem), .. Record.List("layout", Layout),
            $"bound {Plan.Bound}", $"parts {Plan.Parts}", $"table-depth {Plan.TableDepth}",
            $"root-depth {Plan.RootDepth}", $"roots {Plan.Roots}",
        ])) + "\n");
    }

    /// <param name="number">From 1.</param>
    /// <param name="path">The moves' numbers, or null if the part has no path.</param>
    public void WriteResult(int number, int[]? path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(ResultPath(number))!);
        SealedText.Write(ResultPath(number), ResultKind,
            [$"job {PlanHash} {number}", $"path {(path is null ? "none" : $"[{string.Join(' ', path)}]")}"]);
    }

    /// <summary>A part's replayed circuit, or why its result does not count; neither if it has no path.</summary>
    public (Solution? Solution, string? Fault) Judge(int number)
    {
        if (!File.Exists(ResultPath(number)))
            return (null, "there is no result");
        try
        {
            var result = SealedText.Read(ResultPath(number), ResultKind);
            if (result["job"] != $"{PlanHash} {number}")
                return (null, "the result is of another part or walk");
            if (result["path"] == "none")
                return (null, null);
            int[] path = Array.ConvertAll(
                result["path"].Split(['[', ' ', ']'], StringSplitOptions.RemoveEmptyEntries),
                word => int.Parse(word, CultureInfo.InvariantCulture));
            return path.Length > Plan.Bound
                ? (null, "the result's path is longer than the bound")
                : (Replay.Checked(Problem, UnitaryTask.Finish(Problem, path)), null);
        }
        catch (Exception error) when (error is InputException or InvalidOperationException or FormatException)
        {
            return (null, error.Message);
        }
    }

    private string ResultPath(int number) => Path.Combine(Folder, "results", $"{number}.out");
}
