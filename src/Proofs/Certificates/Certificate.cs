using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Proofs.Certificates;

/// <summary>
/// The text files of a certificate. Formulas and proofs stand beside them, by the refutation's number.
/// </summary>
/// <param name="Problem">The problem as it was stated.</param>
/// <param name="Solution">The circuit, if there is one.</param>
/// <param name="Claim">What is said of the two.</param>
/// <param name="Witnesses">The algebraic facts that the claim may rest on.</param>
/// <param name="Refutations">The formulas that it rests on.</param>
/// <param name="Revision">The <see cref="EncoderRevision"/> that made those.</param>
internal sealed record Certificate(
    Problem Problem, Solution? Solution, Claim Claim, IReadOnlyList<string> Witnesses,
    IReadOnlyList<Refutation> Refutations, int Revision)
{
    public const string ClaimFile = "certificate.txt", ProblemFile = "problem.txt", CircuitFile = "circuit.qasm";

    private const string ClaimFormat = "cliffordcnf-certificate", ProblemFormat = "cliffordcnf-problem";
    private const int DratVersion = 1, Version = 2;

    /// <summary>One for each refutation.</summary>
    public required IReadOnlyList<Proof> Proofs { get; init; }

    /// <summary>All its files but the checksums.</summary>
    public IEnumerable<string> Files =>
    [
        ClaimFile, ProblemFile, .. Record.If(Solution is not null, CircuitFile),
        .. Proofs.SelectMany(
            (proof, index) => proof.Parts(index).Select(part => part.File).Prepend(FormulaFile(index))),
    ];

    public static string FormulaFile(int index) => $"{Proof.Stem}{index + 1}.cnf";

    /// <summary>Whether some certificate could have a file of this name.</summary>
    public static bool IsOwnName(string name) => name is ClaimFile or ProblemFile or CircuitFile or Checksums.FileName
        || (name.StartsWith(Proof.Stem, StringComparison.Ordinal)
            && name[Proof.Stem.Length..].TrimStart("0123456789-".ToCharArray()) is ".cnf" or Proof.Drat or Proof.Lrat);

    /// <exception cref="InputException">A file is missing, malformed or too new.</exception>
    public static Certificate Read(string folder)
    {
        Record record = Load(folder, ClaimFile, ClaimFormat, Version);
        Record stated = Load(folder, ProblemFile, ProblemFormat, ProblemText.Version);
        Problem problem = ProblemText.Read(stated);
        Cost? cost = record.Optional("cost") is { } field ? ReadCost(field) : null;
        var certificate = new Certificate(
            problem,
            cost is null ? null : DeviceOf(record, problem).Attach(new Solution(
                ReadCircuit(folder, problem), record.Required("permutation").Numbers(),
                record.Required("inputs").Numbers())
            {
                Order = record.Optional("order")?.Numbers() ?? [],
            }),
            new Claim(
                record.Required("status").Keyword<SynthesisStatus>(), cost, record.Required("lower-bounds").Numbers()),
            [.. record.All("witness").Select(witness => witness.Text)],
            [.. record.All(RefutationText.Key).Select(RefutationText.Read)],
            record.Required("encoder-revision").Number())
        {
            Proofs = Proof.Read(record, record.All(RefutationText.Key).Count()),
        };
        record.RefuseTheRest();
        stated.RefuseTheRest();
        return certificate;
    }

    public void Write(string folder)
    {
        LineFile.Write(Path.Combine(folder, ProblemFile),
            Record.Write(ProblemFormat, ProblemText.VersionFor(Problem), ProblemText.Write(Problem)));
        int version = Proofs.Any(proof => proof.IsLrat) ? Version : DratVersion;
        LineFile.Write(Path.Combine(folder, ClaimFile), Record.Write(ClaimFormat, version,
        [
            $"encoder-revision {Revision}",
            $"status {Claim.Status.Keyword()}",
            .. Record.If(Claim.Cost is not null, $"cost {WriteCost(Claim.Cost)}"),
            .. Record.List("permutation", Solution?.Permutation),
            .. Record.List("inputs", Solution?.Inputs),
            .. Record.List("order", Solution?.Order is [_, ..] order ? order : null),
            .. Record.List("layout", Problem.Device.ChoosesLayout ? Solution?.Layout : null),
            .. Record.List("lower-bounds", Claim.LowerBounds),
            .. Witnesses.Select(witness => $"witness {witness}"),
            .. Refutations.Select(RefutationText.Write),
            .. Proofs.SelectMany((proof, index) => proof.Write(index)),
        ]));
        if (Solution is not null)
            File.WriteAllText(Path.Combine(folder, CircuitFile),
                CircuitWriter.Write(Solution.Circuit, CircuitWriter.PlainFormatOf(Solution.Circuit),
                    comments: WireNotes.Of(Problem, Solution)));
    }

    /// <exception cref="InputException">The file is missing, of another format or too new.</exception>
    public static Record Load(string folder, string name, string format, int version)
    {
        InputText text = InputText.Load(Path.Combine(folder, name));
        return Record.Find(format, version, text.Name, text.Text.Split('\n'))
            ?? throw new InputException(text.Name, $"there is no line '{format} {version}'");
    }

    private static Circuit ReadCircuit(string folder, Problem problem)
    {
        InputText text = InputText.Load(Path.Combine(folder, CircuitFile));
        if (problem.Rotations is not null)
            return InputReader.ReadRotations(text, rounds: false).Circuit;
        return InputReader.Read(text, new ReadOptions()).Circuit
            ?? throw new InputException(text.Name, "this is no circuit");
    }

    private static Device DeviceOf(Record record, Problem problem) => !problem.Device.ChoosesLayout ? problem.Device
        : record.Required("layout") is var field && problem.Device.Whole is { } whole
            && Replay.AreWires(field.Numbers(), problem.Qubits, whole.Coupling.Qubits) ? whole.On(field.Numbers())
        : throw field.Fault("does not give each wire a qubit of the device");

    private static string WriteCost(Cost? cost) =>
        cost is null ? "" : BudgetText.Write(Budget.Of(cost));

    private static Cost ReadCost(Field field) => BudgetText.Read(field)
        is { TwoQubit: { } pairs, Gates: { } gates, Depth: { } depth, TwoQubitDepth: { } pairDepth } read
            ? new Cost(pairs, gates, depth, pairDepth) { Weight = read.Weight }
            : throw field.Fault("lacks a metric");
}
