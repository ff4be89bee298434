using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Tours;

/// <summary>What a tour may do, and what makes one better than another.</summary>
internal sealed record TourRules(int Wires)
{
    /// <summary>The price of an ordinary move.</summary>
    public const int MovePrice = 16;

    // A move is never taken to cost more than so many ordinary ones.
    private const int Dearest = 16;

    /// <summary>Null for all pairs.</summary>
    public CouplingGraph? Graph { get; init; }

    /// <summary>What a move on an edge costs beyond <see cref="MovePrice"/>; null for nothing.</summary>
    public Func<int, int, int>? Surcharge { get; init; }

    public TourEnd Ending { get; init; }

    /// <summary>Whether rotations that anticommute may change places too.</summary>
    public bool AnyOrder { get; init; }

    /// <summary>Whether fewer layers count before a lower price.</summary>
    public bool DepthFirst { get; init; }

    /// <summary>For each wire, the layers of what runs before the tour.</summary>
    public int[] Heads { get; init; } = new int[Wires];

    /// <summary>For each wire, the layers of what runs after it.</summary>
    public int[] Tails { get; init; } = new int[Wires];

    /// <summary>The most layers that a tour should have, with its heads and tails.</summary>
    public int MostLayers { get; init; } = int.MaxValue;

    /// <summary>The most that a tour should cost where depth comes first.</summary>
    public long MostPrice { get; init; } = long.MaxValue;

    /// <summary>Whether all wires are alike, so that a move may be put on any pair.</summary>
    public bool IsEven => Graph is null && Surcharge is null;

    /// <summary>
    /// The rules of some of a device's wires. Where weight counts, the lightest edge is the ordinary one.
    /// </summary>
    public static TourRules Of(Device device, IReadOnlyList<Metric> metrics, int[] wires)
    {
        var rules = new TourRules(wires.Length) { DepthFirst = metrics[0].IsDepth() };
        bool weighs = metrics[0].IsWeight() && device.Calibration is not null;
        if (device.Coupling.LinksAllPairs && !weighs)
            return rules;
        Dictionary<int, int> places = wires.Index().ToDictionary(each => each.Item, each => each.Index);
        (int A, int B)[] edges = [.. device.Coupling.Pairs()
            .Where(pair => places.ContainsKey(pair.Low) && places.ContainsKey(pair.High))
            .Select(pair => (places[pair.Low], places[pair.High]))];
        if (2L * edges.Length < (long)wires.Length * (wires.Length - 1))
            rules = rules with { Graph = new CouplingGraph(new Coupling(wires.Length, edges)) };
        if (!weighs || edges.Length == 0)
            return rules;
        int[] weights =
            Array.ConvertAll(edges, edge => device.Between(wires[edge.A], wires[edge.B]).Min(device.WeightOf));
        long ordinary = Math.Max(1, Math.Max(weights.Min(), weights.Order().ElementAt(weights.Length / 2) / 2));
        Dictionary<int, int> surcharges = [];
        foreach (((int a, int b), int weight) in edges.Zip(weights))
            surcharges[a * wires.Length + b] = surcharges[b * wires.Length + a] =
                (int)Math.Clamp(MovePrice * (long)weight / ordinary, 1, Dearest * MovePrice) - MovePrice;
        return rules with { Surcharge = (a, b) => surcharges[a * wires.Length + b] };
    }

    public long PriceOf(ReadOnlySpan<TourStep> steps)
    {
        long price = 0;
        foreach (TourStep step in steps)
            if (step.IsMove)
                price += MovePrice + (Surcharge?.Invoke(step.A, step.B) ?? 0);
        return price;
    }

    public Tour Measure(TourStep[] steps)
    {
        int[] layers = [.. Heads];
        int moves = Ordering.Advance(layers, steps), depth = 0;
        for (int wire = 0; wire < Wires; wire++)
            depth = Math.Max(depth, layers[wire] + Tails[wire]);
        long price = PriceOf(steps);
        return new Tour(steps, moves, price, depth,
            DepthFirst ? (Math.Max(price, MostPrice), depth, price) : (Math.Max(depth, MostLayers), price, depth));
    }
}
