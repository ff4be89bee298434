using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Circuits;

/// <summary>
/// A device's cheapest gates for each one-qubit Clifford and for each move, worked out when asked for.
/// </summary>
/// <param name="weighs">Whether weight counts before the number of gates.</param>
internal sealed class DeviceWords(Device device, bool weighs)
{
    private readonly Dictionary<int, Words> words = [];
    private readonly Dictionary<(int, int, bool), Way[]> ways = [];

    /// <summary>Whether every pair has the same gates in both directions.</summary>
    public bool PairsAreAlike { get; } = device is { Calibration: null, Coupling.IsUnrestricted: true };

    public Words On(int wire)
    {
        wire = device.Calibration is null ? 0 : wire;
        if (words.TryGetValue(wire, out Words? known))
            return known;
        OneQubitWord[] all = [.. OneQubitWord.AllOn(device, wire).OrderBy(PriceOf)];
        OneQubitWord[] turns =
            [.. Enumerable.Range(0, Basis.Count).Select(turn => all.First(word => Basis.Of(word.Clifford) == turn))];
        return words[wire] = new Words(
            [.. GateTable.OneQubit.Select(clifford => all.First(word => word.Clifford == clifford).Gates)],
            Array.ConvertAll(turns, word => word.Gates), Array.ConvertAll(turns, PriceOf));
    }

    /// <summary>The ways to make a move on two wires, which are the operands 0 and 1.</summary>
    /// <param name="swaps">Whether the two wires are exchanged afterwards.</param>
    public Way[] Between(int a, int b, bool swaps)
    {
        (a, b) = PairsAreAlike ? (0, 1) : (a, b);
        if (ways.TryGetValue((a, b, swaps), out Way[]? known))
            return known;
        GateClass kind = swaps ? GateClass.CzSwap : GateClass.Cz;
        Way[] found = [.. device.Between(a, b).Where(native => native.Gate.Class == kind).Select(native =>
        {
            (Gate gate, int first) = (native.Gate, native.A == a ? 0 : 1);
            return new Way([new(gate, first, 1 - first)], PriceOf(0, device.WeightOf(native)),
                Operand(gate, first), Operand(gate, 1 - first));
        })];
        (int, int) z = ((int)Letter.Z, Basis.Identity);
        return ways[(a, b, swaps)] = found.Length > 0 ? found : [new Way(Several(GateTable.Cz, a, b), 0, z, z)];

        static (int, int) Operand(Gate gate, int operand) => (Stripping.AxisOf(gate, operand),
            Basis.With(Stripping.OwnImage(gate, operand, 1), Stripping.OwnImage(gate, operand, 2)));
    }

    /// <summary>
    /// Gates on the operands 0 and 1 for one whose class the pair lacks. It must have one like iSWAP.
    /// </summary>
    public Operation[] Several(Gate gate, int a, int b)
    {
        Operation other = device.Between(a, b).First(native => native.Gate.Class == GateClass.CzSwap);
        return [.. Spellings.Of(new GateSet([GateTable.H, GateTable.S, other.Gate])).Lowered(gate, turned: other.A != a)
            .SelectMany(part => part.IsTwoQubit ? [part]
                : On(part.A == 0 ? a : b).Exact[part.Gate.Index].Select(each => part with { Gate = each }))];
    }

    private long PriceOf(OneQubitWord word) => PriceOf(word.Gates.Length, word.Weight);

    private long PriceOf(int gates, long weight) =>
        weighs ? 16 * weight + gates : ((long)gates << 24) + Math.Min(weight, 1 << 20);

    /// <summary>The cheapest gates on a wire: for each Clifford, and for each change of basis with its price.</summary>
    internal sealed record Words(Gate[][] Exact, Gate[][] Turns, long[] Prices);

    /// <summary>Gates that make the move with two axes, and then change each wire's basis.</summary>
    internal sealed record Way(Operation[] Gates, long Price, (int Axis, int Turn) A, (int Axis, int Turn) B);
}
