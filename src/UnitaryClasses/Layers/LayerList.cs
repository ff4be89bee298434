using System.Runtime.CompilerServices;
using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Layers;

/// <summary>
/// A breadth-first search over classes, by layers. Level d has a member of every class that is d layers from the
/// start, the highest scores first, and a few more where a class has two representatives.
/// </summary>
/// <remarks>An <em>opening</em> is a member of a level and the first move of a layer, numbered in that order.</remarks>
internal sealed unsafe class LayerList
{
    // A member's place in the set, in its level, and in the level's unsorted copy, with the room that is kept free.
    private const int BytesEach = 2 * ClassSet.BytesEach + 3 * 48;

    private readonly LayerRules rules;
    private readonly Space space;
    private readonly ClassSet seen;
    private readonly List<Member[]> levels;
    private readonly Func<long> bytes;
    private long members, room;

    /// <param name="bytes">Gives the most memory that it may take.</param>
    public LayerList(LayerRules rules, Position start, Func<long> bytes)
    {
        (this.rules, space, seen) = (rules, rules.Space, new ClassSet(rules.Space));
        levels = [[new Member(start, 0, 0, 0)]];
        this.bytes = bytes;
        seen.Add(start);
    }

    public int Depth => levels.Count - 1;

    /// <summary>Whether a level did not fit in memory, after which the list cannot be deepened.</summary>
    public bool IsFull => members > room;

    /// <summary>The expected effort of <see cref="Deepen"/>.</summary>
    public double NextEffort => Count(Depth) * rules.Layers(rules.Width) * Efforts.Listing;

    public int Count(int depth) => levels[depth].Length;

    public int Openings(int depth) => Count(depth) * space.Allowed.Length;

    public Position this[int depth, int index] => levels[depth][index].Position;

    /// <summary>Adds the positions after some openings to an empty queue.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Open(int depth, int from, int to, NodeQueue queue)
    {
        (Member[] level, byte[] moves) = (levels[depth], space.Allowed);
        for (int opening = from; opening < to; opening++)
        {
            (int index, int move) = (opening / moves.Length, moves[opening % moves.Length]);
            Position position = space.Apply(level[index].Position, move);
            queue.Add(position, rules.Order.After(rules.Order.All, move), space.Scores.Of(position), move);
        }
    }

    /// <summary>The moves from the start to the member that an opening has.</summary>
    public List<int> PathTo(int depth, int opening)
    {
        List<int> path = [];
        for (int index = opening / space.Allowed.Length; depth > 0; index = levels[depth--][index].Parent)
            for (int place = levels[depth][index].Moves - 1; place >= 0; place--)
                path.Insert(0, (byte)(levels[depth][index].Layer >> 8 * place));
        return path;
    }

    /// <summary>Adds a level, unless the list turns out to be full.</summary>
    public IEnumerable<Batch> Deepen(Pool<LayerSweeper> sweepers)
    {
        List<Member> found = [];
        room = Math.Min(bytes() / BytesEach, int.MaxValue / MoveSet.Limit);
        Batch batch = Batch.Over(Openings(Depth), NextEffort / Math.Max(1, Openings(Depth)), (from, to, _) =>
            sweepers.Lend(sweeper => sweeper.Sweep(this, Depth, from, to, rules.Width, (nodes, moves) =>
                Offer(sweeper, nodes, moves, found))));
        yield return batch with { IsOver = () => IsFull };
        if (IsFull)
            yield break;
        byte[] scores = new byte[found.Count];
        for (int index = 0; index < scores.Length; index++)
            scores[index] = space.Scores.Of(found[index].Position);
        int[] order = Scores.HighestFirst(scores);
        var level = new Member[order.Length];
        for (int index = 0; index < level.Length; index++)
            level[index] = found[order[index]];
        levels.Add(level);
    }

    [MethodImpl(Lanes.Hot)]
    private long Offer(LayerSweeper sweeper, NodeQueue nodes, int moves, List<Member> found)
    {
        for (int place = 0; place < nodes.Count && !IsFull; place++)
        {
            if (!seen.Add(nodes.Positions[place]))
                continue;
            int parent = sweeper.Trace(moves, place, out uint layer) / space.Allowed.Length;
            lock (found)
            {
                found.Add(new Member(nodes.Positions[place], parent, layer, moves));
                members++;
            }
        }
        return nodes.Count * Efforts.Listing;
    }

    /// <param name="Parent">Its place in the level before.</param>
    /// <param name="Layer">The moves from there, a byte each, the first lowest.</param>
    private readonly record struct Member(Position Position, int Parent, uint Layer, int Moves);
}
