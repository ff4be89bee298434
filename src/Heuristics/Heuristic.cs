using CliffordCnf.Heuristics.Layouts;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Heuristics;

/// <summary>
/// Upper bounds for a normalised problem, by the <see cref="HeuristicTable"/>. Every solution is finished, and
/// meets all constraints but <see cref="Problem.MaxTwoQubit"/>.
/// </summary>
internal static class Heuristic
{
    /// <summary>How often the effort of <see cref="Rounds"/> doubles.</summary>
    public const int Doublings = 12;

    /// <summary>The effort of the first round, in the units of <see cref="EffortMeter"/>.</summary>
    public const long FirstEffort = 500_000;

    // A first circuit gets each search whose narrowest run takes no more than this.
    private const long QuickEffort = 10_000_000;

    // If no search is that quick, even the first rounds run the quickest, unless it takes more than this.
    private const long LongEffort = 500_000_000;

    /// <summary>
    /// A quick circuit, the same for each seed. Cancellation leaves out all but the fastest method.
    /// Null for <see cref="HeuristicKind.None"/>, and if no circuit is known to exist.
    /// </summary>
    public static Solution? First(
        Problem problem, HeuristicKind kind, int seed = 0, CancellationToken cancellation = default)
    {
        if (kind == HeuristicKind.None || !problem.HasOnly(Feature.TwoEnds))
            return null;
        if (problem.Device.ChoosesLayout)
            return new LayoutHeuristic(problem, kind, seed, cancellation).First();
        if (Restriction.Of(problem) is { } restrictions)
            return restrictions.Select(each => each.Lifted(problem, First(each.Problem, kind, seed, cancellation)))
                .Aggregate((Solution?)null, problem.Cheaper);

        var explorer = Explorer.Of(problem, kind, seed, new(), cancellation);
        // On two qubits, finishing has already merged all gates into the fewest.
        if (explorer?.Construct(all: true) is { Cost.TwoQubit: > 1 } && (problem.Qubits > 2 || problem.Gates.IsCxOnly))
            explorer.Round(problem.Qubits < 10 ? FirstEffort / 8 : 4 * FirstEffort, QuickEffort);
        return explorer?.Best;
    }

    /// <summary>
    /// The best circuit of each round of searches. The effort doubles from about a millisecond to some seconds.
    /// Without a context the sequence depends on the seed alone. It ends on cancellation, and is empty if no
    /// search takes the problem or no circuit is known to exist.
    /// </summary>
    public static IEnumerable<Solution> Rounds(Problem problem, HeuristicKind kind, int seed,
        RoundContext? context = null, CancellationToken cancellation = default)
    {
        context ??= new();
        if (kind is not (HeuristicKind.Auto or HeuristicKind.Beam) || problem.Qubits < 2
            || cancellation.IsCancellationRequested || !problem.HasOnly(Feature.TwoEnds))
            return [];
        if (problem.Device.ChoosesLayout)
            return new LayoutHeuristic(problem, kind, seed, cancellation).Rounds();
        return Restriction.Of(problem) is not { } restrictions ? Explored(problem, kind, seed, context, cancellation)
            : restrictions.Take(1).SelectMany(each =>
                Rounds(each.Problem, kind, seed, context with { Best = () => null }, cancellation)
                    .Select(found => each.Lifted(problem, found)).OfType<Solution>());
    }

    /// <summary>
    /// The user's own circuit, in the problem's gates and tidied. Null if it leaves the coupling graph or does not
    /// solve the problem. It is no worse than the given one if that meets the constraints.
    /// </summary>
    public static Solution? Adopt(Problem problem, Solution given) =>
        !problem.Freedom.OpenEnd && Replay.RowFault(problem, given) is not null ? null
        : problem.Rotations is not null && Replay.FindFault(problem, given) is null ? problem.Device.Attach(given)
        : problem.Device.ChoosesLayout ? new LayoutHeuristic(problem, HeuristicKind.Auto, seed: 0, default).Moved(given)
        : Finisher.TryFinish(problem, given, out Solution? finished, out _) ? finished
        : null;

    /// <summary>
    /// Whether one beam should have all threads and all the time: so for the count of a dense unitary on all pairs.
    /// </summary>
    public static bool WantsOneBeam(Problem problem, Solution? best) => !problem.Metrics[0].IsDepth()
        && problem.IsDense(best)
        && HeuristicTable.All.Where(each => each.Effort is not null && each.Takes(problem)).ToList() is var searches
        && searches.Exists(each => each.Scales) && searches.TrueForAll(each => each.Refines || each.Rebuilds(problem));

    /// <summary>Whether the target takes about as many gates as a random Clifford. No CSS target does.</summary>
    public static bool IsDense(this Problem problem, Solution? best) =>
        best?.Cost.TwoQubit > problem.Qubits * problem.Qubits / 6 && CssMatrix.MixedRow(problem.To) is not null;

    /// <summary>The order of circuits: by their gates past the hard bound, and then by cost. None comes last.</summary>
    public static int Compare(this Problem problem, Solution? one, Solution? other) =>
        one is null || other is null ? (one is null).CompareTo(other is null)
        : problem.Excess(one) != problem.Excess(other) ? problem.Excess(one) - problem.Excess(other)
        : one.Cost.Beats(other.Cost, problem.Metrics) ? -1 : other.Cost.Beats(one.Cost, problem.Metrics) ? 1 : 0;

    /// <summary>The first of the two, unless the other is cheaper.</summary>
    public static Solution? Cheaper(this Problem problem, Solution? one, Solution? other) =>
        problem.Compare(other, one) < 0 ? other : one;

    public static int Excess(this Problem problem, Solution solution) =>
        Math.Max(0, solution.Cost.TwoQubit - problem.MaxTwoQubit ?? 0);

    private static IEnumerable<Solution> Explored(
        Problem problem, HeuristicKind kind, int seed, RoundContext context, CancellationToken cancellation)
    {
        if (Explorer.Of(problem, kind, seed, context, cancellation) is not { Searches: true } explorer
            || (explorer.Best ?? explorer.Construct(all: false)) is not { } first)
            yield break;
        // Where the exact engines may win, a round must not keep its thread from them for long.
        long most = FirstEffort << (WantsOneBeam(problem, first) ? 2 * Doublings
            : problem.Qubits > 28 ? Doublings + 2 : Doublings);
        for (long effort = context.FirstEffort; !cancellation.IsCancellationRequested;
            effort = Math.Min(2 * effort, most))
        {
            long least = Math.Clamp(explorer.LeastEffort, QuickEffort, LongEffort);
            yield return explorer.Round(effort, Math.Max(effort, least));
        }
    }
}
