using System.Runtime.CompilerServices;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Peephole;

/// <summary>What a rewritten circuit may use, and what makes it better.</summary>
internal sealed class Terms
{
    // Each listed metric weighs this much less than the one before it.
    private const double Decay = 0.3;

    // Unlisted counts still weigh a little, or annealing would add gates that cost nothing.
    private const double IdleTwoQubit = 0.06, IdleGates = 0.1;

    private static readonly ConditionalWeakTable<GateSet, ILookup<int, Block>> Known = [];

    private readonly double[] weights = new double[Enum.GetValues<Metric>().Length];
    private readonly Metric? softened;

    public Terms(Device device, IReadOnlyList<Metric> metrics, bool permute, bool raisesNone = false)
    {
        (Device, Metrics, Permute, RaisesNone) = (device, [.. metrics.Distinct()], permute, raisesNone);
        Moves = [.. Gates.Classes.SelectMany(kind => Move.On(0, 1, kind))
            .Select(move => (move.Source(1), move.Source(2), move.Source(4), move.Source(8)))];
        for (int index = Metrics.Count - 1; index >= 0; index--)
        {
            weights[(int)(Metrics[index].IsWeight() ? Metric.Weighted : Metrics[index])] = Math.Pow(Decay, index);
            if (Metrics[index].IsDepth())
                softened = Metrics[index];
        }
        if (!Metrics.Contains(Metric.TwoQubit))
            weights[(int)Metric.TwoQubit] = IdleTwoQubit;
        if (!Metrics.Contains(Metric.Gates))
            weights[(int)Metric.Gates] = Metrics[0] == Metric.TwoQubitDepth ? IdleGates / 2
                : Metrics[0].IsWeight() ? IdleGates / 10 : IdleGates;
        Prices = PriceTable.ForTidying(device, Metrics);
        if (Prices.IsEven)
            return;

        // Weights count in units of a typical two-qubit gate, or of the heaviest gate if those are free.
        int[] edges = [.. device.LightestOnEdges().Select(edge => edge.Weight).Order()];
        WeightUnit = Math.Max(1, edges is [] || edges[edges.Length / 2] == 0
            ? device.Operations().Select(device.WeightOf).DefaultIfEmpty().Max()
            : edges[edges.Length / 2]);
    }

    public Device Device { get; }

    public PriceTable Prices { get; }

    public GateSet Gates => Device.Gates;

    public Coupling Coupling => Device.Coupling;

    /// <summary>Per move that the gates allow, the patterns that become X and Z on each wire.</summary>
    public (int XA, int ZA, int XB, int ZB)[] Moves { get; }

    /// <summary>Not for CX gates alone, which have no words.</summary>
    public ILookup<int, Block> Blocks => field ??=
        Known.GetValue(Gates, set => Block.ByMove(set.TwoQubit, GateTable.OneQubit, gate => set.Word(gate).Count));

    public IReadOnlyList<Metric> Metrics { get; }

    /// <summary>Whether later instructions may be relabelled.</summary>
    public bool Permute { get; }

    /// <summary>Whether no metric may rise above that of the first circuit.</summary>
    public bool RaisesNone { get; }

    /// <summary>Whether gates differ in weight, or some place lacks a gate of the set.</summary>
    public bool IsUneven => !Prices.IsEven;

    public double WeightUnit { get; } = 1;

    public int Qubits => Coupling.Qubits;

    public bool MindsDepth => softened is not null;

    public bool MeasuresDepth => MindsDepth || RaisesNone;

    /// <summary>Whether <see cref="Depths.Soft"/> counts one-qubit gates too.</summary>
    public bool SoftensAllGates => softened == Metric.Depth;

    /// <summary>Whether a two-qubit gate of the set may stand there.</summary>
    public bool Allows(Operation operation) => Coupling.Allows(operation.A, operation.B) && Device.Offers(operation);

    /// <summary>The cheapest gates for a one-qubit Clifford on a wire that is in service.</summary>
    public IReadOnlyList<Gate> Word(Gate clifford, int wire) =>
        Prices.IsEven ? Gates.Word(clifford) : Prices.On(wire).Words[clifford.Index]!.Gates;

    /// <summary>What that word adds to the energy, where an ordinary gate adds 1.</summary>
    public double PriceOf(Gate clifford, int wire) => !Metrics[0].IsWeight() ? Word(clifford, wire).Count
        : Word(clifford, wire).Sum(gate => 1 + 100 * Device.WeightOf(new Operation(gate, wire)) / WeightUnit);

    /// <summary>Whether the instruction must stay on its wires, because of its text or of the device.</summary>
    public bool Pins(Instruction instruction) => instruction.Kept is { CanRelabel: false }
        || instruction.IsGate && Device.Calibration is not null
        || instruction.Wires.Length > 1 && !Coupling.IsUnrestricted && instruction.Kept is not { Readings.Count: > 0 }
        && instruction.Kept?.Kind is not (KeptKind.Barrier or KeptKind.Reset or KeptKind.Annotation
            or KeptKind.LoopStart or KeptKind.LoopEnd);

    /// <summary>
    /// One number that steers the annealing. What is kept in the end is settled by <see cref="Cost.Beats"/>.
    /// </summary>
    public double Energy(int twoQubit, int gates, long weight, Depths whole) =>
        weights[(int)Metric.Weighted] * weight / WeightUnit
        + weights[(int)Metric.TwoQubit] * twoQubit + weights[(int)Metric.Gates] * gates
        + weights[(int)Metric.Depth] * (softened == Metric.Depth ? whole.SoftLayers : whole.Depth)
        + weights[(int)Metric.TwoQubitDepth]
            * (softened == Metric.TwoQubitDepth ? whole.SoftLayers : whole.TwoQubitDepth);
}
