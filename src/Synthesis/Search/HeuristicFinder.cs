using CliffordCnf.Exact;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;

namespace CliffordCnf.Synthesis.Search;

/// <summary>Finds circuits by the table of heuristics, in rounds.</summary>
internal sealed class HeuristicFinder(Scoreboard board, SearchSettings settings, CancellationToken cancellation)
    : IFinder
{
    private const int MostQubitsToAwait = 200;

    private readonly Problem problem = board.Problem;

    public bool ExpectsNoProof => false;

    /// <summary>
    /// Elimination cannot be interrupted, so a long one is left behind: at the time limit if there is a circuit in
    /// hand, and in any case when the caller cancels.
    /// </summary>
    public void PostFirst(CancellationToken interruption)
    {
        foreach (Solution given in ((Solution?[])[settings.Given, settings.Start]).OfType<Solution>())
            board.Offer(Heuristic.Adopt(problem, given));
        // A search that only seeks to beat its start is inside one that has made the first circuit.
        if (settings is { SeeksCircuit: true, Start: not null })
            return;
        Solution? First() => Heuristic.First(problem, settings.Heuristic, settings.Seed, cancellation);
        CancellationToken patience = board.Best is null ? interruption : cancellation;
        board.Offer(problem.Qubits <= MostQubitsToAwait || !patience.CanBeCanceled
            ? First()
            : Task.Run(First, patience).WaitAsync(patience).GetAwaiter().GetResult());
    }

    // A search that is named starts from what a fixed effort gives.
    public IEnumerable<long> HeadStart()
    {
        if (settings.Search == SearchKind.Auto)
            yield break;
        using var rounds = new HeuristicRounds(board, settings, board.Best, settings.Seed, new(), cancellation);
        int total = settings.Search == SearchKind.None
            ? HeuristicRounds.CountAlone(problem)
            : Math.Min(problem.Qubits + 2, 9);
        while (rounds.Count < total && !rounds.IsExhausted && !board.IsSettled && !cancellation.IsCancellationRequested)
            yield return rounds.Round();
    }

    // Engines that were named and take nothing leave nothing to wait for.
    public IEngine? Beside(IReadOnlyList<IEngine> exact) =>
        settings.Heuristic is HeuristicKind.Auto or HeuristicKind.Beam
        && (exact.Count > 0 || settings.Engines is null || settings.SeeksCircuit)
            ? new HeuristicEngine(board, settings, [.. exact])
            : null;
}
