using CliffordCnf.Problems;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Beams;

/// <summary>What one beam must do: bring each of some strings onto one wire in its turn, and end in a frame.</summary>
/// <param name="Strings">One after another, in the form of <see cref="Frame"/>.</param>
/// <param name="End">The axes at the end, pulled back to the start.</param>
internal sealed record Leg(int Wires, uint[] Strings, Frame End, TourEnd Ending)
{
    /// <summary>A weight must fit a byte, and may be twice the number of wires.</summary>
    public const int MostWires = 127;

    public int Count => Strings.Length / End.Blocks;

    /// <summary>The sum of the strings' weights.</summary>
    public long Letters => Strings.Sum(block => (long)uint.PopCount((block | block >> 1) & 0x5555_5555));

    /// <summary>Whether strings that anticommute may change places too.</summary>
    public bool AnyOrder { get; init; }

    /// <summary>If not null, the strings that must follow each one, as bits. There are at most 64 then.</summary>
    public ulong[]? Followers { get; init; }

    /// <summary>
    /// If not null, the wire on which each string must stand, or −1. It needs <see cref="Followers"/>.
    /// </summary>
    public int[]? Pins { get; init; }

    /// <summary>The edges that moves may use; null for all pairs.</summary>
    public LegGraph? Graph { get; init; }

    /// <summary>What a move between two wires costs beyond an ordinary one; or null.</summary>
    public Func<int, int, int>? Surcharge { get; init; }

    /// <summary>The layer that each wire has reached at the start; null for 0.</summary>
    public int[]? Layers { get; init; }

    public ReadOnlySpan<uint> this[int index] => Strings.AsSpan(index * End.Blocks, End.Blocks);

    /// <summary>The leg that does all of some rotations and then a Clifford.</summary>
    public static Leg Of(IReadOnlyList<Rotation> rotations, Tableau last, TourRules rules)
    {
        int n = rules.Wires;
        var end = new Frame(n);
        Pauli[] rows = last.Inverse().Rows();
        for (int wire = 0; wire < n; wire++)
        {
            Frame.Write(rows[wire], end[TourStep.Axis(wire, Letter.X)]);
            Frame.Write(rows[n + wire], end[TourStep.Axis(wire, Letter.Z)]);
            Frame.Write(rows[wire].Times(rows[n + wire]), end[TourStep.Axis(wire, Letter.Y)]);
        }
        uint[] strings = new uint[rotations.Count * end.Blocks];
        for (int index = 0; index < rotations.Count; index++)
            Frame.Write(rotations[index].Axis, strings.AsSpan(index * end.Blocks, end.Blocks));
        return new Leg(n, strings, end, rules.Ending) { AnyOrder = rules.AnyOrder, Layers = rules.Heads };
    }

    /// <summary>The same leg with the edges and prices that some rules have among some of its wires.</summary>
    /// <param name="wires">The rules' wire for each of the leg's.</param>
    /// <param name="used">Edges of the leg that are known to be of use, each as often as it is used.</param>
    public Leg On(TourRules rules, IReadOnlyList<int> wires, IEnumerable<(int A, int B)> used, SplitMix random)
    {
        if (rules.IsEven)
            return this;
        return this with
        {
            Surcharge = rules.Surcharge is { } surcharge ? (a, b) => surcharge(wires[a], wires[b]) : null,
            Graph = rules.Graph is null ? null : new LegGraph(Wires, EdgesAmong(rules.Graph, wires, used, random)),
        };
    }

    // In the order in which a forest should take them: those in use first, or else outwards from a central wire.
    private static (int A, int B)[] EdgesAmong(
        CouplingGraph graph, IReadOnlyList<int> wires, IEnumerable<(int A, int B)> used, SplitMix random)
    {
        Dictionary<int, int> places = wires.Index().ToDictionary(each => each.Item, each => each.Index);
        (int A, int B)[] edges = [.. wires.SelectMany(
            wire => graph.Neighbours(wire).Where(other => other < wire && places.ContainsKey(other)),
            (a, b) => (places[a], places[b]))];
        if (wires.Count <= LegGraph.MostWiresForTable)
            return edges;
        Dictionary<(int, int), int> uses = random.Flip() ? []
            : used.CountBy(edge => (Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B))).ToDictionary();
        int[] distances = Enumerable.Range(0, 4).Select(_ => graph.Distances(random.Pick(wires)))
            .MinBy(all => all.Sum())!;
        return [.. edges.OrderBy(edge => (-uses.GetValueOrDefault((Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B))),
            distances[wires[edge.A]] + distances[wires[edge.B]], random.Next()))];
    }
}
