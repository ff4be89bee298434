using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>
/// What each gate costs in each place of a device, as one number. It holds the weight, the number of gates and the
/// number of two-qubit gates as digits, in the order of the metrics. So no gate has the price 0, and of two circuits of
/// one weight the shorter is cheaper. Threads that race fill in the same values.
/// </summary>
internal sealed class PriceTable
{
    /// <summary>The price of what a wire's or a pair's gates cannot make.</summary>
    public const long Unavailable = 1L << 60;

    private readonly long[] units = new long[MetricTable.All.Length];
    private readonly WordTable?[] tables = [];

    /// <param name="metrics">A depth stands for the count of the gates that add to it.</param>
    public PriceTable(Device device, IEnumerable<Metric> metrics)
    {
        (Device, tables) = (device, new WordTable?[device.Coupling.Qubits * (WordTable.Free + 1)]);
        Metric[] order = [.. metrics.Concat([Metric.Weighted, Metric.Gates, Metric.TwoQubit]).Select(Digit).Distinct()];
        long unit = 1;
        for (int place = order.Length - 1; place >= 0; place--)
        {
            units[(int)order[place]] = unit;
            unit <<= order[place] switch { Metric.Weighted => 31, Metric.Gates => 14, _ => 13 };
        }
    }

    private PriceTable(Device device) => (Device, IsEven, units[(int)Metric.Gates]) = (device, true, 1);

    public Device Device { get; }

    /// <summary>Whether every gate of the set is on hand in every place, at the price 1.</summary>
    public bool IsEven { get; }

    /// <summary>Prices for choosing one-qubit gates. They need no digits unless the device is uneven.</summary>
    public static PriceTable ForTidying(Device device, IEnumerable<Metric> metrics) =>
        device.HasWeights || device.LacksGates ? new(device, metrics) : new(device);

    /// <summary>The price of one unit of a metric.</summary>
    public long UnitOf(Metric metric) => units[(int)Digit(metric)];

    public long Of(Operation operation) => Device.WeightOf(operation) * UnitOf(Metric.Weighted) + UnitOf(Metric.Gates)
        + (operation.IsTwoQubit ? UnitOf(Metric.TwoQubit) : 0);

    /// <param name="freedom">What matters of the Clifford, in the terms of <see cref="WordTable"/>.</param>
    public WordTable On(int wire, int freedom = WordTable.Bound) => IsEven ? WordTable.Of(Device.Gates, freedom)
        : tables[(Device.Calibration is null ? 0 : wire) * (WordTable.Free + 1) + freedom] ??= new WordTable(
            freedom == WordTable.Bound ? OneQubitWord.AllOn(Device, wire) : On(wire).Words.OfType<OneQubitWord>(),
            freedom, word => word.Weight * UnitOf(Metric.Weighted) + word.Gates.Length * UnitOf(Metric.Gates));

    private static Metric Digit(Metric metric) =>
        metric.IsWeight() ? Metric.Weighted : metric.CountsOneQubitGates() ? Metric.Gates : Metric.TwoQubit;
}
