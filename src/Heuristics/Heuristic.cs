using CliffordCnf.Heuristics.Beams;
using CliffordCnf.Heuristics.CxOnly;
using CliffordCnf.Heuristics.Layouts;
using CliffordCnf.Heuristics.Sliced;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Heuristics;

/// <summary>
/// Upper bounds for a normalised problem. Every solution is finished, and meets all constraints but
/// <see cref="Problem.MaxTwoQubit"/>.
/// </summary>
internal static class Heuristic
{
    /// <summary>How often the effort of <see cref="Rounds"/> doubles.</summary>
    public const int Doublings = 12;

    // In the units of Explorer. A first circuit gets a narrow beam if that takes no more than QuickEffort.
    private const long FirstEffort = 500_000, MostEffort = FirstEffort << Doublings, QuickEffort = 30_000_000;

    // The beams for all pairs begin at the first of these widths, and work alone past the second.
    private const int LeastQubitsForAllPairs = 10, MostQubitsForBoth = 14;

    // Past this width a first circuit comes from eliminations alone, and only their best drafts are finished.
    private const int MostQubitsForQuickBeams = 100;

    /// <summary>
    /// A quick circuit, the same on every call. Cancellation leaves out all but the fastest method.
    /// Null for <see cref="HeuristicKind.None"/>, and if no circuit is known to exist.
    /// </summary>
    public static Solution? First(Problem problem, HeuristicKind kind, CancellationToken cancellation = default)
    {
        if (kind == HeuristicKind.None || !problem.HasOnly(Feature.TwoEnds))
            return null;
        if (problem.Device.ChoosesLayout)
            return new LayoutHeuristic(problem, kind, seed: 0, cancellation).First();
        bool hasBeams = kind is HeuristicKind.Auto or HeuristicKind.Beam, allPairs = hasBeams && UsesAllPairs(problem);
        Solution? best = null;
        if (problem.Gates.IsCxOnly && !(allPairs && problem.Qubits > MostQubitsForQuickBeams))
        {
            best = Cheapest(problem, [CxOnlyHeuristic.Best(problem, null, 1, cancellation),
                kind == HeuristicKind.Ag ? null : CxOnlyHeuristic.Best(problem, new Random(0), 1, cancellation)]);
            if (!allPairs)
                return best;
        }
        if (Restriction.Of(problem) is { } restrictions)
            return Cheapest(
                problem, restrictions.Select(each => Back(problem, each, First(each.Problem, kind, cancellation))));
        if (Drafter.Of(problem) is not { } drafter)
            return null;
        if (!hasBeams)
            return Finisher.Finish(
                problem, drafter.Draft(kind == HeuristicKind.Ag ? Elimination.RowByRow : Elimination.Greedy));

        List<Solution> drafts = Eliminations(drafter, cancellation);
        if (problem.Qubits > MostQubitsForQuickBeams)
            drafts = [drafts.MinBy(draft =>
                problem.Metrics[0].IsDepth() ? draft.Cost.TwoQubitDepth : draft.Cost.TwoQubit)!];
        foreach (Solution draft in drafts)
            Keep(best is not null && cancellation.IsCancellationRequested ? null : Finisher.Finish(problem, draft));
        drafter = drafter with { Cancellation = cancellation };
        if (problem.From is not null)
            Keep(Attempt(() => Finisher.Finish(problem, Drafter.After(
                best!, drafter.Completed(best!).Draft(allPairs ? Elimination.Prefixes : Elimination.Greedy)))));

        // On two qubits, finishing has already merged all gates into the fewest.
        if (UsesExplorer(problem) && problem.Qubits > 2 && best!.Cost.TwoQubit > 1
            && new Explorer(drafter, best, seed: 0) is { LeastEffort: <= QuickEffort } explorer)
            Keep(Attempt(() => explorer.Round(FirstEffort / 8, cancellation)));
        if (allPairs && problem.Qubits is >= LeastQubitsForAllPairs and <= MostQubitsForQuickBeams
            && best!.Cost.TwoQubit > problem.Qubits)
            Keep(Attempt(() => new AllPairsExplorer(drafter, best, seed: 0, new())
                .Round(4 * FirstEffort, cancellation)));
        return best;

        void Keep(Solution? other) => best = Cheapest(problem, [best, other]);
    }

    /// <summary>
    /// Whether one beam should have all threads and all the time: so for the count of a dense unitary on all pairs.
    /// </summary>
    public static bool WantsOneBeam(Problem problem, Solution? best) => problem.IsUnitary && UsesAllPairs(problem)
        && !UsesExplorer(problem) && problem.Qubits <= SlicedBeam.MostQubits && !problem.Metrics[0].IsDepth()
        && best?.Cost.TwoQubit > problem.Qubits * problem.Qubits / (problem.Gates.IsCxOnly ? 12 : 6);

    /// <summary>
    /// The user's own circuit, in the problem's gates and tidied. Null if it leaves the coupling graph or does not
    /// solve the problem. It is no worse than the given one if that meets the constraints.
    /// </summary>
    public static Solution? Adopt(Problem problem, Solution given) => Replay.RowFault(problem, given) is not null ? null
        : problem.Device.ChoosesLayout ? new LayoutHeuristic(problem, HeuristicKind.Auto, seed: 0, default).Moved(given)
        : Finisher.TryFinish(problem, given, out Solution? finished, out _) ? finished
        : null;

    /// <summary>
    /// Beam searches of doubling effort, from about a millisecond to some seconds, and then ever more of that size.
    /// Without a context the sequence depends on the seed alone. It ends on cancellation, and a round that finds
    /// nothing of use gives null. It is empty for the kinds without a beam, on a coupling graph beyond
    /// <see cref="PositionShape.MostQubits"/> qubits, and if no circuit is known to exist.
    /// </summary>
    public static IEnumerable<Solution?> Rounds(Problem problem, HeuristicKind kind, int seed,
        RoundContext? context = null, CancellationToken cancellation = default)
    {
        if (kind is not (HeuristicKind.Auto or HeuristicKind.Beam) || problem.Qubits < 2
            || cancellation.IsCancellationRequested || !problem.HasOnly(Feature.TwoEnds))
            return [];
        if (problem.Device.ChoosesLayout)
            return new LayoutHeuristic(problem, kind, seed, cancellation).Rounds();
        if (problem.Gates.IsCxOnly && !UsesAllPairs(problem))
        {
            var random = new Random(seed);
            return Enumerable.Range(0, problem.Qubits > PositionShape.MostQubits ? 0 : int.MaxValue)
                .Select(round => CxOnlyHeuristic.Best(problem, random, 4 << Math.Min(round, Doublings), cancellation))
                .TakeWhile(found => found is not null && !cancellation.IsCancellationRequested);
        }
        return Restriction.Of(problem) is not { } restrictions ? Beams(problem, seed, context ?? new(), cancellation)
            : restrictions.Take(1).SelectMany(each =>
                Rounds(each.Problem, kind, seed, null, cancellation).Select(found => Back(problem, each, found)));
    }

    private static bool UsesAllPairs(Problem problem) => AllPairsBeams.Take(problem) && (problem.Gates.IsCxOnly
        ? problem.Qubits > 3 && Restriction.Of(problem) is null
        : problem.Qubits >= LeastQubitsForAllPairs);

    // Only its beams know layers of a unitary, the other classes of gate, and the way from another start.
    private static bool UsesExplorer(Problem problem) =>
        !problem.Gates.IsCxOnly && problem.Qubits <= PositionShape.MostQubits
        && (!UsesAllPairs(problem) || problem.Qubits <= MostQubitsForBoth || problem.Metrics[0].IsDepth()
            || !problem.Gates.OnlyCzClass || problem.From is not null);

    // The first always comes to its end, since there must be a circuit.
    private static List<Solution> Eliminations(Drafter drafter, CancellationToken cancellation)
    {
        Problem problem = drafter.Problem;
        bool merges = AllPairsBeams.Take(problem) && problem.Qubits > Eliminator.FewestWiresForPrefixes;
        List<Solution> drafts = [drafter.Draft(merges ? Elimination.Prefixes : Elimination.Greedy)];
        drafter = drafter with { Cancellation = cancellation };
        if (merges)
            Try(Elimination.Greedy);
        if (!problem.FixesRows)
            Try(Elimination.Sparse);
        if (!problem.FixesRows && drafter.CouplingGraph.IsComplete
            && (problem.Qubits <= MostQubitsForQuickBeams || problem.Metrics[0].IsDepth()))
            Try(Elimination.Shallow);
        if (problem.IsUnitary && problem.Qubits <= MostQubitsForQuickBeams)
            Try(Elimination.Greedy, inverse: true);
        return drafts;

        void Try(Elimination manner, bool inverse = false)
        {
            if (!cancellation.IsCancellationRequested && Attempt(() => drafter.Draft(manner, inverse)) is { } draft)
                drafts.Add(draft);
        }
    }

    private static Solution? Back(Problem task, Restriction restriction, Solution? found) =>
        found is null ? null : Finisher.Finish(task, restriction.Back(found));

    private static Solution? Cheapest(Problem problem, IEnumerable<Solution?> found) => found.Aggregate(
        (Solution?)null, (best, next) =>
            best is null || next?.Cost.Beats(best.Cost, problem.Metrics) == true ? next : best);

    private static IEnumerable<Solution?> Beams(
        Problem problem, int seed, RoundContext context, CancellationToken cancellation)
    {
        if (!UsesExplorer(problem) && !UsesAllPairs(problem) || Drafter.Of(problem) is not { } drafter)
            yield break;
        drafter = drafter with { Cancellation = cancellation };
        Solution? first =
            UsesExplorer(problem) ? Attempt(() => Finisher.Finish(problem, drafter.Draft(Elimination.Greedy)))
            : context.Best() ?? Attempt(() => drafter.Draft(Elimination.Prefixes));
        if (first is null)
            yield break;
        Explorer? explorer = UsesExplorer(problem) ? new(drafter, first, seed) : null;
        AllPairsExplorer? allPairs = UsesAllPairs(problem) ? new(drafter, first, seed, context) : null;
        WeightedBeam? weighted = problem.Metrics[0].IsWeight() && WeightedBeam.Suits(problem)
            && drafter.CouplingGraph.Components.Count == 1 && problem.Gates.Has(GateClass.Cz)
            ? new(problem, problem.Device) : null;
        var random = new Random(seed);

        // Where the exact engines may win, a round must not keep its thread from them for long.
        long most = WantsOneBeam(problem, first) ? MostEffort << Doublings
            : problem.Qubits > 2 * MostQubitsForBoth ? 4 * MostEffort : MostEffort;
        for (long effort = Math.Max(FirstEffort, explorer?.LeastEffort ?? 0); ; effort = Math.Min(2 * effort, most))
        {
            Solution? found = Cheapest(problem, [
                Attempt(() => explorer?.Round(Math.Min(effort, MostEffort), cancellation)),
                Attempt(() => allPairs?.Round(effort, cancellation)),
                Attempt(() => weighted?.Search(Math.Min(effort, MostEffort) / 500,
                    (context.Best() ?? first).Cost.TwoQubit, random, cancellation))]);
            if (found is not null || !cancellation.IsCancellationRequested)
                yield return found;
            if (cancellation.IsCancellationRequested)
                yield break;
        }
    }

    // Null if it was cancelled.
    private static Solution? Attempt(Func<Solution?> method)
    {
        try
        {
            return method();
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
