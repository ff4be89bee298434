using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;
using CliffordCnf.UnitaryClasses;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

public class CxOnlyTests
{
    [Fact]
    public void Parity_matrices_get_the_count_of_a_search_over_all_of_them()
    {
        for (int seed = 0; seed < TestEffort.Times(60); seed++)
        {
            var random = new Random(seed);
            int qubits = random.Pick([2, 3, 4, 4, 4]);
            Coupling graph = seed % 4 == 0
                ? new Coupling(
                    qubits, Coupling.AllPairs(qubits).Arcs().Where(_ => random.Next(3) > 0).Append((0, 1)), true)
                : random.Graph(qubits);
            bool permute = seed % 3 == 0;
            Dictionary<int, int> distances = Distances(graph);
            for (int draw = 0; draw < 25; draw++)
            {
                Coupling source = draw % 5 == 0 ? Coupling.AllPairs(qubits) : graph;
                Tableau unitary = random.Circuit(random.Next(25), [GateTable.Cx], source).ToTableau();
                int? expected = SlowDistance.Orders(qubits)
                    .Where(order => permute || order.SequenceEqual(order.Order()))
                    .Select(order => Matrix(unitary.Permuted(order)))
                    .Min(matrix => distances.TryGetValue(matrix, out int gates) ? gates : (int?)null);
                Problem problem = ClassDraws.Of(unitary, graph, permute) with { Gates = GateSet.Linear };
                int? found = ClassDraws.Fewest(
                    problem, draw % 2 == 0 ? ClassDraws.Usual : random.StrainedOptions(isRoomy: true));
                Assert.True(expected == found, $"seed {seed}, draw {draw}: {found}, not {expected}");
            }
        }
    }

    [Fact]
    public void Wider_targets_with_layers_of_h_and_paulis_get_the_count_that_sat_proves()
    {
        int compared = 0;
        for (int seed = 0; seed < TestEffort.Times(500); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.CxOnlyTask(random.Next(4, 9), random.Next(3, 8)).Normalised();
            if (!UnitaryTask.Takes(problem))
                continue;
            SearchOutcome sat =
                Driver.Run(problem, new() { Engines = [EngineKind.Sat], Threads = 1, TimeLimit = null });
            Assert.True(sat.Solution!.Cost.TwoQubit == ClassDraws.Fewest(problem, ClassDraws.Usual), $"seed {seed}");
            compared++;
        }
        Assert.True(compared > 40);
    }

    // Four bits for each wire's x column.
    private static int Matrix(Tableau unitary) =>
        Enumerable.Range(0, unitary.Qubits).Sum(wire => (int)unitary.XColumn(wire)[0] << 4 * wire);

    private static Dictionary<int, int> Distances(Coupling graph)
    {
        (int, int)[] arcs = [.. graph.Arcs()];
        List<int> reached = [Matrix(Tableau.Identity(graph.Qubits))];
        Dictionary<int, int> distances = new() { [reached[0]] = 0 };
        for (int next = 0; next < reached.Count; next++)
            foreach ((int control, int target) in arcs)
                if ((reached[next] ^ (reached[next] >> 4 * control & 15) << 4 * target) is var matrix
                    && distances.TryAdd(matrix, distances[reached[next]] + 1))
                    reached.Add(matrix);
        return distances;
    }
}
