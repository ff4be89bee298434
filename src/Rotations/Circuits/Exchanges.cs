using CliffordCnf.Problems;
using CliffordCnf.Rotations.Tours;

namespace CliffordCnf.Rotations.Circuits;

/// <summary>
/// A gate like iSWAP makes a move and exchanges its two wires, and a move without the exchange takes two such gates.
/// Where all pairs are alike, exchanges only rename wires, so nearly every move can have one.
/// </summary>
internal static class Exchanges
{
    /// <summary>For each step, whether it exchanges its wires.</summary>
    /// <param name="endsInPlace">
    /// Whether to leave out a few, so that as many wires as can be end where they began.
    /// </param>
    public static bool[] Choose(TourStep[] steps, int wires, bool endsInPlace)
    {
        bool[] swaps = Array.ConvertAll(steps, step => step.IsMove);
        int[] ends = [.. Enumerable.Range(0, wires)], places = [.. ends];
        foreach (TourStep move in steps.Where(step => step.IsMove))
            (ends[move.A], ends[move.B]) = (ends[move.B], ends[move.A]);

        // Leaving one out exchanges two places at the end. If they are in one cycle, that cuts it in two.
        for (int index = 0; index < steps.Length && endsInPlace; index++)
        {
            if (steps[index] is not { IsMove: true, A: int a, B: int b })
                continue;
            (int first, int second, int next) = (places[a], places[b], ends[places[a]]);
            while (next != first && next != second)
                next = ends[next];
            swaps[index] = next == first;
            if (swaps[index])
            {
                (places[a], places[b]) = (second, first);
                continue;
            }
            int[] sources = Permutations.Inverse(ends);
            (ends[sources[first]], ends[sources[second]]) = (second, first);
        }
        return swaps;
    }
}
