using System.Numerics;
using System.Runtime.CompilerServices;

namespace CliffordCnf.Heuristics;

/// <summary>The places of the set bits in some words, ascending.</summary>
internal ref struct SetBits(ReadOnlySpan<ulong> words)
{
    private readonly ReadOnlySpan<ulong> words = words;
    private ulong rest;
    private int word = -1;

    public int Current { get; private set; }

    public readonly SetBits GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (rest == 0)
        {
            if (++word >= words.Length)
                return false;
            rest = words[word];
        }
        Current = 64 * word + BitOperations.TrailingZeroCount(rest);
        rest &= rest - 1;
        return true;
    }
}
