using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>
/// A breadth-first search over classes. Level d holds the first path (see <see cref="MoveSet"/>) to every class at
/// distance d from the start, in order, and a few more paths where a class has two representatives.
/// </summary>
/// <remarks>
/// The start of a first path is the first path to its own class: an earlier one could be continued to the same end.
/// So keeping the least path for each representative loses no first path, and sleep sets stay valid beyond the list.
/// The levels are the same for any number of threads.
/// </remarks>
internal sealed class ClassList
{
    /// <summary>The memory that a listed class takes.</summary>
    public const int BytesEach = ClassSet.BytesEach + 2 * sizeof(long);

    // A path is stored as its parent's place in the level before, times this, plus its last move.
    private const int Stride = MoveSet.Limit;

    private static readonly Pool<NodeQueue> Queues = new(() => new NodeQueue());

    private readonly Space space;
    private readonly PathEnd start;
    private readonly List<long[]> levels = [[0]];
    private readonly ClassSet seen;

    private ClassList(Space space, Position position, int closed)
    {
        (this.space, seen) = (space, new ClassSet(space));
        start = new PathEnd(position, space.Letters.Restrict(space.Order.All, closed), closed);
        seen.Add(position);
    }

    public int Depth => levels.Count - 1;

    /// <summary>The paths in all levels.</summary>
    public long Total { get; private set; } = 1;

    /// <summary>The expected ratio of the next level's size to the last one's.</summary>
    public double Growth => Depth == 0 ? space.Allowed.Length : (double)Count(Depth) / Math.Max(1, Count(Depth - 1));

    /// <summary>The expected effort of <see cref="Deepen"/>.</summary>
    public double NextEffort => Count(Depth) * EffortEach;

    /// <summary>About the effort that all levels took.</summary>
    public double Effort => (Total - Count(Depth)) * EffortEach / 2;

    private double EffortEach => space.Order.Branching * Efforts.Listing;

    public static ClassList FromIdentity(Space space) =>
        new(space, Position.Identity(space.Qubits), space.Rules.CxOnly ? 0 : LetterOrder.AtIdentity);

    public static ClassList From(Space space, Position target) => new(space, target, 0);

    /// <summary>Whether it is expected to fit in so many bytes with one more level.</summary>
    public bool Fits(long bytes) => (Total + Count(Depth) * Growth) * BytesEach <= bytes;

    public int Count(int depth) => levels[depth].Length;

    [MethodImpl(Lanes.Hot)]
    public PathEnd End(int depth, int index)
    {
        Span<int> path = stackalloc int[depth];
        Path(depth, index, path);
        PathEnd end = start;
        foreach (int move in path)
            end = end.After(space, move);
        return end;
    }

    [MethodImpl(Lanes.Hot)]
    public void Path(int depth, long index, Span<int> moves)
    {
        for (; depth > 0; depth--)
        {
            long code = levels[depth][index];
            (index, moves[depth - 1]) = (code / Stride, (int)(code % Stride));
        }
    }

    /// <summary>Adds a level. If the batches are dropped half way, the list cannot be deepened again.</summary>
    /// <param name="narrow">Puts the moves to unwanted children to sleep, and returns its effort.</param>
    public IEnumerable<Batch> Deepen(Func<NodeQueue, long>? narrow = null)
    {
        int parents = Count(Depth);
        long expected = Total + (long)(parents * Growth);
        // A label has the depth on top, so that a class keeps the label of the level where it was first seen.
        ulong firstLabel = (ulong)(Depth + 1) << 48;
        yield return Batch.Over(parents, narrow is null ? EffortEach : 4 * Efforts.Listing, (from, to, _) =>
            Queues.Lend(queue => Expand(from, to, firstLabel, queue, narrow)));
        ulong[] marks = new ulong[((long)parents * Stride + 63) / 64];
        yield return new Batch(ClassSet.Parts, (part, _) =>
        {
            seen.MarkLabels(part, firstLabel, marks);
            return expected / ClassSet.Parts * 15;
        });
        levels.Add(SetBits(marks));
        Total += Count(Depth);
    }

    [MethodImpl(Lanes.Hot)]
    private static long[] SetBits(ulong[] marks)
    {
        int count = 0;
        foreach (ulong word in marks)
            count = checked(count + BitOperations.PopCount(word));
        long[] places = new long[count];
        for (int word = 0, next = 0; word < marks.Length; word++)
            for (ulong bits = marks[word]; bits != 0; bits &= bits - 1)
                places[next++] = 64L * word + BitOperations.TrailingZeroCount(bits);
        return places;
    }

    [MethodImpl(Lanes.Hot)]
    private unsafe long Expand(int from, int to, ulong firstLabel, NodeQueue parents, Func<NodeQueue, long>? narrow)
    {
        Span<byte> moves = stackalloc byte[MoveSet.Limit];
        Span<Position> children = stackalloc Position[MoveSet.Limit];
        Span<ulong> labels = stackalloc ulong[MoveSet.Limit];
        long effort = 0;
        for (int first = from; first < to; first += NodeQueue.Capacity)
        {
            for (parents.Count = 0; parents.Count < Math.Min(NodeQueue.Capacity, to - first);)
                if (End(Depth, first + parents.Count) is var end)
                    parents.Add(end.Position, end.Awake, 0);
            effort += narrow?.Invoke(parents) ?? 0;
            for (int place = 0; place < parents.Count; place++)
            {
                int count = parents.Awake[place].CopyTo(moves);
                for (int index = 0; index < count; index++)
                {
                    children[index] = space.Apply(parents.Positions[place], moves[index]);
                    labels[index] = firstLabel + (ulong)((long)(first + place) * Stride + moves[index]);
                }
                seen.Offer(children[..count], labels);
                effort += Efforts.Replay + count * Efforts.Listing;
            }
        }
        return effort;
    }
}
