using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Finishing;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Heuristics;

/// <summary>
/// Upper bounds for a normalised problem. Every solution is finished, and meets all constraints but
/// <see cref="Problem.MaxTwoQubit"/>.
/// </summary>
internal static class Heuristic
{
    // Beyond this a second elimination takes seconds, and gains next to nothing on a dense unitary.
    private const int MostQubitsForBothEnds = 300;

    /// <summary>
    /// A quick circuit, the same on every call. Cancellation leaves out all but the fastest method.
    /// Null for <see cref="HeuristicKind.None"/>, and if no circuit is known to exist.
    /// </summary>
    public static Solution? First(Problem problem, HeuristicKind kind, CancellationToken cancellation = default)
    {
        if (kind == HeuristicKind.None || Drafter.Of(problem) is not { } drafter)
            return null;
        Solution best = Finisher.Finish(
            problem, drafter.Draft(kind == HeuristicKind.Ag ? Elimination.RowByRow : Elimination.Greedy));
        if (kind is HeuristicKind.Ag or HeuristicKind.Greedy)
            return best;

        if (problem.Match is Match.State or Match.Code)
            Try(() => drafter.Draft(Elimination.Sparse));
        if (problem.Match == Match.Unitary && problem.Qubits <= MostQubitsForBothEnds)
            Try(() => drafter.Draft(Elimination.Greedy, inverse: true));
        if (problem.Start is not null)
            Try(() => drafter.Redraft(best, unitary => unitary.Draft(Elimination.Greedy)));
        return best;

        void Try(Func<Solution?> method)
        {
            if (cancellation.IsCancellationRequested || method() is not { } draft)
                return;
            Solution finished = Finisher.Finish(problem, draft);
            if (finished.Cost.Beats(best.Cost, problem.Metrics))
                best = finished;
        }
    }

    /// <summary>
    /// The user's own circuit, in the problem's gates and tidied. Null if it leaves the coupling graph or does not
    /// solve the problem. It is no worse than the given one if that meets the constraints.
    /// </summary>
    public static Solution? Adopt(Problem problem, Solution given) =>
        Finisher.TryFinish(problem, given, out Solution? finished, out _) && Replay.RowFault(problem, given) is null
            ? finished
            : null;

    /// <summary>Searches of growing effort.</summary>
    public static IEnumerable<Solution?> Rounds(
        Problem problem, HeuristicKind kind, int seed, CancellationToken cancellation = default) => [];
}
