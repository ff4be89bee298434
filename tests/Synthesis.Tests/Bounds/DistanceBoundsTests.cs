using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests.Bounds;

public class DistanceBoundsTests
{
    [Fact]
    public void No_bound_is_above_the_optimum_of_an_exhaustive_search()
    {
        int met = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            Problem problem = Planted(random, random.Next(3, 5), random.Next(4, 12), out _);
            foreach (IGrouping<Metric, int> bounds in
                DistanceBounds.Of(problem).GroupBy(each => each.Metric, each => each.Least))
            {
                if (Exhaustive.Optima(problem with { Metrics = [bounds.Key] }, mostTableaus: 4000) is not [int optimum])
                    continue;
                Assert.True(bounds.Max() <= optimum, $"seed {seed}");
                met += bounds.Max() == optimum && optimum > 0 ? 1 : 0;
            }
        }
        Assert.InRange(met, 20, 120);
    }

    [Fact]
    public void No_bound_is_above_a_planted_circuit()
    {
        int met = 0;
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            int n = seed % 100 == 0 ? 80 : random.Next(3, 14);
            Problem problem = Planted(random, n, random.Next(8 * n), out Cost cost);
            foreach ((Metric metric, int least, string witness) in DistanceBounds.Of(problem))
            {
                Assert.True(least <= cost[metric], $"seed {seed}: {witness}");
                met += least == cost[metric] && least > 1 ? 1 : 0;
            }
        }
        Assert.InRange(met, 30, 4500);
    }

    [Theory]
    [InlineData(100, 50)]
    [InlineData(9, 5)]
    public void The_ends_of_a_GHZ_state_on_a_line_bound_its_depth(int n, int layers)
    {
        (int, int)[] edges = [.. Enumerable.Range(1, n - 1).Select(wire => (wire - 1, wire))];
        var chain = new Circuit(n, [new(GateTable.H, 0),
            .. edges.Select(edge => new Operation(GateTable.Cx, edge.Item1, edge.Item2))]);
        var problem = new Problem(Target.OfUnitary(chain.ToTableau(), Match.State)) { Coupling = new(n, edges) };
        Assert.Equal(layers, AlgebraicBounds.Of(problem)[Metric.TwoQubitDepth]);
    }

    // On a tree that is nearly a line, perhaps with one edge more.
    private static Problem Planted(Random random, int n, int gates, out Cost cost)
    {
        int[] names = random.Shuffled(n);
        var coupling = new Coupling(n, Enumerable.Range(1, n - 1)
            .Select(wire => (names[wire], names[Math.Max(0, wire - 1 - random.Next(4) / 3)]))
            .Concat(n > 3 && random.Next(3) == 0 ? [(names[0], names[^1])] : []));
        var set = GateSet.Parse(random.Pick(["h,s,cx", "h,s,cx", "h,s,iswap", "h,s,cz,swap"]));
        Circuit circuit = random.Circuit(gates, [.. set.OneQubit, .. set.TwoQubit], coupling);
        cost = circuit.Cost;
        Match match = random.Pick([Match.State, Match.State, Match.Code, Match.Rows, Match.Unitary]);
        Target target = match == Match.Code
            ? Target.OfEncoder(circuit.ToTableau(), random.Shuffled(n)[..random.Next(1, n)])
            : Target.OfUnitary(circuit.ToTableau(), match);
        return new Problem(target) { Coupling = coupling, Gates = set }.Normalised();
    }
}
