using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// The n or 2n rows of up to eight qubits, without signs. In each word, byte j is qubit j's column and bit i is row i.
/// Rows n to 2n − 1 are in the second pair of words.
/// </summary>
internal readonly record struct PackedRows(ulong X, ulong Z, ulong MoreX, ulong MoreZ)
{
    public const int MostQubits = 8;
    public const ulong EachByte = 0x0101010101010101;

    // Bit i of the index becomes byte i.
    private static readonly ulong[] Spread =
        [.. Enumerable.Range(0, 256).Select(bits => (ulong)Enumerable.Range(0, 8).Sum(i => (bits >> i & 1L) << 8 * i))];

    public static PackedRows Of(Tableau rows)
    {
        int n = rows.Qubits;
        ulong[] words = new ulong[4];
        for (int row = 0; row < rows.Count; row++)
            for (int qubit = 0; qubit < n; qubit++)
                for (int bit = 0; bit < 2; bit++)
                    words[2 * (row / n) + bit] |= ((ulong)rows[row, qubit] >> bit & 1) << (8 * qubit + row % n);
        return new PackedRows(words[0], words[1], words[2], words[3]);
    }

    /// <summary>Whether there are 2n rows: the images of X, and then those of Z.</summary>
    public bool IsUnitary => (MoreX | MoreZ) != 0;

    public (ulong X, ulong Z) ZImages
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => IsUnitary ? (MoreX, MoreZ) : (X, Z);
    }

    /// <summary>A hash that stays the same when the qubits, and their rows with them, are renamed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Shape(int n)
    {
        Vector256<uint> colours = Colours(n);
        return (ulong)Vector256.Sum(Mix(colours)) << 32 | Vector256.Sum(colours);
    }

    /// <summary>A renaming of these rows. Rows that differ by a renaming nearly always give the same one.</summary>
    public PackedRows Sorted(int n) => Renamed(Places(Colours(n), n), n);

    /// <summary>Each qubit's place in the order of the colours, in three bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Places(Vector256<uint> colours, int n)
    {
        Vector256<int> keys = (colours << 3 | Vector256<uint>.Indices).AsInt32();
        int places = 0;
        for (int qubit = 0; qubit < n; qubit++)
            places |= BitOperations.PopCount((1u << n) - 1 & Vector256.LessThan(keys,
                Vector256.Create(keys[qubit])).ExtractMostSignificantBits()) << 3 * qubit;
        return places;
    }

    /// <summary>These rows with each qubit, and its rows with it, moved to its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public PackedRows Renamed(int places, int n) => IsUnitary
        ? new(Renamed(X, places, n), Renamed(Z, places, n), Renamed(MoreX, places, n), Renamed(MoreZ, places, n))
        : new(Renamed(X, places, n), Renamed(Z, places, n), 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Renamed(ulong word, int places, int n)
    {
        ulong columns = 0, result = 0;
        for (int qubit = 0; qubit < n; qubit++)
            columns |= (word >> 8 * qubit & 0xFF) << 8 * (places >> 3 * qubit & 7);
        for (int qubit = 0; qubit < n; qubit++)
            result |= (columns >> qubit & EachByte) << (places >> 3 * qubit & 7);
        return result;
    }

    /// <summary>Colour refinement: each qubit's colour sums up the others' colours and its letters with them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Vector256<uint> Colours(int n)
    {
        ulong[] spread = Spread;
        Links links = default;
        for (int qubit = 0; qubit < n; qubit++)
        {
            ulong letters = Letters(spread, X, Z, qubit);
            if (IsUnitary)
                letters |= Letters(spread, MoreX, MoreZ, qubit) << 4;
            links[qubit] = Mix(Lanes(letters) + (Lanes(1UL << 8 * qubit) << 8) + Vector256.Create(512u));
        }
        Vector256<uint> colours = Vector256.Create(0x78DDE6C5u);
        for (int round = 0; round < 2; round++)
        {
            Vector256<uint> sum = Vector256<uint>.Zero;
            for (int qubit = 0; qubit < n; qubit++)
                sum += links[qubit] * Vector256.Create(colours[qubit]);
            colours = Mix(sum);
        }
        return colours;
    }

    /// <summary>Byte i: row i's letter on the qubit, and the qubit's row's letter on i.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Letters(ulong[] spread, ulong x, ulong z, int qubit) =>
        spread[(byte)(x >> 8 * qubit)] | spread[(byte)(z >> 8 * qubit)] << 1
        | (x >> qubit & EachByte) << 2 | (z >> qubit & EachByte) << 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Lanes(ulong bytes) =>
        Vector256.WidenLower(Vector128.WidenLower(Vector128.CreateScalar(bytes).AsByte()).ToVector256Unsafe());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Mix(Vector256<uint> value)
    {
        value = (value ^ value >>> 16) * 0x9E3779B1u;
        return value ^ value >>> 13;
    }

    [InlineArray(MostQubits)]
    private struct Links
    {
        private Vector256<uint> first;
    }
}
