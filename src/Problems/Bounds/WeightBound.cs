using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Bounds;

/// <summary>
/// Ties a circuit's weight to its two-qubit count. Every circuit has certain two-qubit gates, of a known number and
/// least weight, and each further one weighs at least as much as the device's lightest.
/// </summary>
internal sealed class WeightBound
{
    private readonly List<(long Gates, long Weight)> certain = [(0, 0)];
    private readonly long oneQubit;

    private WeightBound(int? lightest, long oneQubit) => (Lightest, this.oneQubit) = (lightest ?? 1, oneQubit);

    /// <summary>The least weight of a two-qubit gate.</summary>
    public int Lightest { get; }

    /// <summary>The bound that knows of no gate that must be there.</summary>
    public static WeightBound Of(Device device, long oneQubit = 0) =>
        new(device.LeastWeight(gate => gate.Arity == 2), oneQubit);

    /// <summary>The bound for a normalised problem.</summary>
    /// <param name="joins">How many times a gate must join two groups of wires that no gate has joined before.</param>
    public static WeightBound Of(Problem problem, int joins)
    {
        Device device = problem.Device;
        long oneQubit = (long)OneQubitDemand.Of(problem).Turning
            * (device.LeastWeight(gate => gate.Arity == 1 && gate.TurnsZ) ?? 0);
        if (device.Calibration is null)
            return Of(device, oneQubit);
        (int Low, int High, int Weight)[] edges = device.LightestOnEdges();
        WeightBound bound = OnEdges(problem.Qubits, edges, joins, oneQubit);
        if (!CutDemand.Fits(problem))
            return bound;

        // All that crosses a bridge's cut stands on that bridge, so no gate is counted twice.
        var demand = new CutDemand(problem);
        int each = problem.Gates.OnlyCzClass ? 1 : 2;
        (long gates, long total) = (0, 0);
        foreach ((int side, int weight) in SpanningForest.Bridges(problem.Qubits, edges))
        {
            long needed = (demand.Between(side, side) + each - 1) / each;
            (gates, total) = (gates + needed, total + needed * weight);
        }
        bound.certain.Add((gates, total));
        return bound;
    }

    /// <summary>A bound that holds whichever wire lies on which vertex.</summary>
    /// <param name="oneQubit">What the one-qubit gates weigh at least.</param>
    public static WeightBound OnEdges(int vertices, (int Low, int High, int Weight)[] edges, int joins, long oneQubit)
    {
        // The joining gates form a forest, and none with so many edges is lighter than the first edges of Kruskal's.
        int[] forest = [.. SpanningForest.Of(vertices, edges).Select(edge => edge.Weight)];
        var bound = new WeightBound(forest is [] ? null : forest[0], oneQubit);
        bound.certain.Add((Math.Min(joins, forest.Length), forest.Take(joins).Sum(weight => (long)weight)));
        return bound;
    }

    /// <summary>What a circuit with at least so many two-qubit gates weighs at least.</summary>
    public int Least(int twoQubit) => (int)Math.Min(int.MaxValue - 1,
        oneQubit + certain.Max(known => known.Weight + Math.Max(0, twoQubit - known.Gates) * Lightest));

    /// <summary>The most two-qubit gates within a weight, and 0 if no circuit is. Null if some are free.</summary>
    public int? MostTwoQubit(int? weight) => Lightest == 0 || weight is not { } most ? null
        : (int)Math.Max(0, certain.Min(known => known.Gates + (most - oneQubit - known.Weight) / Lightest));
}
