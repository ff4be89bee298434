using CliffordCnf.Peephole.Subcircuits;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Peephole;

/// <summary>Improves any OpenQASM or Stim program by windows, until nothing improves or time runs out.</summary>
internal sealed class ProgramOptimiser(Terms terms, WindowSolver solve)
{
    // The rest of the time limit is for tidying after a pass that was cut short.
    private const double AnnealingShare = 0.94;

    /// <summary>Whether a last pass lowers the number of one-qubit gates.</summary>
    public bool Tidies { get; init; } = true;

    public int Threads { get; init; } = 1;

    /// <summary>Null is no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The search ends when a pass of this effort gains nothing.</summary>
    public int MostEffort { get; init; } = WindowSearch.FullEffort;

    /// <summary>Called with the cost after each pass.</summary>
    public Action<Cost>? Progress { get; init; }

    /// <summary>At the time limit or on cancellation, the outcome has the best program so far.</summary>
    /// <exception cref="InputException">The program is not on the coupling graph.</exception>
    public ProgramOutcome Run(SourceProgram program, string file, CancellationToken cancellation = default)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var annealing = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token);
        if (TimeLimit is { } limit)
        {
            deadline.CancelAfter(limit);
            annealing.CancelAfter(AnnealingShare * limit);
        }
        var start = new Schedule(Lowering.Lower(program, file, terms), [.. Enumerable.Range(0, program.Qubits)]);
        var search = new WindowSearch(terms, start, solve, Threads);
        Cost before = search.Cost;
        bool settled = false;
        try
        {
            for (int replacedAt = -1; search.Effort <= MostEffort && !annealing.IsCancellationRequested;)
            {
                if (replacedAt < search.Effort)
                    search.ReplaceRuns(annealing.Token);
                replacedAt = search.Effort;
                search.Anneal(MostEffort, annealing.Token);
                Progress?.Invoke(search.Cost);
            }
            settled = !annealing.IsCancellationRequested;
            if (Tidies && !deadline.IsCancellationRequested)
                search.Tidy(deadline.Token);
        }
        catch (OutOfMemoryException)
        {
            // The passes that were finished still count.
        }
        return new ProgramOutcome(Lowering.Rebuild(program, search.Best.Instructions, terms), search.Best.Permutation,
            before, search.Cost, search.Passes, settled);
    }
}
