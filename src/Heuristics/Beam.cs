using System.Numerics;
using System.Runtime.CompilerServices;

namespace CliffordCnf.Heuristics;

/// <summary>
/// The beam search. Level by level, it takes the best choices on offer, drops the positions that it has seen lately,
/// and lets the others offer their own choices. A method derives from it, and supplies a position and a score.
/// </summary>
/// <remarks>
/// Only two levels of positions are kept, and the choices that led to all earlier ones. A choice is offered with an
/// estimate of its score, so a method need not build a child to rank it. An instance searches once.
/// </remarks>
/// <param name="width">The positions kept per level.</param>
/// <param name="seed">Breaks ties between offers.</param>
/// <param name="surplus">Offers kept per place. Many are the same position, reached in another order.</param>
internal abstract class Beam<TPosition, TChoice>(int width, int seed, EffortMeter meter, int surplus = 3)
    where TPosition : class
{
    /// <summary>The score of a position at which a path ends.</summary>
    protected const float Done = float.NegativeInfinity;

    private readonly Shortlist<(int Parent, TChoice Choice)> offers = new(surplus * width);
    private readonly List<(int Parent, TChoice Choice)> taken = [];
    private readonly List<(int Parent, TChoice Choice)[]> trail = [];
    private readonly ulong[] seen = new ulong[BitOperations.RoundUpToPowerOf2(4 * (uint)width + 1024)];
    private (float Score, int Level, int Index) best = (float.MaxValue, 0, 0);
    private uint noise = (uint)seed;

    /// <summary>The search ends after so many levels that bring no lower score.</summary>
    public int Patience { get; set; } = int.MaxValue;

    public int MostLevels { get; init; } = int.MaxValue;

    protected int Width => width;

    /// <summary>The number of choices that led to the position in hand.</summary>
    protected int Level => trail.Count;

    /// <summary>The place of the position in hand in its level. Lower places had better offers.</summary>
    protected int Index { get; private set; }

    /// <summary>No offer with this score or more will be kept.</summary>
    public float Limit => offers.Limit;

    /// <summary>The choices that the level in hand is made from, best first.</summary>
    protected IEnumerable<TChoice> Choices => taken.Select(offer => offer.Choice);

    /// <summary>The widest beam that stays within about 120 MB.</summary>
    public static int Widest(long positionBytes, int levels) =>
        (int)Math.Max(1, 120_000_000L / (2 * positionBytes + (4L + Unsafe.SizeOf<TChoice>()) * levels + 240));

    /// <summary>The choices to the first position that is done, or else to the one with the lowest score.</summary>
    /// <exception cref="OperationCanceledException">The meter has ended the search.</exception>
    public TChoice[] Search(TPosition root) =>
        Ends(root).Select(end => Path(end.Level, end.Index)).FirstOrDefault() ?? BestPath();

    /// <summary>The choices to the position with the lowest score, once the search has ended.</summary>
    public TChoice[] BestPath() => Path(best.Level, best.Index);

    /// <summary>
    /// Each position that is done, as the search meets it. It is overwritten once the search goes on, but its
    /// <see cref="Path"/> stays.
    /// </summary>
    public IEnumerable<(TPosition Position, int Level, int Index)> Ends(TPosition root)
    {
        TPosition?[] parents = new TPosition?[width], children = new TPosition?[width];
        parents[0] = root;
        IsNew(root);
        if (Visit(root))
            yield return (root, 0, 0);
        while (Level < MostLevels && Level - best.Level < Patience && offers.Drain(taken).Count > 0 && Advance())
        {
            trail.Add(new (int, TChoice)[Math.Min(width, taken.Count)]);
            Index = 0;
            for (int next = 0; next < taken.Count && Index < width; next++)
            {
                (int parent, TChoice choice) = trail[^1][Index] = taken[next];
                TPosition child = children[Index] = Take(parents[parent]!, choice, children[Index]);
                if (!IsNew(child))
                    continue;
                if (Visit(child))
                    yield return (child, Level, Index);
                Index++;
            }
            // The root is the caller's, and must not be overwritten.
            parents[0] = Level == 1 ? null : parents[0];
            (parents, children) = (children, parents);
        }
    }

    /// <summary>The choices from the root to a position that was kept.</summary>
    public TChoice[] Path(int level, int index)
    {
        var choices = new TChoice[level];
        while (level-- > 0)
            (index, choices[level]) = trail[level][index];
        return choices;
    }

    /// <summary>The position after a choice.</summary>
    /// <param name="spare">A position that is no longer needed, whose memory may be used; or null.</param>
    protected abstract TPosition Take(TPosition parent, TChoice choice, TPosition? spare);

    /// <summary>Positions with one hash count as one. That can cost a better path, and nothing else.</summary>
    protected abstract ulong Hash(TPosition position);

    /// <summary>How far the position is from its end, or <see cref="Done"/>.</summary>
    protected abstract float Score(TPosition position);

    /// <summary>Calls <see cref="Offer"/> for the choices of the position that was just scored.</summary>
    protected abstract void Expand(TPosition position, float score);

    /// <summary>Called before each level is built. False ends the search.</summary>
    protected virtual bool Advance() => true;

    /// <summary>Offers a choice from the position in hand.</summary>
    public void Offer(float score, TChoice choice)
    {
        // A little noise breaks ties, which would otherwise favour the same few wires.
        noise = noise * 1664525 + 1013904223;
        offers.Offer(score + (noise >> 22) * 3e-6f, (Index, choice));
    }

    /// <summary>For scores that do not compare between levels: makes the best position one of those to come.</summary>
    protected void ForgetBest() => best.Score = float.MaxValue;

    /// <summary>Counts effort, in the units of the meter.</summary>
    protected void Spend(long effort) => meter.Add(effort);

    private bool IsNew(TPosition position)
    {
        ulong hash = Hash(position);
        ref ulong slot = ref seen[hash & (ulong)(seen.Length - 1)];
        bool isNew = slot != ~hash;
        slot = ~hash;
        return isNew;
    }

    // Returns whether the position is done.
    private bool Visit(TPosition position)
    {
        meter.ThrowIfCancelled();
        float score = Score(position);
        if (score == Done)
            return true;
        if (score < best.Score - 1e-3f)
            best = (score, Level, Index);
        if (Level < MostLevels)
            Expand(position, score);
        return false;
    }
}
