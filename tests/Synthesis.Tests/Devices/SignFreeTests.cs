using CliffordCnf.Exact;
using CliffordCnf.Exact.LeastWeight;
using CliffordCnf.Exact.LeastWeight.SignFree;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Devices;
using CliffordCnf.Synthesis.Search;
using CliffordCnf.Synthesis.Tests.StateClasses;

namespace CliffordCnf.Synthesis.Tests.Devices;

public sealed class SignFreeTests
{
    private static readonly SearchSettings Patient = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };

    [Fact]
    public void The_floor_is_at_most_what_a_plain_search_finds_under_any_weights()
    {
        int tight = 0, draws = TestEffort.Times(60);
        for (int seed = 0, done = 0; done < draws; seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Problem(random.Pick([2, 3, 3]), 12);
            problem = problem with { Device = random.Weighted(problem.Device), Metrics = [Metric.Weighted] };
            if (!SignFreeSearch.Suits(problem.Normalised()) || Exhaustive.Optima(problem, 40_000) is not [int optimum])
                continue;
            done++;
            int floor = Relaxed(problem).Floor;
            Assert.True(floor <= optimum, $"seed {seed}: {floor} is above {optimum}");
            tight += floor == optimum ? 1 : 0;
        }
        Assert.InRange(tight, draws / 4, draws - 1);
    }

    [Theory]
    [InlineData(3, 6)]
    [InlineData(4, 6)]
    public void With_free_Paulis_it_finds_the_optimum_of_the_solver_and_of_the_signed_search(int qubits, int draws)
    {
        for (int seed = 0; seed < TestEffort.Times(draws); seed++)
        {
            var random = new Random(seed);
            Problem problem = StateSearchTests.RandomState(seed, qubits) with
            {
                Device = WithFreePhases(random, SymmetricDraws.Graph(random, qubits), 0).On(random.Shuffled(qubits)),
                Metrics = [Metric.Weighted],
                Permute = random.Next(3) == 0,
            };
            SignFreeSearch search = Relaxed(problem);
            int optimum = qubits > 3 ? Signed(problem, search.Floor)
                : Driver.Run(problem, Patient with { Engines = [EngineKind.Sat] }).Solution!.Cost.Weight!.Value;
            Assert.Null(Replay.FindFault(problem, search.Best!));
            Assert.True((search.Floor, search.Best!.Cost.Weight) == (optimum, optimum),
                $"seed {seed}: from {search.Floor} to {search.Best.Cost.Weight}, not {optimum}");
        }
    }

    [Fact]
    public void The_distances_of_the_classes_are_the_fewest_gates_on_a_graph()
    {
        for (int seed = 0; seed < TestEffort.Times(20); seed++)
        {
            int n = 3 + seed % 5;
            Problem problem =
                StateSearchTests.RandomState(seed, n) with { Coupling = SymmetricDraws.Graph(new Random(seed), n) };
            int[] counts = LocalClasses.On(n).Distances(
                [.. problem.Coupling.Pairs().Select(pair => (pair.Low, pair.High, 1))], int.MaxValue);
            StateSearchTests.AssertOptimum(problem, counts[StateOrder.All(problem.To, false).Single().Class], seed);
        }
    }

    [Fact]
    public void The_optimum_over_layouts_is_the_least_of_the_signed_search_on_each_region()
    {
        // The state is entangled throughout, so these connected regions are all that can hold it.
        int[][] regions = [[0, 1, 2, 3], [0, 1, 2, 5], [1, 2, 3, 4], [1, 2, 3, 5], [2, 3, 4, 5]];
        Pauli[] path = [.. "XZII ZXZI IZXZ IIZX".Split().Select(Pauli.Parse)];
        for (int seed = 0; seed < TestEffort.Times(3); seed++)
        {
            var random = new Random(seed);
            Device whole = WithFreePhases(random, new Coupling(6, [(0, 1), (1, 2), (2, 3), (3, 4), (2, 5)]), 9);
            var target = new Target(Match.State, SymmetricDraws.Disguised(random, new Tableau(4, path)));
            var problem = new Problem(target) { Metrics = [Metric.Weighted] };
            SearchOutcome outcome = Driver.Run(problem with { Device = whole.OnAny(4) },
                Patient with { Engines = [EngineKind.Layouts], Heuristic = HeuristicKind.Ag });
            int least = regions.Min(region =>
                Signed(problem with { Device = whole.On(region), Permute = true }, outcome.LowerBounds[0]));
            Assert.True((outcome.Status, outcome.LowerBounds[0]) == (SynthesisStatus.Optimal, least), $"seed {seed}");
        }
    }

    private static SignFreeSearch Relaxed(Problem given)
    {
        Problem problem = given.Normalised();
        var search = new SignFreeSearch(problem, StateOrder.All(problem.To, problem.Permute));
        Assert.True(search.Steps(() => null, () => long.MaxValue).Sum() > 0);
        return search;
    }

    // The least weight, or the largest number if that is above the most.
    private static int Signed(Problem problem, int most)
    {
        var search = new LeastWeightSearch(problem.Normalised(), prune: true);
        search.Ceiling = (most + 1) * search.Prices.UnitOf(Metric.Weighted);
        while (search.Floor < search.Ceiling)
            search.Step();
        return search.Best is { } best ? problem.Device.WeightOf(best.Circuit.Operations) : int.MaxValue;
    }

    /// <summary>A device like IBM's, with one kind of two-qubit gate, in one direction on each edge.</summary>
    private static Device WithFreePhases(Random random, Coupling coupling, int weightOfX)
    {
        var listing = new DeviceListing("drawn", coupling.Qubits);
        for (int qubit = 0; qubit < coupling.Qubits; qubit++)
        {
            listing.Add("s", qubit, -1, new(null, 0));
            listing.Add("x", qubit, -1, new(null, weightOfX));
            listing.Add("sx", qubit, -1, new(null, random.Next(1, 12)));
        }
        string name = random.Pick(["cz", "cx", "ecr"]);
        foreach ((int low, int high) in coupling.Pairs())
            listing.Add(name, low, high, new(null, random.Next(20, 70)));
        return listing.ToDevice(GateSet.Parse($"s,sx,x,{name}"), weighsErrors: false);
    }
}
