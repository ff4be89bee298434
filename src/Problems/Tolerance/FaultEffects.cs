using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Tolerance;

/// <summary>
/// Every fault of a run, with what it flips. It belongs to the replay, and shares no code with any search.
/// </summary>
/// <remarks>
/// The data's rows and each measurement are followed back to the start, a bit for each. A Pauli that a reset or a
/// measurement leaves undetermined acts like a fault that comes at random, so a detector is a parity of measurements
/// that none of those flips.
/// </remarks>
internal sealed class FaultEffects
{
    private readonly List<RunFault> faults = [];
    private readonly List<BigInteger> random = [];
    private readonly List<(double Share, int First, int Count)> noise = [];

    // By wire and letter: what that Pauli flips at the present moment. The measurements' bits follow the rows'.
    private readonly BigInteger[][] flips;

    /// <param name="steps">Gates, measurements, resets and feedback. Wires past the data's are ancillas.</param>
    /// <param name="group">The data's stabilizers at the end, up to which errors are weighed.</param>
    /// <param name="open">
    /// Paulis that commute with all that is known of the start, on each wire that the steps do not reset first.
    /// </param>
    public FaultEffects(int wires, IReadOnlyList<RunStep> steps, Tableau group, IEnumerable<Pauli> open)
    {
        (Rows, IsCss) = RowsFor(group);
        flips = [.. Enumerable.Range(0, wires).Select(wire => new[] { Letter.I, Letter.X, Letter.Z, Letter.Y }
            .Select(letter => wire < group.Qubits ? FlippedRows(wire, letter) : 0).ToArray())];
        BigInteger[] results = [.. Enumerable.Range(Rows.Length, steps.Count(IsMeasurement))
            .Select(bit => BigInteger.One << bit)];
        for (int index = steps.Count - 1, next = results.Length; index >= 0; index--)
            Undo(steps[index], results, IsMeasurement(steps[index]) ? --next : next);
        for (int wire = 0; wire < wires; wire++)
            AddPaulis(null, [wire], share: 0);
        random.AddRange(open.Select(row => Flipped([.. row.Support().Select(wire => (wire, row[wire]))])));

        // Reducing by the random flips leaves a bit for each measurement that ends a detector.
        List<(int Pivot, BigInteger Flips)> basis = [];
        foreach (BigInteger each in random)
        {
            if (Reduced(each >> Rows.Length) is not { IsZero: false } rest)
                continue;
            int pivot = (int)BigInteger.TrailingZeroCount(rest);
            basis = basis.ConvertAll(known => Has(known.Flips, pivot) ? (known.Pivot, known.Flips ^ rest) : known);
            basis.Add((pivot, rest));
        }
        Detectors = [.. Enumerable.Range(0, results.Length).Except(basis.Select(known => known.Pivot)).Select(last =>
            basis.Where(known => Has(known.Flips, last)).Select(known => known.Pivot).Append(last).Order().ToArray())];
        BigInteger ofRows = (BigInteger.One << Rows.Length) - 1;
        for (int index = 0; index < faults.Count; index++)
            faults[index] = faults[index] with
            {
                Rows = faults[index].Rows & ofRows,
                Detectors = Reduced(faults[index].Rows >> Rows.Length),
            };
        Singles = Singles.ConvertAll(letters => Array.ConvertAll(
            letters, flipped => flipped & ofRows | Reduced(flipped >> Rows.Length) << Rows.Length));

        BigInteger Reduced(BigInteger bits) =>
            basis.Aggregate(bits, (rest, known) => Has(rest, known.Pivot) ? rest ^ known.Flips : rest);
    }

    /// <summary>The stabilizers, then a basis of any logical operators. An error is known by those it flips.</summary>
    public Pauli[] Rows { get; }

    /// <summary>Whether each row is of X type or of Z type, so that errors are weighed in two parts.</summary>
    public bool IsCss { get; }

    /// <summary>A basis of the detectors, each as the numbers of its measurements.</summary>
    public int[][] Detectors { get; }

    /// <summary>From the end of the run to its start.</summary>
    public IReadOnlyList<RunFault> Faults => faults;

    /// <summary>
    /// The rows and then the detectors that X, Z and Y flip on each wire after each step, and that each flipped
    /// measurement does.
    /// </summary>
    public List<BigInteger[]> Singles { get; } = [];

    /// <summary>
    /// To first order, a run is discarded with this times p, if each gate depolarises with probability p, and each
    /// reset and measurement is flipped with probability p.
    /// </summary>
    public double DiscardRate => noise.Sum(
        site => site.Share * faults.GetRange(site.First, site.Count).Count(fault => !fault.Detectors.IsZero));

    public static bool Has(BigInteger bits, int bit) => !(bits >> bit).IsEven;

    /// <summary>The rows that a Pauli on a data qubit flips at the end.</summary>
    public BigInteger FlippedRows(int qubit, Letter letter) => Enumerable.Range(0, Rows.Length)
        .Where(row => Anticommute(Rows[row][qubit], letter))
        .Aggregate(BigInteger.Zero, (bits, row) => bits | BigInteger.One << row);

    private static bool Anticommute(Letter one, Letter other) => one != Letter.I && other != Letter.I && one != other;

    private static bool IsMeasurement(RunStep step) => step.Kind == RunStepKind.Measurement;

    // A group is CSS if the X part of each generator commutes with all of them, and so with all that they commute
    // with. For a state the generators and their parts then span the same group.
    private static (Pauli[] Rows, bool IsCss) RowsFor(Tableau group)
    {
        int n = group.Qubits;
        Pauli[] given = group.Rows(), rows = [.. given, .. given.Length == n ? [] : Commutation.Commuting(n, given)];
        Pauli Part(Pauli row, Letter letter) => Pauli.FromLetters(n, qubit => row[qubit] & letter);
        bool isCss = Array.TrueForAll(given, row => Array.TrueForAll(rows, Part(row, Letter.X).CommutesWith));
        return ([.. rows.SelectMany(row => isCss ? new[] { Part(row, Letter.X), Part(row, Letter.Z) } : [row])
            .Where(row => !row.IsIdentity).Distinct()], isCss);
    }

    /// <param name="results">What flipping each measurement's result flips, with the feedback that follows it.</param>
    /// <param name="earlier">The number of measurements before this step.</param>
    private void Undo(RunStep step, BigInteger[] results, int earlier)
    {
        (Gate gate, int[] wires) = (step.Operation.Gate, step.Wires);
        switch (step.Kind)
        {
            case RunStepKind.Gate:
                AddPaulis(step, wires, 1.0 / (gate.Patterns - 1));
                BigInteger[][] before = [.. wires.Select((_, operand) => Enumerable.Range(0, 4)
                    .Select(letter => Flipped(Paulis(wires, gate.Image(letter << 2 * operand)))).ToArray())];
                for (int operand = 0; operand < wires.Length; operand++)
                    flips[wires[operand]] = before[operand];
                break;
            case RunStepKind.Reset:
                AddPaulis(step, wires, 0.5);
                random.Add(Flipped(step.Factors));
                flips[wires[0]] = new BigInteger[4];
                break;
            case RunStepKind.Measurement when wires.Length > 0:
                foreach (int[] operands in wires.Length == 2 ? [wires] : wires.Chunk(1))
                    AddPaulis(step, operands, share: 0);
                noise.Add((1, faults.Count, 1));
                faults.Add(new RunFault(step, [], results[earlier], 0));
                Singles.Add([results[earlier]]);
                random.Add(Flipped(step.Factors));
                foreach ((int wire, Letter measured) in step.Factors)
                    flips[wire] = [.. flips[wire].Select((flipped, letter) =>
                        Anticommute((Letter)letter, measured) ? flipped ^ results[earlier] : flipped)];
                break;
            case RunStepKind.Feedback:
                int applied = (gate.Negates((int)Letter.Z) ? 1 : 0) | (gate.Negates((int)Letter.X) ? 2 : 0);
                results[earlier - step.LooksBack] ^= flips[wires[0]][applied];
                break;
        }
    }

    private void AddPaulis(RunStep? step, int[] wires, double share)
    {
        int patterns = 1 << 2 * wires.Length;
        noise.Add((share, faults.Count, patterns - 1));
        Singles.AddRange(wires.Select(wire => flips[wire][1..]));
        for (int pattern = 1; pattern < patterns; pattern++)
            faults.Add(new RunFault(step, Paulis(wires, pattern), Flipped(Paulis(wires, pattern)), 0));
    }

    private static (int Wire, Letter Letter)[] Paulis(int[] wires, int pattern) => [.. wires
        .Select((wire, operand) => (wire, (Letter)(pattern >> 2 * operand & 3))).Where(on => on.Item2 != Letter.I)];

    private BigInteger Flipped((int Wire, Letter Letter)[] paulis) =>
        paulis.Aggregate(BigInteger.Zero, (bits, on) => bits ^ flips[on.Wire][(int)on.Letter]);
}
