using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>
/// The scores of the children of some positions, drawn with a fixed seed. They guide, and prove nothing.
/// </summary>
internal sealed class ScoreSample
{
    private readonly long[] below = new long[Scores.Limit + 1];
    private readonly byte[] moves = new byte[MoveSet.Limit];
    private readonly Space space;
    private int parents;

    private ScoreSample(Space space) => this.space = space;

    /// <summary>The mean number of children of a position.</summary>
    public double Children => (double)below[^1] / Math.Max(1, parents);

    /// <summary>The mean number of children of a listed class.</summary>
    public double ListedChildren { get; private set; }

    /// <summary>The positions two moves beyond the list's last level, as the sweep meets them.</summary>
    public static ScoreSample OfSweep(Space space, ClassList list, int draws)
    {
        var sample = new ScoreSample(space);
        var random = new SplitMix(1);
        for (int draw = 0; draw < draws; draw++)
        {
            PathEnd end = list.End(list.Depth, random.Below(list.Count(list.Depth)));
            int count = end.Awake.CopyTo(sample.moves);
            sample.ListedChildren += (double)count / draws;
            if (count == 0)
                continue;
            end = end.After(space, sample.moves[random.Below(count)]);
            sample.Add(end.Position, end.Awake);
        }
        return sample.Summed();
    }

    /// <summary>
    /// Positions like those that a walk meets. On all pairs those are nearly uniform. On a sparser graph a target
    /// that needs this table may be far from uniform, so each draw is only two and a half times as deep.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static ScoreSample OfWalk(Space space, int depth, int draws)
    {
        var sample = new ScoreSample(space);
        var random = new SplitMix(2);
        Position identity = Position.Identity(space.Qubits), position = identity;
        for (int draw = 0; draw < draws; draw++)
        {
            position = space.Rules.IsComplete ? position : identity;
            for (int steps = !space.Rules.IsComplete ? 5 * depth / 2 : draw == 0 ? 500 : 4; steps > 0; steps--)
                position = space.Apply(position, space.Allowed[random.Next() % (uint)space.Allowed.Length]);
            sample.Add(position, space.Order.All);
        }
        return sample.Summed();
    }

    /// <summary>The share that scores less than this.</summary>
    public double Below(int score) => (double)below[score] / Math.Max(1, below[^1]);

    [MethodImpl(Lanes.Hot)]
    private void Add(Position position, MoveSet children)
    {
        foreach (byte move in moves.AsSpan(0, children.CopyTo(moves)))
            below[space.Scores.Of(space.Apply(position, move)) + 1]++;
        parents++;
    }

    private ScoreSample Summed()
    {
        for (int score = 1; score < below.Length; score++)
            below[score] += below[score - 1];
        return this;
    }
}
