using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Tours;

/// <summary>Each axis after some moves, pulled back to the string that it was before them, without its sign.</summary>
/// <remarks>A string has the x bit of wire w at place 2w and its z bit at 2w + 1, in blocks of 32 bits.</remarks>
internal sealed class Frame
{
    private readonly uint[] strings;

    public Frame(int wires)
    {
        Blocks = BlocksFor(wires);
        strings = new uint[4 * wires * Blocks];
        for (int axis = 0; axis < 4 * wires; axis++)
            strings[axis * Blocks + (axis >> 6)] = (uint)(axis & 3) << 2 * (axis >> 2);
    }

    public int Blocks { get; }

    public Span<uint> this[int axis] => strings.AsSpan(axis * Blocks, Blocks);

    public static int BlocksFor(int wires) => (wires + 15) >> 4;

    /// <summary>A string's letter on a wire.</summary>
    public static int LetterOf(ReadOnlySpan<uint> text, int wire) => (int)(text[wire >> 4] >> 2 * wire & 3);

    /// <summary>The wires on which a string has a letter, ascending.</summary>
    public static int[] Support(ReadOnlySpan<uint> text)
    {
        var wires = new List<int>();
        for (int block = 0; block < text.Length; block++)
            for (uint rest = (text[block] | text[block] >> 1) & 0x55555555; rest != 0; rest &= rest - 1)
                wires.Add(16 * block + BitOperations.TrailingZeroCount(rest) / 2);
        return [.. wires];
    }

    public static void Write(Pauli pauli, Span<uint> text)
    {
        text.Clear();
        foreach (int wire in pauli.Support())
            text[wire >> 4] |= (uint)pauli[wire] << 2 * wire;
    }

    public static bool Anticommute(ReadOnlySpan<uint> first, ReadOnlySpan<uint> second)
    {
        uint odd = 0;
        for (int block = 0; block < first.Length; block++)
            odd ^= (first[block] & second[block] >> 1) ^ (first[block] >> 1 & second[block]);
        return (BitOperations.PopCount(odd & 0x55555555) & 1) != 0;
    }

    public void Apply(TourStep move)
    {
        Spread(move.First, move.Second);
        Spread(move.Second, move.First);
    }

    // The two other letters of an axis's wire take on the move's other axis.
    private void Spread(int axis, int other)
    {
        int next = (axis & ~3) + (axis & 3) % 3 + 1, last = next ^ axis & 3;
        for (int block = 0; block < Blocks; block++)
        {
            strings[next * Blocks + block] ^= strings[other * Blocks + block];
            strings[last * Blocks + block] ^= strings[other * Blocks + block];
        }
    }
}
