using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests.Heuristics;

public class FeasibilityTests
{
    [Fact]
    public void A_planted_circuit_is_never_called_impossible_and_one_is_found()
    {
        for (int seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Scattered(random.Next(2, 8));
            Assert.True(Feasibility.Obstacle(problem) is null, $"seed {seed}");
            Solution? solution = Heuristic.First(problem, seed % 8 == 0 ? HeuristicKind.Auto : HeuristicKind.Greedy);
            if (solution is not null || !MayStayOpen(problem))
                solution.AssertSolves(problem, seed);
        }
    }

    [Fact]
    public void Any_other_problem_gets_either_a_reason_or_a_circuit()
    {
        int blocked = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(2, 7);
            Problem drawn = random.Problem(n, random.Next(5));
            Problem problem = (drawn with { Coupling = random.SparseGraph(n) }).Normalised();
            Solution? solution = Heuristic.First(problem, HeuristicKind.Ag);
            if (Feasibility.Obstacle(problem) is not null)
            {
                blocked++;
                Assert.True(solution is null, $"seed {seed}");
            }
            else if (solution is not null || !MayStayOpen(problem))
            {
                solution.AssertSolves(problem, seed);
            }
        }
        Assert.InRange(blocked, 100, 500);
    }

    [Fact]
    public void Entangled_groups_are_packed_into_the_parts_when_outputs_may_move()
    {
        // Two Bell pairs, on qubits 0 and 2 and on 1 and 3.
        Problem problem = new(new Target(Match.State, Tableau.Of("XIXI", "ZIZI", "IXIX", "IZIZ")))
        {
            Coupling = new Coupling(4, [(0, 1), (2, 3)]),
        };
        Assert.Contains("qubit 0 to qubit 2", Feasibility.Obstacle(problem));
        Assert.Null(Feasibility.Obstacle(problem with { Permute = true }));
        Assert.Contains("sizes 3, 1", Feasibility.Obstacle(
            problem with { Permute = true, Coupling = new Coupling(4, [(0, 1), (1, 2)]) }));
    }

    private static bool MayStayOpen(Problem problem) => problem is { Match: Match.State, From: not null };
}
