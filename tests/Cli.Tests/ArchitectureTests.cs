using System.Reflection;
using System.Text.RegularExpressions;

namespace CliffordCnf.Cli.Tests;

/// <summary>Holds the sources to the dependencies that docs/internals/architecture.md describes.</summary>
public class ArchitectureTests
{
    private static readonly Dictionary<string, string> Uses = new()
    {
        ["Stabilizer"] = "",
        ["Cnf"] = "",
        ["Problems"] = "Stabilizer",
        ["SolverBridge"] = "Cnf",
        ["Formats"] = "Problems",
        ["Rewriting"] = "Problems",
        ["Encoder"] = "Cnf Formats Rewriting",
        ["Heuristics"] = "Rewriting",
        ["Exact"] = "Encoder SolverBridge",
        ["Peephole"] = "Formats Heuristics",
        ["UnitaryClasses"] = "Exact",
        ["Proofs"] = "UnitaryClasses",
        ["Faults"] = "Exact Heuristics",
        ["Rotations"] = "Exact Peephole",
        ["Synthesis"] = "Faults Peephole Proofs Rotations",
        ["Cli"] = "Synthesis",
    };

    // Within a project, a folder may use itself and the layers before its own. An unlisted folder is a part of its
    // parent, and an unlisted project is one layer.
    private static readonly string[] Layers =
    [
        "Stabilizer Cnf Problems Formats Exact Encoder.Rows Proofs.Certificates",
        "Stabilizer.Codes Cnf.Files Cnf.Proofs Cnf.Splitting Problems.Bounds Problems.Infeasibility Formats.Devices",
        "Formats.Drawing Proofs.Instances Proofs.Clusters Synthesis.Search",
        "Exact.Sat Exact.StateClasses Exact.FewestGates Exact.LeastWeight",
        "Exact.Layouts Encoder.Rules Rotations.Tours",
        "Encoder.Encodings Rotations.Beams Rotations.Circuits Rotations.Proving",
        "Encoder Rotations.Search",
        "Encoder.Storage Rotations.Programs Rotations",
        "Synthesis",
        "Synthesis.Commands",
        "Cli.Reports",
        "Cli.Shell",
        "Cli.Commands",
        "Cli",
    ];

    private static readonly string Root = typeof(ArchitectureTests).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>().Single(each => each.Key == "Sources").Value!;

    private static readonly (string Path, string Folder, string Code)[] Files =
    [
        .. from full in Directory.EnumerateFiles(Root, "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(Root, full)
            select (path, Listed(Path.GetDirectoryName(path)!.Replace('/', '.')),
                Regex.Replace(File.ReadAllText(full), @"^\s*//.*", "", RegexOptions.Multiline)),
    ];

    [Fact]
    public void A_project_refers_only_to_those_below_it()
    {
        Assert.Equal(Uses.Keys.Order(), Directory.GetDirectories(Root).Select(Path.GetFileName).Order());
        foreach ((string project, string allowed) in Uses)
        {
            string text = File.ReadAllText(Path.Combine(Root, project, $"{project}.csproj"));
            Assert.Empty(Regex.Matches(text, @"(\w+)\.csproj").Select(match => match.Groups[1].Value)
                .Except(allowed.Split(' ')));
        }
    }

    [Fact]
    public void No_project_but_the_formats_has_over_ten_thousand_lines() => Assert.Empty(
        from file in Files
        group File.ReadLines(Path.Combine(Root, file.Path)).Count() by file.Folder.Split('.')[0] into project
        where project.Key != "Formats" && project.Sum() > 10_000
        select project.Key);

    [Fact]
    public void A_folder_imports_only_lower_layers() => Assert.Empty(
        from file in Files
        from match in Regex.Matches(file.Code, @"^using (?:static )?CliffordCnf\.([\w.]+);", RegexOptions.Multiline)
        let used = Listed(match.Groups[1].Value.Replace("Stabilizer.Formats", "Formats", StringComparison.Ordinal))
        where used != file.Folder && used.Split('.')[0] == file.Folder.Split('.')[0]
            && LayerOf(used) >= LayerOf(file.Folder)
        select $"{file.Path} imports {used}");

    // A folder sees its parents' types with no import.
    [Theory]
    [InlineData("Synthesizer", "Synthesis")]
    [InlineData("SynthesisProblem", "Synthesis")]
    [InlineData("FormulaBuilder", "Encoder")]
    public void No_lower_layer_names_the_type_that_drives_it(string type, string folder) => Assert.Empty(
        Files.Where(file => file.Folder.StartsWith(folder, StringComparison.Ordinal)
            && LayerOf(file.Folder) < LayerOf(folder) && Regex.IsMatch(file.Code, $@"\b{type}\b"))
            .Select(file => file.Path));

    [Theory]
    [InlineData("Position")]
    [InlineData("Move")]
    [InlineData("Walk")]
    [InlineData("Expander")]
    [InlineData("Batch")]
    public void A_word_of_the_searches_names_one_type(string word) =>
        Assert.Single(Files, file => Regex.IsMatch(file.Code, $@"\b(class|struct|record|enum) {word}\b"));

    [Fact]
    public void At_most_five_files_ask_which_match_it_is() => Assert.InRange(
        Files.Count(file => Regex.IsMatch(file.Code,
            @"(==|!=|\bis|\bnot|\bor|\bcase|Match:) Match\.[A-Z]"
                + @"|Match\.(Unitary|State|Rows|Encoder|Diagonal) (=>|when)")),
        1, 5);

    [Fact]
    public void The_replay_alone_uses_its_simulator_and_that_uses_none_of_the_searches_arithmetic()
    {
        Assert.Equal(["Problems/Replay.cs", "Problems/ReplayedRows.cs", "Problems/RotationReplay.cs"], Files
            .Where(file => file.Code.Contains("ReplayedRows", StringComparison.Ordinal))
            .Select(file => file.Path).Order(StringComparer.Ordinal));
        Assert.DoesNotMatch(@"\b(Pauli|StabilizerGroup|BitRank)\b|rows\.(Apply|Then|Rows|Permuted)",
            Files.Single(file => file.Path == "Problems/ReplayedRows.cs").Code);
    }

    [Fact]
    public void Only_the_tool_prints_or_exits() => Assert.All(
        Files.Where(file => Regex.IsMatch(file.Code, @"\bConsole\.(?!OpenStandardInput)|Environment\.Exit")),
        file => Assert.StartsWith("Cli", file.Folder, StringComparison.Ordinal));

    private static int LayerOf(string folder) => Array.FindIndex(Layers, layer => layer.Split(' ').Contains(folder));

    private static string Listed(string folder) =>
        LayerOf(folder) >= 0 || !folder.Contains('.') ? folder : Listed(folder[..folder.LastIndexOf('.')]);
}
