using CliffordCnf.Cnf.Files;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Proofs.Clusters;

/// <summary>What the results in a <see cref="CubeFolder"/> or a <see cref="WalkFolder"/> establish.</summary>
/// <param name="Solution">The cheapest circuit among the models, replayed.</param>
/// <param name="Refuted">How many cubes have a refutation of their own.</param>
/// <param name="Missing">The cubes to run again, each with the reason. Empty if there is a circuit.</param>
internal sealed record Tally(Solution? Solution, int Refuted, IReadOnlyList<(int Cube, string Reason)> Missing)
{
    public static Tally Of(CubeFolder folder, StepCounter steps) =>
        Of(folder.List.Cubes.Count, folder.Formula.Problem, number => Judge(folder, number), steps);

    /// <param name="judge">Gives a job's circuit, or why its result does not count; neither for a refutation.</param>
    public static Tally Of(int jobs, Problem problem, Func<int, (Solution?, string?)> judge, StepCounter steps)
    {
        Solution? best = null;
        int refuted = 0;
        var missing = new List<(int, string)>();
        for (int number = 1; number <= jobs; number++)
        {
            (Solution? found, string? fault) = judge(number);
            if (fault is not null)
                missing.Add((number, fault));
            else if (found is null)
                refuted++;
            else if (best is null || found.Cost.Beats(best.Cost, problem.Metrics))
                best = found;
            steps.Ended($"read the result of cube {number}");
        }
        return new Tally(best, refuted, best is null ? missing : []);
    }

    // A model is checked against the clauses and replayed, so it needs no ticket. A refutation has nothing else.
    private static (Solution? Solution, string? Fault) Judge(CubeFolder folder, int number)
    {
        string path = folder.ResultPath(number);
        if (!File.Exists(path))
            return (null, "there is no result");
        try
        {
            InputText result = InputText.Load(path);
            (SolverStatus status, Solution? solution) = folder.Formula.Decode(result);
            string[] tickets = [.. result.Text.Split('\n', StringSplitOptions.TrimEntries)
                .Where(line => line.StartsWith($"c {CubeList.TicketName}", StringComparison.Ordinal)).Distinct()];
            return (solution, (status, tickets) switch
            {
                _ when solution is not null => null,
                (SolverStatus.Unknown, _) => "the solver gave up",
                (not SolverStatus.Unsatisfiable, _) => "the result is cut off before its verdict",
                (_, []) => $"the result lacks its line 'c {CubeList.TicketName}'",
                (_, [string ticket]) when ticket == $"c {folder.List.Ticket(number)}" =>
                    CubeProofs.Lacks(folder, number) ? "there is no proof" : null,
                _ => "the result is of another cube or formula",
            });
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            return (null, error.Message);
        }
    }
}
