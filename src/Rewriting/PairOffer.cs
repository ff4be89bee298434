using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>The two-qubit gates that a device has on an ordered pair of wires, with their prices.</summary>
internal sealed class PairOffer
{
    // By gate, with the pair's first wire as its first operand. The one-qubit gates of fences cost nothing.
    private readonly long[] prices = new long[GateTable.All.Count];
    private readonly (Dressing, long)[]?[] ways = new (Dressing, long)[]?[3 * GateTable.All.Count];

    // A bit for each symmetric gate that must be written the other way round.
    private ulong backwards;

    /// <summary>A wire paired with itself has no gates, and serves for fences.</summary>
    public PairOffer(PriceTable table, int a, int b)
        : this()
    {
        Device device = table.Device;
        Operation[] natives = [.. device.Between(a, b)];
        Turned = new PairOffer { Turned = this };
        bool hasAllClasses = device.Gates.Classes.All(kind => natives.Any(native => native.Gate.Class == kind));
        Spellings = Turned.Spellings = Spellings.Of(a == b || hasAllClasses ? device.Gates
            : new GateSet([GateTable.H, GateTable.S, .. natives.Select(native => native.Gate)]));
        long least = natives is [] ? 0 : natives.Min(table.Of);
        foreach (Operation native in natives)
        {
            (PairOffer along, long price) = (native.A == a ? this : Turned, table.Of(native));
            along.prices[native.Gate.Index] = price - least;
            if (!native.Gate.IsSymmetric)
                continue;
            along.Turned.prices[native.Gate.Index] = price - least;
            if (new Operation(native.Gate, native.B, native.A) is var turned
                && (device.Refusal(turned) is not null || table.Of(turned) > price))
                along.Turned.backwards |= 1UL << native.Gate.Index;
        }
    }

    private PairOffer() => prices.AsSpan(Locals.Count).Fill(PriceTable.Unavailable);

    /// <summary>The same pair in the other order.</summary>
    public PairOffer Turned { get; private init; } = null!;

    /// <summary>Spellings in the classes of gates that the pair has.</summary>
    public Spellings Spellings { get; private set; } = null!;

    /// <summary>What the gate costs beyond the pair's cheapest.</summary>
    public long PriceOf(Gate gate) => prices[gate.Index];

    /// <summary>The dressings of a gate that the pair has a gate for, each with that gate's price.</summary>
    public (Dressing Dressing, long Price)[] Ways(Gate gate, DressingKind kind) =>
        ways[3 * gate.Index + (int)kind] ??= Array.ConvertAll(
            Array.FindAll(Spellings.Dressings(gate, kind), way => PriceOf(way) < PriceTable.Unavailable),
            way => (way, PriceOf(way)));

    public Operation Place(Gate gate, int a, int b) =>
        (backwards >> gate.Index & 1) == 0 ? new(gate, a, b) : new(gate, b, a);

    private long PriceOf(Dressing way) => (way.Turned ? Turned : this).PriceOf(way.Gate);
}
