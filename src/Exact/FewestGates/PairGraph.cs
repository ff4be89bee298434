using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;
using static CliffordCnf.Exact.FewestGates.PackedRows;
using static CliffordCnf.Exact.FewestGates.PairColours;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// Rows up to one-qubit gates after them, and for a unitary before them too, with the nine gates of the CZ class on
/// each pair as moves. A distance is a lower bound on the two-qubit gates of a circuit that has no others.
/// </summary>
internal sealed class PairGraph(int n) : IRowGraph
{
    // Of the ways to order each input's rows that their colours leave open, so many are compared.
    private const int MostOrders = 64;

    private readonly Move[] moves = [.. Enumerable.Range(0, 9 * n * n)
        .Select(move => new Move(move / 9 / n, (Letter)(move % 3 + 1), move / 9 % n, (Letter)(move / 3 % 3 + 1)))
        .Where(move => move.A < move.B)];

    public int Moves => moves.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackedRows Apply(int move, in PackedRows rows)
    {
        (ulong x, ulong z) = Apply(moves[move], rows.X, rows.Z);
        (ulong moreX, ulong moreZ) = Apply(moves[move], rows.MoreX, rows.MoreZ);
        return new PackedRows(x, z, moreX, moreZ);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Represent(Span<PackedRows> rows)
    {
        Span<Vector256<ushort>> colours = stackalloc Vector256<ushort>[MostQubits];
        Span<Vector256<ushort>> rowColours = stackalloc Vector256<ushort>[3 * n];
        Span<ushort> inputs = stackalloc ushort[3 * n];
        for (int index = 0; index < rows.Length; index++)
        {
            int lane = index % LaneCount;
            if (lane == 0)
                Refine(rows.Slice(index, Math.Min(LaneCount, rows.Length - index)), colours[..n], rowColours);
            ReadOnlySpan<ushort> own = MemoryMarshal.Cast<Vector256<ushort>, ushort>(colours)[lane..];
            int places = Places(Vector256.Create(
                (uint)own[0], own[LaneCount], own[2 * LaneCount], own[3 * LaneCount],
                own[4 * LaneCount], own[5 * LaneCount], own[6 * LaneCount], own[7 * LaneCount]), n);
            PackedRows sorted = rows[index].Renamed(places, n);
            own = MemoryMarshal.Cast<Vector256<ushort>, ushort>(rowColours)[lane..];
            for (int row = 0; sorted.IsUnitary && row < inputs.Length; row++)
                inputs[3 * (places >> row / 3 * 3 & 7) + row % 3] = own[row * LaneCount];
            rows[index] = Least(sorted, sorted.IsUnitary ? inputs : [], MostOrders);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Shapes(ReadOnlySpan<PackedRows> rows, Span<ulong> shapes)
    {
        Span<Vector256<ushort>> colours = stackalloc Vector256<ushort>[n], sums = stackalloc Vector256<ushort>[3];
        Span<Vector256<ushort>> rowColours = stackalloc Vector256<ushort>[3 * n];
        ReadOnlySpan<ushort> parts = MemoryMarshal.Cast<Vector256<ushort>, ushort>(sums);
        for (int first = 0; first < rows.Length; first += LaneCount)
        {
            int count = Math.Min(LaneCount, rows.Length - first);
            Refine(rows.Slice(first, count), colours, rowColours);
            for (int part = 0; part < sums.Length; part++)
            {
                sums[part] = default;
                foreach (ref Vector256<ushort> colour in colours)
                    sums[part] += colour = Mix(colour);
            }
            for (int lane = 0; lane < count; lane++)
                shapes[first + lane] =
                    parts[lane] | (ulong)parts[LaneCount + lane] << 16 | (ulong)parts[2 * LaneCount + lane] << 48;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Refine(
        ReadOnlySpan<PackedRows> sets, Span<Vector256<ushort>> colours, Span<Vector256<ushort>> rowColours)
    {
        if (sets[0].IsUnitary)
            UnitaryColours.Refine(sets, colours, rowColours);
        else
            PairColours.Refine(sets, colours);
    }

    /// <summary>
    /// A gate before an input permutes its three rows. This gives the least result of the orders that sort them by
    /// colour, for the inputs whose colours are given, and tries no more than <paramref name="orders"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static PackedRows Least(in PackedRows rows, ReadOnlySpan<ushort> colours, int orders)
    {
        if (colours.IsEmpty)
            return WithLeastColumns(rows);
        ReadOnlySpan<ushort> own = colours[^3..];
        int ties = own[0] == own[1] && own[1] == own[2] ? 6
            : own[0] == own[1] || own[1] == own[2] || own[0] == own[2] ? 2 : 1;
        ulong input = EachByte << colours.Length / 3 - 1;
        ReadOnlySpan<ulong> x = [rows.X & input, rows.MoreX & input, (rows.X ^ rows.MoreX) & input];
        ReadOnlySpan<ulong> z = [rows.Z & input, rows.MoreZ & input, (rows.Z ^ rows.MoreZ) & input];
        var least = new PackedRows(ulong.MaxValue, 0, 0, 0);
        for (int order = 0; order < 6; order++)
        {
            int first = order / 2, second = (first + 1 + order % 2) % 3;
            if (own[first] > own[second] || own[second] > own[3 - first - second])
                continue;
            PackedRows other = Least(new PackedRows(rows.X ^ x[0] ^ x[first], rows.Z ^ z[0] ^ z[first],
                rows.MoreX ^ x[1] ^ x[second], rows.MoreZ ^ z[1] ^ z[second]), colours[..^3], orders / ties);
            if (other.X != least.X ? other.X < least.X : other.Z != least.Z ? other.Z < least.Z
                : other.MoreX != least.MoreX ? other.MoreX < least.MoreX : other.MoreZ < least.MoreZ)
                least = other;
            if (ties > orders)
                break;
        }
        return least;
    }

    /// <summary>A gate after a qubit permutes its x column, its z column and their sum. Two stand for all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static PackedRows WithLeastColumns(in PackedRows rows)
    {
        Vector128<ushort> x = Widened(rows.X) << 8 | Widened(rows.MoreX);
        Vector128<ushort> z = Widened(rows.Z) << 8 | Widened(rows.MoreZ);
        Vector128<ushort> least = Vector128.Min(Vector128.Min(x, z), x ^ z);
        Vector128<ushort> middle = least ^ Vector128.Max(Vector128.Max(x, z), x ^ z);
        Vector128<ulong> high = Vector128.Narrow(least >>> 8, middle >>> 8).AsUInt64();
        Vector128<ulong> low = Vector128.Narrow(least, middle).AsUInt64();
        return new PackedRows(high[0], high[1], low[0], low[1]);

        static Vector128<ushort> Widened(ulong bytes) => Vector128.WidenLower(Vector128.CreateScalar(bytes).AsByte());
    }

    /// <summary>A row that anticommutes with the move's letter on one qubit takes up that on the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong X, ulong Z) Apply(Move move, ulong x, ulong z)
    {
        (int first, int second) = ((int)move.AxisA, (int)move.AxisB);
        ulong toHigh = Anticommuting(x, z, move.A, first) << 8 * move.B;
        ulong toLow = Anticommuting(x, z, move.B, second) << 8 * move.A;
        return (x ^ (ulong)(second & 1) * toHigh ^ (ulong)(first & 1) * toLow,
            z ^ (ulong)(second >> 1) * toHigh ^ (ulong)(first >> 1) * toLow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Anticommuting(ulong x, ulong z, int qubit, int letter) =>
        (z * (ulong)(letter & 1) ^ x * (ulong)(letter >> 1)) >> 8 * qubit & 0xFF;
}
