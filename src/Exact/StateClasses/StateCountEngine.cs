using CliffordCnf.Exact.StateClasses.Descents;
using CliffordCnf.Exact.StateClasses.Translations;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>Settles the two-qubit count of any task but a unitary, by a search over classes.</summary>
internal sealed class StateCountEngine(Scoreboard board, SearchSettings settings) : BatchEngine(board, settings)
{
    // While its bound is below the board's, it claims a little less than the solver. That gives the solver the first
    // turn, in which it settles most small targets before this engine's code could be compiled.
    private const double TrailingShare = 0.9, LeadingShare = 15;

    // From this width on it takes the first turn itself, since a descent is ahead of the solver at once.
    private const int WideQubits = 8;

    private int lower = -1;

    public override double Share => lower >= Board.Lower
        || lower < 0 && Board.Problem is { Qubits: >= WideQubits, Coupling.LinksAllPairs: true }
            ? LeadingShare
            : TrailingShare;

    protected override Budget Question => new() { TwoQubit = lower };

    public static bool Takes(Scoreboard board) =>
        board.Stage is { Metric: Metric.TwoQubit, Bounds.BoundsOnlyTwoQubit: true } && !board.Problem.IsUnitary
        && Translation.For(board.Problem) is not null;

    protected override IEnumerable<Batch> Batches()
    {
        Translation translation = Translation.For(Board.Problem)!;
        if (translation.BuildSpace() is not { } space)
            yield break;
        IRouteSearch search = StateDescent.Suits(space) ? new StateDescent(space, () => Settings.MostBytes)
            : new StateSearch(space, () => Settings.MostBytes);
        int MostMoves() => (Board.Upper - 1 ?? Board.Stage.Bounds.TwoQubit) ?? int.MaxValue;
        foreach (Batch batch in search.Run(least => Raise(lower = least), MostMoves))
            yield return batch;
        if (search.Route is { } route)
            Decide(Question, Finisher.Finish(Board.Problem, translation.Draft(route)));
    }
}
