using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.UnitaryClasses.Layers;

/// <summary>
/// For each number of slots up to a depth, a test that no position within so many slots of the goal fails.
/// </summary>
internal sealed class LayerTable
{
    // A sweep meets most classes more than once, so a key gets more bits than it seems to.
    private const double UsualShare = 0.6, LeastShare = 0.2;

    private readonly LayerRules rules;
    private readonly LayerList list;
    private readonly double bitsPerKey;
    private readonly List<Level> levels = [];
    private readonly Func<long> bytes;
    private long filterBytes;

    /// <param name="bytes">Gives the most memory for its list and its filters.</param>
    public LayerTable(LayerRules rules, Func<long> bytes, double bitsPerKey)
    {
        (this.rules, this.bitsPerKey, this.bytes) = (rules, bitsPerKey, bytes);
        list = new LayerList(rules, Position.Identity(rules.Space.Qubits), () => bytes() / 3);
        levels.Add(Started(0, 64));
    }

    /// <summary>In slots.</summary>
    public int Depth => levels.Count - 1;

    /// <summary>Whether every position that can reach the goal at all is fewer layers from it than this.</summary>
    public bool EndsBefore(int layers) => list.Depth <= layers && list.Count(list.Depth) == 0;

    /// <summary>The expected effort of <see cref="Grow"/>; infinite if the memory does not allow it.</summary>
    public double NextEffort => Depth / rules.Width > list.Depth
        ? list.IsFull ? double.PositiveInfinity : list.NextEffort
        : NextKeys * bitsPerKey * LeastShare > SpareBits ? double.PositiveInfinity : NextKeys * Efforts.Probe;

    private double SpareBits => 8.0 * (bytes() / 3 * 2 - filterBytes);

    private double NextKeys => list.Count(Depth / rules.Width) * rules.Layers(Depth % rules.Width + 1);

    public Level this[int slots] => levels[slots];

    /// <summary>Adds a slot, or else lists the classes that the next slot starts from.</summary>
    public IEnumerable<Batch> Grow(Pool<LayerSweeper> sweepers)
    {
        (int layers, int moves) = (Depth / rules.Width, Depth % rules.Width + 1);
        if (layers > list.Depth)
        {
            foreach (Batch batch in list.Deepen(sweepers))
                yield return batch with { Label = $"listing the classes of depth {layers}" };
            yield break;
        }
        Level level = Started(layers, Math.Min(NextKeys * bitsPerKey * UsualShare, SpareBits));
        int openings = list.Openings(layers);
        Batch sweep = Batch.Over(openings, NextKeys * Efforts.Probe / Math.Max(1, openings), (from, to, _) =>
            sweepers.Lend(sweeper =>
                sweeper.Sweep(list, layers, from, to, moves, (nodes, _) => level.Store(rules.Space, nodes))));
        yield return sweep with { Label = $"table of depth {layers} + {moves}/{rules.Width}" };
        levels.Add(level);
        filterBytes += (long)level.Filter.Words.Length * sizeof(ulong);
    }

    // A level with the listed classes themselves, which are within any number of further slots.
    private Level Started(int layers, double bits)
    {
        var level = new Level(Filter.OfBits(bits), Scores.Limit);
        var nodes = new NodeQueue();
        for (int index = 0; index < list.Count(layers); nodes.Count = 0)
        {
            for (; index < list.Count(layers) && nodes.Count < NodeQueue.Capacity; index++)
                nodes.Add(list[layers, index], default, rules.Space.Scores.Of(list[layers, index]));
            level.Store(rules.Space, nodes);
        }
        return level;
    }
}
