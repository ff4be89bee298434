using CliffordCnf.Faults;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Drawing;

namespace CliffordCnf.Synthesis;

/// <summary>A circuit that has been replayed against its problem.</summary>
public sealed class CliffordCircuit
{
    private readonly SynthesisProblem problem;
    private readonly Solution solution;

    internal CliffordCircuit(SynthesisProblem problem, Solution solution)
    {
        Checks = problem.Problem.OnTheWay is FaultTolerance ? new Checks(problem.Problem, solution) : null;
        (this.problem, this.solution) = (problem, Checks?.Solution ?? solution);
    }

    /// <summary>The number of wires, with any ancillas.</summary>
    public int Wires => solution.Circuit.Qubits;

    /// <summary>
    /// Under faults, the wires of each detector; else null. Each wire past the data's is measured in Z at the end, and
    /// a run is kept if the outcomes on every detector's wires have an even sum.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>>? Detectors => Checks?.Detectors;

    /// <summary>
    /// Under faults, a share of about this times p of the runs is discarded at a small <see
    /// cref="ProblemOptions.Noise"/> p; else null.
    /// </summary>
    public double? DiscardRate => Checks?.DiscardRate;

    /// <summary>The cost in every metric.</summary>
    public Cost Cost => solution.Cost;

    /// <summary>
    /// The gates in running order, by their OpenQASM names. A control comes first, and a rotation's name has its angle.
    /// </summary>
    public IEnumerable<(string Name, int[] Wires)> Gates
    {
        get
        {
            (GateSet gates, Circuit circuit) = (problem.Problem.Gates, solution.Circuit);
            for (int place = 0, next = 0; place <= circuit.Operations.Count; place++)
            {
                for (; next < circuit.Rotations.Count && circuit.Rotations[next] is var each
                    && each.Place == place; next++)
                    yield return (gates.NameOf(each.Axis, each.Angle), [each.Wire]);
                if (place < circuit.Operations.Count && circuit.Operations[place] is var (gate, a, b))
                    yield return (gates.NameOf(gate), b < 0 ? [a] : [a, b]);
            }
        }
    }

    /// <summary>
    /// The index of each term, from 0, in the order in which they are applied; null unless that was free.
    /// </summary>
    public IReadOnlyList<int>? Order => problem.Problem.Rotations?.OrderOf(solution);

    /// <summary>The Clifford that was left out and must follow, in the default gates on all pairs; or null.</summary>
    public CliffordCircuit? Remainder => field ??= problem.Problem.Freedom.OpenEnd ? FindRemainder() : null;

    /// <summary>Target qubit i ends on wire <c>Permutation[i]</c>.</summary>
    public IReadOnlyList<int> Permutation => solution.Permutation;

    /// <summary>A code's input wires, by logical qubit; empty under any other match.</summary>
    public IReadOnlyList<int> Inputs => solution.Inputs;

    /// <summary>
    /// For a diagonalisation, the signed string of Z that each Pauli ends as, qubit 0 leftmost; else null.
    /// </summary>
    public IReadOnlyList<string>? Images =>
        Replay.Images(problem.Problem, solution)?.Select(image => $"{image}").ToArray();

    /// <summary>The device qubit of each wire; null if there is neither a device nor a layout.</summary>
    public IReadOnlyList<int>? Layout => (solution.Layout ?? problem.Layout)?.Take(Wires).ToArray();

    /// <summary>The product of 1 − error over the gates; null if the device states no errors.</summary>
    public double? Fidelity => solution.Device?.FidelityOf(solution.Circuit.Operations);

    internal Checks? Checks { get; }

    internal Circuit Circuit => solution.Circuit;

    /// <summary>The comments of its file. Their permutation includes any that the input's comments state.</summary>
    internal List<string> Notes =>
    [
        .. WireNotes.Of(
            WireNotes.Composed(problem.StatedPermutation, problem.Problem.Permute ? Permutation : null, Wires),
            problem.Problem.IsEncoder ? Inputs : null, Layout),
        .. Checks is null ? [] : new[] { Checks.Note },
    ];

    /// <summary>The circuit as a file, with the input's register names and final measurements.</summary>
    /// <exception cref="InputException">The format cannot express the input's measurements or bits.</exception>
    public string ToString(CircuitFormat format)
    {
        List<string> notes = Notes;
        return problem.OnDevice
            ? DeviceCircuit.Write(solution, Layout!, problem.Problem.Device, format, Surroundings(format), notes)
            : CircuitWriter.Write(
                solution.Circuit, format, Surroundings(format), solution.Permutation, notes, problem.Problem.Gates);
    }

    /// <summary>The gates as a picture, on the input's register names.</summary>
    /// <exception cref="InputException">The picture would be too large.</exception>
    public string Draw(DrawOptions? options = null) => options?.Device is { } device
        ? DeviceMap.Of(device.Device, device.Name, options.Layout ?? Layout, Gates.Select(gate => gate.Wires),
            solution.Circuit.Qubits)
            .Render(options.Format)
        : Sketch.Of(solution.Circuit, problem.Surroundings, InZero.Take(Wires),
            Checks?.Ancillas ?? problem.Problem.Freedom.Ancillas, Checks?.Around(default).Closing)
            .Render((options ??= new()).Format, options.Width);

    /// <summary>The gates alone, on one register <c>q</c>: as OpenQASM 2, or 3 if there are parameters.</summary>
    public override string ToString() =>
        CircuitWriter.Write(Circuit, CircuitWriter.PlainFormatOf(Circuit), gates: problem.Problem.Gates);

    private CliffordCircuit FindRemainder()
    {
        var rest = new Problem(
            Target.OfUnitary(Circuit.ToTableau().Inverse().Then(problem.Problem.To.Tracked), Match.Unitary));
        Solution found = Heuristic.First(rest, HeuristicKind.Auto)!;
        Replay.Checked(rest with { To = problem.Problem.To, Gates = new([.. GateTable.All]) },
            new Solution(new Circuit(rest.Qubits, [.. Circuit.Operations, .. found.Circuit.Operations])));
        return new CliffordCircuit(new SynthesisProblem(rest, null), found);
    }

    private int[] InZero => problem.Problem.FixesRows ? [] : problem.Problem.StartOn(Inputs).WiresInZero();

    private Surroundings? Surroundings(CircuitFormat format)
    {
        Surroundings? around = Checks?.Around(format) ?? problem.Surroundings;
        if (problem.Resets && Checks is null)
            around = (around ?? new(CircuitFormat.Qasm2)) with { Resets = InZero };
        return problem.Staging is null ? around
            : (around ?? new(CircuitFormat.Qasm2)) with { Staging = problem.Staging };
    }
}
