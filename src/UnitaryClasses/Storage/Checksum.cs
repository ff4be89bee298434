using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CliffordCnf.UnitaryClasses.Storage;

/// <summary>Two CRC-32C sums, of the even and of the odd words. It finds damage at the speed of memory.</summary>
internal struct Checksum()
{
    private uint even = 1, odd = 2;

    public readonly ulong Value => (ulong)odd << 32 | even;

    public static ulong Of(string text)
    {
        var sum = new Checksum();
        foreach (char character in text)
            sum.Add([character]);
        return sum.Value;
    }

    public static ulong Of(ReadOnlySpan<int> numbers)
    {
        var sum = new Checksum();
        sum.Add(MemoryMarshal.Cast<int, ulong>(numbers));
        sum.Add([(ulong)numbers.Length, numbers.IsEmpty ? 0 : (ulong)numbers[^1]]);
        return sum.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<ulong> words)
    {
        (uint next, uint other) = (even, odd);
        foreach (ulong word in words)
            (next, other) = (other, BitOperations.Crc32C(next, word));
        (even, odd) = (next, other);
    }
}
