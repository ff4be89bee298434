using CliffordCnf.Peephole;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Devices;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Synthesis;

/// <summary>What a circuit costs in its gates as they are written, wherever it came from.</summary>
/// <param name="Loss">Minus the logarithm of the estimated fidelity. Sums of decimals have no order.</param>
internal sealed record Costing(Cost Cost, decimal? Loss)
{
    // A gate that is out of service gets a finite loss, so that fewer of those are better.
    private const double LeastFidelity = 1e-16;

    public double? Fidelity => Loss is { } loss ? Math.Exp(-(double)loss) : null;

    /// <param name="device">The circuit stands on its qubits.</param>
    /// <param name="hasSwap">Whether a swap is one gate, and not three.</param>
    /// <exception cref="InputException">The text is no circuit, or the device's file is malformed.</exception>
    public static Costing Of(Source circuit, Source? device, bool hasSwap)
    {
        SourceProgram program = InputReader.ReadProgram(circuit.Text, isLiteral: true);
        DeviceListing? errors = device?.Device is { HasErrors: true } listing ? listing : null;
        var depths = new Depths[program.Qubits];
        (int twoQubit, int gates, decimal loss) = (0, 0, 0);
        foreach ((Operation operation, KeptStatement? kept) in program.Statements)
        {
            Instruction step = kept is null ? new(operation) : new(kept, [.. kept.Qubits]);
            string name = kept?.Name ?? operation.Gate.Name;
            for (int copies = name == "swap" && !hasSwap ? 3 : 1; copies > 0; copies--)
            {
                Depths.Advance(depths, step, softensAllGates: false);
                if (!step.IsGate)
                    continue;
                (gates, twoQubit) = (gates + 1, twoQubit + (step.Wires.Length > 1 ? 1 : 0));
                if (errors?.ErrorOf(name, step.Wires) is > 0 and double error)
                    loss -= (decimal)Math.Log(Math.Max(1 - error, LeastFidelity));
            }
        }
        Depths whole = Depths.Across(depths, new Depths[program.Qubits]);
        var cost = new Cost(twoQubit, gates, whole.Depth, whole.TwoQubitDepth);
        return new(cost, errors is null ? null : loss);
    }

    /// <summary>Why this is no replacement for another circuit; null if it is cheaper and has no more error.</summary>
    public string? Shortfall(Costing other, IReadOnlyList<Metric> metrics) =>
        !Beats(other, metrics) ? "it is no cheaper"
        : Loss > other.Loss ? $"its estimated fidelity is lower: {Fidelity:G5} against {other.Fidelity:G5}"
        : null;

    /// <summary>Whether it wins on the metrics in order, and then by fewer gates.</summary>
    public bool Beats(Costing other, IReadOnlyList<Metric> metrics) => metrics.Append(Metric.Gates)
        .Select(metric => metric.IsWeight() ? Nullable.Compare(Loss, other.Loss) : Cost[metric] - other.Cost[metric])
        .FirstOrDefault(difference => difference != 0) < 0;
}
