using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;
using static CliffordCnf.Exact.FewestGates.PackedRows;
using static CliffordCnf.Exact.FewestGates.PairColours;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// The images of Z without signs and up to one-qubit gates, with the nine gates of the CZ class on each pair as moves.
/// A distance is a lower bound on the two-qubit gates of any circuit whose two-qubit gates are all of that class.
/// </summary>
internal sealed class PairGraph(int n) : IRowGraph
{
    private readonly Move[] moves = [.. Enumerable.Range(0, 9 * n * n)
        .Select(move => new Move(move / 9 / n, (Letter)(move % 3 + 1), move / 9 % n, (Letter)(move / 3 % 3 + 1)))
        .Where(move => move.A < move.B)];

    public int Moves => moves.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PackedRows Apply(int move, in PackedRows rows)
    {
        (int low, int high) = (moves[move].A, moves[move].B);
        (int first, int second) = ((int)moves[move].AxisA, (int)moves[move].AxisB);

        // A row that anticommutes with the chosen letter of one qubit is multiplied by that of the other.
        ulong toHigh = Anticommuting(rows, low, first) << 8 * high, toLow =
            Anticommuting(rows, high, second) << 8 * low;
        return new PackedRows(
            rows.X ^ (ulong)(second & 1) * toHigh ^ (ulong)(first & 1) * toLow,
            rows.Z ^ (ulong)(second >> 1) * toHigh ^ (ulong)(first >> 1) * toLow, 0, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Represent(Span<PackedRows> rows)
    {
        Span<Vector256<ushort>> colours = stackalloc Vector256<ushort>[MostQubits];
        for (int index = 0; index < rows.Length; index++)
        {
            if (index % LaneCount == 0)
                Refine(rows.Slice(index, Math.Min(LaneCount, rows.Length - index)), colours[..n]);
            ReadOnlySpan<ushort> own = MemoryMarshal.Cast<Vector256<ushort>, ushort>(colours)[(index % LaneCount)..];
            PackedRows sorted = rows[index].ZRows.SortedBy(Vector256.Create(
                (uint)own[0], own[LaneCount], own[2 * LaneCount], own[3 * LaneCount],
                own[4 * LaneCount], own[5 * LaneCount], own[6 * LaneCount], own[7 * LaneCount]), n);

            // A one-qubit gate permutes a qubit's x column, its z column and their sum, so the least two stand for all.
            Vector128<byte> x = Vector128.CreateScalar(sorted.X).AsByte(), z =
                Vector128.CreateScalar(sorted.Z).AsByte();
            Vector128<byte> least = Vector128.Min(Vector128.Min(x, z), x ^ z);
            Vector128<byte> most = Vector128.Max(Vector128.Max(x, z), x ^ z);
            rows[index] = new PackedRows(least.AsUInt64()[0], (least ^ most).AsUInt64()[0], 0, 0, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Shapes(ReadOnlySpan<PackedRows> rows, Span<ulong> shapes)
    {
        Span<Vector256<ushort>> colours = stackalloc Vector256<ushort>[n], sums = stackalloc Vector256<ushort>[3];
        ReadOnlySpan<ushort> parts = MemoryMarshal.Cast<Vector256<ushort>, ushort>(sums);
        for (int first = 0; first < rows.Length; first += LaneCount)
        {
            int count = Math.Min(LaneCount, rows.Length - first);
            Refine(rows.Slice(first, count), colours);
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
    private static ulong Anticommuting(in PackedRows rows, int qubit, int letter) =>
        (rows.Z * (ulong)(letter & 1) ^ rows.X * (ulong)(letter >> 1)) >> 8 * qubit & 0xFF;
}
