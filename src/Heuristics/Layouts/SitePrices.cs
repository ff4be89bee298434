using System.Numerics;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Layouts;

/// <summary>
/// What a controlled Pauli costs on each edge of a connected device, in units of an average one. One-qubit gates that
/// keep Z count as free, so a site pays a turn only when a gate needs another of its letters on the Z axis.
/// </summary>
/// <remarks>A <em>frame</em> has four bits per site: those letters that may be on the site's Z axis for free.</remarks>
internal sealed class SitePrices
{
    /// <summary>The frame at a circuit's end, where Z is Z.</summary>
    public const ulong LastFrame = 0x4444444444444444;

    private const int AllLetters = 0b1110;

    private readonly float[] turns;

    // By edge: each gate there, with whether its axis on each site is Z.
    private readonly (float Price, bool AIsZ, bool BIsZ)[][] natives;

    public SitePrices(Device device, IReadOnlyList<Metric> metrics)
    {
        var prices = new PriceTable(device, metrics);
        Edges = [.. device.Coupling.Pairs()];
        turns = [.. Enumerable.Range(0, device.Coupling.Qubits).Select(site =>
            (float)GateTable.OneQubit.Where(gate => gate.TurnsZ).Min(gate => prices.On(site).Prices[gate.Index]))];
        natives = Array.ConvertAll(Edges, edge => device.Between(edge.A, edge.B)
            .Where(gate => gate.Gate.Class != GateClass.Swap)
            .Select(gate => (prices.Of(gate) * (gate.Gate.Class == GateClass.Cz ? 1f : 2f),
                KeepsZ(gate, edge.A), KeepsZ(gate, edge.B))).ToArray());

        float[] lengths = [.. Edges.Select((edge, index) =>
            natives[index].Min(native => native.Price) + 0.7f * (turns[edge.A] + turns[edge.B]))];
        float unit = lengths.Order().ElementAt(lengths.Length / 2);
        turns = Array.ConvertAll(turns, turn => turn / unit);
        natives = Array.ConvertAll(
            natives, gates => Array.ConvertAll(gates, gate => gate with { Price = gate.Price / unit }));
        Trees = LightestTrees(Array.ConvertAll(lengths, length => length / unit));

        static bool KeepsZ(Operation gate, int site) =>
            gate.A == site ? gate.Gate.Image(2) == 2 : gate.Gate.Image(8) == 8;
    }

    public (int A, int B)[] Edges { get; }

    /// <summary>By mask of sites: the length of the lightest tree that spans them, through any others.</summary>
    public float[] Trees { get; }

    /// <summary>The price of the gate that keeps these letters on an edge, and the frame before it.</summary>
    public (float Price, ulong Frame) Of(int edge, int letterA, int letterB, ulong frame)
    {
        (int a, int b) = Edges[edge];
        (float lowest, ulong after) = (float.MaxValue, 0);
        foreach ((float price, bool aIsZ, bool bIsZ) in natives[edge])
        {
            ulong next = frame;
            float total = price + Turn(a, letterA, aIsZ, ref next) + Turn(b, letterB, bIsZ, ref next);
            if (total < lowest)
                (lowest, after) = (total, next);
        }
        return (lowest, after);
    }

    private float Turn(int site, int letter, bool isOnZ, ref ulong frame)
    {
        ulong allowed = (ulong)(isOnZ ? 1 << letter : AllLetters ^ 1 << letter), kept = frame >> 4 * site & allowed;
        frame = frame & ~(15UL << 4 * site) | (kept != 0 ? kept : allowed) << 4 * site;
        return kept != 0 ? 0 : turns[site];
    }

    private float[] LightestTrees(float[] lengths)
    {
        // First the trees on exactly these sites, each from a smaller one and a leaf; then those of any superset.
        float[] trees = new float[1 << turns.Length];
        for (int mask = 1; mask < trees.Length; mask++)
        {
            trees[mask] = BitOperations.IsPow2(mask) ? 0 : float.PositiveInfinity;
            for (int edge = 0; edge < Edges.Length; edge++)
            {
                (int a, int b) = (1 << Edges[edge].A, 1 << Edges[edge].B);
                if ((mask & a) != 0 && (mask & b) != 0)
                    trees[mask] = Math.Min(trees[mask], lengths[edge] + Math.Min(trees[mask ^ a], trees[mask ^ b]));
            }
        }
        for (int site = 1; site < trees.Length; site <<= 1)
            for (int mask = 0; mask < trees.Length; mask++)
                trees[mask] = Math.Min(trees[mask], trees[mask | site]);
        return trees;
    }
}
