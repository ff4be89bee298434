using CliffordCnf.Problems;

namespace CliffordCnf.Heuristics;

/// <summary>
/// Many short runs of two methods in a row. From another start, a search on the best circuit's unitary is bound to that
/// circuit's choices within the start's code, however wide its beam. So each run here completes a new draft.
/// </summary>
internal static class Restarts
{
    // The largest size of the first method, and the size of the second.
    private const int MostFirstSize = 4, SecondSize = 16;

    /// <summary>The shortest draft of as many runs as the effort allows. There may be none.</summary>
    public static IEnumerable<Solution> Drafts(Attempt attempt, Method first, Method second)
    {
        Solution? best = null;
        do
        {
            attempt.Meter.Add(2000L * attempt.Problem.Qubits);
            best = first.Drafts(attempt with { Size = 1 + attempt.Random.Next(MostFirstSize) })
                .SelectMany(Completed).Append(best).MinBy(draft => draft?.Cost.TwoQubit);
        }
        while (attempt.Meter.Left > 0);
        return best is null ? [] : [best];

        IEnumerable<Solution> Completed(Solution draft) => second
            .Drafts(attempt with { Drafter = attempt.Drafter.Completed(draft), Best = draft, Size = SecondSize })
            .Select(each => Drafter.After(draft, each));
    }
}
