using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Exact.StateClasses.Forms;
using CliffordCnf.Stabilizer;
using static CliffordCnf.Exact.StateClasses.Forms.SitePartition;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>
/// A hash of how many words of each low weight a position has, where a weight counts the planes with a letter other
/// than I. All members of a class share it. It is coarse, but one pass over a position's words gives it for all its
/// neighbours, since a move changes a weight by one at most.
/// </summary>
internal sealed class WeightCounts
{
    // Weights are counted up to the first at which a random position has so many words.
    private const int Words = 40, Slots = 3 * RowSpace.MostColumns / 2;

    private readonly SitePartition partition;
    private readonly uint[] values = new uint[Stride + 2];
    private readonly int heaviest;

    // By slot, which is three times a plane and a letter, and by two slots: what the hash gains if the weights of all
    // words with those letters rise, or fall.
    private readonly uint[] rise = new uint[Slots];
    private readonly (uint Rise, uint Fall)[] pairs = new (uint, uint)[Slots * Slots];

    public WeightCounts(SitePartition partition)
    {
        this.partition = partition;
        double words = Math.Pow(2, partition.Rows - 2 * partition.Planes);
        while (words < Words && heaviest < partition.Planes)
        {
            words *= 3.0 * (partition.Planes - heaviest) / ++heaviest;
            values[heaviest] = (uint)(Math.Sqrt(heaviest + 0.3) % 1 * uint.MaxValue);
        }
    }

    /// <summary>The hash of the loaded position.</summary>
    public uint Own { get; private set; }

    /// <summary>Whether it saves time: the moves must be many, and refinement slow.</summary>
    public static bool Pays(StateSpace space) => space is { Cuts: null, Partition: { Planes: > 0, Rows: >= 8 } };

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Load(in RowSpace position)
    {
        // A word has its x bits in the low half and its z bits in the high one.
        Span<uint> rows = stackalloc uint[RowSpace.MostRows + 1];
        for (int column = 0; column < 2 * partition.Planes; column++)
            for (int bits = position[column]; bits != 0; bits &= bits - 1)
                rows[BitOperations.TrailingZeroCount(bits)] |= 1u << column / 2 + 16 * (column % 2);
        Array.Clear(rise);
        Array.Clear(pairs);
        Own = 0;
        for (uint index = 1, end = 1u << partition.Rows, word = 0, most = (uint)heaviest + 1; index < end; index++)
        {
            word ^= rows[BitOperations.TrailingZeroCount(index)];
            if (uint.PopCount((ushort)(word | word >> 16)) - 1 < most)
                Add(word);
        }
    }

    /// <summary>The hash of the loaded position after a move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public uint After(PointMove move) =>
        move.Class == GateClass.Swap ? Own : Own + Gain(move.First, move.Second) + Gain(move.Second, move.First);

    // A word that anticommutes with the one point's letter is multiplied by the other's. That makes it heavier if it
    // had I on the other plane, and lighter if it had that very letter.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Gain(int from, int to)
    {
        uint gain = 0;
        int chosen = Slot(from), plane = from % Stride, target = 3 * (to % Stride);
        for (int slot = 3 * plane; slot < 3 * plane + 3; slot++)
        {
            if (slot == chosen)
                continue;
            ReadOnlySpan<(uint Rise, uint Fall)> with = pairs.AsSpan(slot * Slots + target, 3);
            gain += rise[slot] - with[0].Rise - with[1].Rise - with[2].Rise + with[to / Stride].Fall;
        }
        return gain;
    }

    private static int Slot(int point) => 3 * (point % Stride) + point / Stride;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Add(uint word)
    {
        // A letter has the number of the point that reports anticommutation with it: Z, X, Y.
        Span<byte> slots = stackalloc byte[16];
        int weight = 0;
        for (uint support = (ushort)(word | word >> 16); support != 0; support &= support - 1)
        {
            int plane = BitOperations.TrailingZeroCount(support);
            slots[weight++] = (byte)(3 * plane + (word >> plane & 1) * (1 + (word >> 16 + plane & 1)));
        }
        uint up = values[weight + 1] - values[weight], down = values[weight - 1] - values[weight];
        Own += values[weight];
        foreach (byte slot in slots[..weight])
        {
            rise[slot] += up;
            Span<(uint Rise, uint Fall)> with = pairs.AsSpan(slot * Slots);
            foreach (byte other in slots[..weight])
                with[other] = (with[other].Rise + up, with[other].Fall + down);
        }
    }
}
