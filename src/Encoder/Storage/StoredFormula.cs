using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Encoder.Storage;

/// <summary>
/// A formula as a file has it, with comments that say what it asks and what its variables mean. Decoding needs only
/// those, so a file outlives the encoding that made it.
/// </summary>
/// <param name="Problem">The normalised problem.</param>
/// <param name="Budget">The bounds that the clauses enforce.</param>
/// <param name="Map">The meaning of the variables, in the file's numbers.</param>
/// <param name="File">The clauses.</param>
internal sealed record StoredFormula(Problem Problem, Budget Budget, ModelMap Map, DimacsFile File)
{
    private const string Format = "cliffordcnf-formula";
    private const int Version = ProblemText.Version;

    /// <summary>Whether the file holds only some of the cases, so that its refutation rules out no bound.</summary>
    public bool IsPart { get; init; }

    /// <summary>The device qubit of each wire, if the user named them.</summary>
    public IReadOnlyList<int>? Layout { get; init; }

    /// <summary>Renumbers a file that is in the numbers of <paramref name="map"/>, so that it has no gaps.</summary>
    public static StoredFormula Of(Problem problem, Budget budget, ModelMap map, DimacsFile file)
    {
        var numbers = new Renumbering(file);
        var renumbered = new ModelMap(
            [.. map.Gates.Select(gate => gate with { When = numbers[gate.When] })],
            [.. map.Outputs.Select(output => output with { When = numbers[output.When] })],
            [.. map.Inputs.Select(input => input with { When = numbers[input.When] })])
        {
            Places = [.. map.Places.Select(place => place with { When = numbers[place.When] })],
            Rotations = [.. map.Rotations.Select(rotation => rotation with { When = numbers[rotation.When] })],
        };
        Literal[] costs = PlainCosts.Post(numbers.File.Formula, numbers.File.Costs);
        return new StoredFormula(problem, budget, renumbered, numbers.File with { Costs = costs })
        {
            IsPart = file.Units.Count > 0,
        };
    }

    /// <summary>Reads a file line by line, for it may be huge. The path "-" is standard input.</summary>
    /// <exception cref="InputException">
    /// It cannot be read, is malformed, or is not a formula of this program.
    /// </exception>
    public static StoredFormula Load(string path) =>
        InputText.Open(path, (name, stream) => Read(name, new StreamReader(stream)));

    /// <exception cref="InputException">The text is malformed, or is not a formula of this program.</exception>
    public static StoredFormula Read(string name, TextReader text)
    {
        var reader = new DimacsReader();
        Record Comments() => Record.Find(Format, Version, name, reader.Comments) ?? throw new InputException(
            name, $"there is no comment 'c {Format} 1' at the top; is this a formula that 'encode' wrote?");

        DimacsFile file;
        try
        {
            file = reader.Read(text);
        }
        catch (DimacsException error)
        {
            // If the file is foreign or newer, this throws a message that says so, in place of the odd line's.
            Comments();
            throw new InputException(name, error.Line, error.Message);
        }

        Record record = Comments();
        Problem problem = ProblemText.Read(record).Normalised();
        ModelMap map = ModelMapText.Read(record, problem.Qubits, file.Formula.Variables);
        Budget budget = BudgetText.Read(record.Required("bound"));
        var stored = new StoredFormula(problem, budget, map, file with { Comments = [] })
        {
            IsPart = record.Optional("part") is not null,
            Layout = record.Optional("layout")?.Numbers(),
        };
        record.RefuseTheRest();
        return stored;
    }

    /// <summary>Writes the file. Its own comments come before the record.</summary>
    public void Write(Stream stream, CancellationToken cancellation = default)
    {
        string[] comments =
        [
            $"Is there a Clifford circuit on {Problem.Qubits} qubits with {Budget}?",
            "'cliffordcnf decode' turns a model into that circuit. It needs the comments below.",
            .. File.Comments,
            .. Record.Write(Format, ProblemText.VersionFor(Problem),
            [
                .. ProblemText.Write(Problem),
                $"bound {BudgetText.Write(Budget)}",
                .. Record.If(IsPart, "part"),
                .. Record.List("layout", Layout),
                .. ModelMapText.Write(Map),
            ]),
        ];
        DimacsWriter.Write(stream, File with { Comments = comments }, cancellation);
    }
}
