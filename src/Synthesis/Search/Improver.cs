using System.Diagnostics;
using CliffordCnf.Encoder;
using CliffordCnf.Synthesis.Heuristics;

namespace CliffordCnf.Synthesis.Search;

/// <summary>One thread's supply of better circuits, in rounds of growing effort.</summary>
internal sealed class Improver(Scoreboard board, SearchSettings settings, int seed, CancellationToken cancellation) : IDisposable
{
    private readonly IEnumerator<Solution?> rounds =
        Heuristic.Rounds(board.Problem, settings.Heuristic, seed, cancellation).GetEnumerator();

    public bool IsExhausted { get; private set; }

    public int Rounds { get; private set; }

    public TimeSpan Spent { get; private set; }

    public void Round()
    {
        long began = Stopwatch.GetTimestamp();
        IsExhausted = IsExhausted || !rounds.MoveNext();
        if (!IsExhausted)
            board.Offer(rounds.Current);
        Rounds++;
        Spent += Stopwatch.GetElapsedTime(began);
    }

    /// <summary>Goes on until so many rounds are done in all, or the stage is settled.</summary>
    public void RunUpTo(int total)
    {
        while (Rounds < total && !IsExhausted && !board.IsSettled && !cancellation.IsCancellationRequested)
            Round();
    }

    public void Dispose() => rounds.Dispose();
}
