using System.Collections.Concurrent;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting.Weighted;

/// <summary>
/// What each gate costs in each place of a device, as one number. It holds the weight, the number of gates and the
/// number of two-qubit gates as digits, in the order of the metrics. So no gate has the price 0, and of two circuits of
/// one weight the shorter is cheaper. One thread at a time may use it.
/// </summary>
internal sealed class PriceTable
{
    /// <summary>The price of a Clifford that a wire's gates cannot make.</summary>
    public const long Unavailable = 1L << 60;

    private static readonly ConcurrentDictionary<(Gate, Gate, bool), Dressing[]> Known = new();

    private readonly Dictionary<Metric, long> units = [];
    private readonly Dictionary<(int Wire, int Freedom), (long[] Prices, OneQubitWord?[] Words)> wires = [];

    /// <param name="metrics">A depth stands for the count of the gates that add to it.</param>
    public PriceTable(Device device, IEnumerable<Metric> metrics)
    {
        Device = device;
        Metric[] order = [.. metrics.Concat([Metric.Weighted, Metric.Gates, Metric.TwoQubit]).Select(Digit).Distinct()];
        long unit = 1;
        for (int place = order.Length - 1; place >= 0; place--)
        {
            units[order[place]] = unit;
            unit <<= order[place] switch { Metric.Weighted => 31, Metric.Gates => 14, _ => 13 };
        }
    }

    public Device Device { get; }

    /// <summary>The price of one unit of a metric.</summary>
    public long UnitOf(Metric metric) => units[Digit(metric)];

    public long Of(Operation operation) => Device.WeightOf(operation) * UnitOf(Metric.Weighted) + UnitOf(Metric.Gates)
        + (operation.IsTwoQubit ? UnitOf(Metric.TwoQubit) : 0);

    /// <summary>By Clifford: the cheapest word that will do on the wire, and its price.</summary>
    /// <param name="freedom">What matters of the Clifford, in the terms of <see cref="Spellings"/>.</param>
    public (long[] Prices, OneQubitWord?[] Words) On(int wire, int freedom = Spellings.Bound)
    {
        if (wires.TryGetValue((wire, freedom), out (long[], OneQubitWord?[]) known))
            return known;
        long[] prices = [.. Enumerable.Repeat(Unavailable, Locals.Count)];
        var words = new OneQubitWord?[Locals.Count];
        foreach (OneQubitWord word in freedom == Spellings.Bound
            ? OneQubitWord.AllOn(Device, wire)
            : On(wire).Words.OfType<OneQubitWord>())
        {
            long price = word.Weight * UnitOf(Metric.Weighted) + word.Gates.Length * UnitOf(Metric.Gates);
            foreach (Gate wanted in GateTable.OneQubit)
                if (price < prices[wanted.Index] && WillDo(word.Clifford, wanted, freedom))
                    (prices[wanted.Index], words[wanted.Index]) = (price, word);
        }
        return wires[(wire, freedom)] = (prices, words);
    }

    /// <summary>Every way to write a two-qubit operation around one that the device has on the same pair.</summary>
    public IEnumerable<(Operation Native, Dressing[] Dressings)> Ways(Operation operation) =>
        Device.Between(operation.A, operation.B).Where(native => native.Gate.Class == operation.Gate.Class)
            .Select(native => (native, Known.GetOrAdd((operation.Gate, native.Gate, native.A != operation.A),
                key => [.. PairAction.Identity.Then(key.Item1).Dressings(key.Item2, key.Item3)])));

    private static bool WillDo(Gate given, Gate wanted, int freedom) => freedom switch
    {
        Spellings.Bound => given == wanted,
        Spellings.Free => true,
        _ => given.Image(freedom) == wanted.Image(freedom) && given.Negates(freedom) == wanted.Negates(freedom),
    };

    private static Metric Digit(Metric metric) =>
        metric.IsWeight() ? Metric.Weighted : metric.CountsOneQubitGates() ? Metric.Gates : Metric.TwoQubit;
}
