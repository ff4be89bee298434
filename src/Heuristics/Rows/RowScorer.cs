using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Rows;

/// <summary>
/// Offers the moves that lighten one row pair, the focus, scored by what they do to the lightest others.
/// </summary>
/// <remarks>
/// A move changes two columns, so its score takes one table entry per row pair. An entry holds all nine lanes.
/// </remarks>
internal sealed class RowScorer(RowPosition shape, Attempt attempt, bool dense)
{
    private const int MostRows = 32, LeastWires = 24;

    // The sum over all scored rows must fit a lane.
    private const float Range = 30_000;

    // Per key of the effects, the change in weight in each lane.
    private static readonly Vector256<short>[] Changes = [.. Enumerable.Range(0, 768).Select(key =>
        Vector256.Create([.. Enumerable.Range(0, Vector256<short>.Count)
            .Select(lane => lane < Move.Lanes ? RowPosition.Effects[lane][key].Weight : (short)0)]))];

    // The most wires of a row pair among which moves are tried.
    private readonly int mostWires = (int)(LeastWires * Math.Sqrt(attempt.Size));
    private readonly uint lanes = attempt.Problem.Gates.IsCxOnly ? Move.CxLanes : (1u << Move.Lanes) - 1;
    private readonly int[] wires = new int[shape.Wires + 1], rows = new int[MostRows + 1];
    private readonly byte[] touched = new byte[shape.Rows];
    private readonly ushort[] keysA = new ushort[(shape.Wires + 1) * MostRows];
    private readonly ushort[] keysB = new ushort[(shape.Wires + 1) * MostRows];
    private readonly Vector256<short>[] slopes = new Vector256<short>[2 * MostRows];

    /// <summary>
    /// Writes the lightest open row pairs, lightest first, and returns their number. The span's last place is scratch.
    /// </summary>
    /// <param name="among">If not empty, only the row pairs with a byte other than 0 count.</param>
    /// <param name="salt">Orders those of equal weight.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Lightest(RowPosition position, Span<int> lightest, ReadOnlySpan<byte> among, int salt)
    {
        int count = 0, most = lightest.Length - 1, limit = int.MaxValue;
        for (int row = 0; row < position.Rows; row++)
        {
            int weight = position.Weight(row), key = weight << 16 | row ^ salt, place = count;
            if (key >= limit || weight == 0 || !among.IsEmpty && among[row] == 0)
                continue;
            for (; place > 0 && lightest[place - 1] > key; place--)
                lightest[place] = lightest[place - 1];
            lightest[place] = key;
            count = Math.Min(count + 1, most);
            limit = count == most ? lightest[most - 1] : limit;
        }
        foreach (ref int key in lightest[..count])
            key = key & 0xFFFF ^ salt;
        return count;
    }

    /// <param name="scores">By weight, what a row pair adds to <paramref name="score"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(RowPosition position, int focus, float score, float[] scores, RowBeam offers)
    {
        int sampled = Sample(position, focus), count = Gather(position, focus, sampled);
        float unit = Scale(position, count, scores);
        attempt.Meter.Add(
            sampled * sampled * (count + 8) / 2 + (sampled / 8 + 6) * position.Rows + 2 * position.Wires + 500);

        // Keys stay within the table by construction, and this loop is where the search spends its time.
        ref Vector256<short> changes = ref Changes[0], slope = ref slopes[0];
        Vector256<short> limit = Limit();
        for (int first = 0; first < sampled; first++)
        {
            ref ushort onA = ref keysA[first * MostRows];
            int finishedA = position.Finished[wires[first]];
            for (int second = 0; second < first; second++)
            {
                ref ushort onB = ref keysB[second * MostRows];
                Vector256<short> sum = default;
                for (nint row = 0; row < count; row++)
                {
                    Vector256<short> change =
                        Unsafe.Add(ref changes, Unsafe.Add(ref onA, row) + Unsafe.Add(ref onB, row));
                    sum += change * Unsafe.Add(ref slope, 2 * row)
                        + Vector256.Abs(change) * Unsafe.Add(ref slope, 2 * row + 1);
                }
                Vector256<short> wanted = Vector256.LessThan(sum, limit) & Unsafe.Add(ref changes, onA + onB) >> 15;
                if (wanted == default)
                    continue;
                wanted &= Vector256.Equals(
                    Changes[finishedA] | Changes[position.Finished[wires[second]] << 4], Vector256<short>.Zero);
                for (uint rest = wanted.ExtractMostSignificantBits() & lanes; rest != 0; rest &= rest - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(rest);
                    offers.Offer(score + unit * sum[lane], Move.InLane(wires[first], wires[second], lane));
                    limit = Limit();
                }
            }
        }

        Vector256<short> Limit() =>
            Vector256.Create((short)Math.Clamp((offers.Limit - score) / unit + 1, short.MinValue, short.MaxValue));
    }

    // Puts the focus's wires first in the list: its home, one that no finished row holds, and others at random.
    private int Sample(RowPosition position, int focus)
    {
        int count = position.Support(focus, wires), home = position.Homes[focus], taken = 0;
        if (home >= 0 && position[focus, home] == 0)
            wires[count++] = home;
        if (count <= mostWires)
            return count;
        if (home >= 0)
            Take(Array.IndexOf(wires, home));
        if (Array.FindIndex(wires, taken, count - taken, wire => position.Finished[wire] == 0) is >= 0 and int vacant)
            Take(vacant);
        while (taken < mostWires)
            Take(attempt.Random.Next(taken, count));
        return taken;

        void Take(int place) => (wires[taken], wires[place], taken) = (wires[place], wires[taken], taken + 1);
    }

    // Chooses the rows to score, the focus first, and copies their keys on the sampled wires.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Gather(RowPosition position, int focus, int sampled)
    {
        Array.Fill(touched, dense ? (byte)1 : (byte)0);
        for (int place = 0; place < sampled && !dense; place++)
        {
            ReadOnlySpan<byte> column = position.Column(wires[place]);
            Span<ulong> words = MemoryMarshal.Cast<byte, ulong>(touched.AsSpan());
            ReadOnlySpan<ulong> others = MemoryMarshal.Cast<byte, ulong>(column);
            for (int word = 0; word < words.Length; word++)
                words[word] |= others[word];
            for (int row = 8 * words.Length; row < column.Length; row++)
                touched[row] |= column[row];
        }
        (touched[focus], rows[0]) = (0, focus);

        // Among many dense rows, few are lighter than chance.
        int most = !dense ? MostRows : position.Open > 100 ? 8 : position.Open > 28 ? 12 : 20;
        int count = 1 + Lightest(position, rows.AsSpan(1, most), touched, 0);
        for (int place = 0; place < sampled; place++)
        {
            ReadOnlySpan<byte> column = position.Column(wires[place]);
            for (int index = 0, at = place * MostRows; index < count; index++, at++)
            {
                int cell = column[rows[index]], home = position.Homes[rows[index]] == wires[place] ? 256 : 0;
                (keysA[at], keysB[at]) = ((ushort)(cell + home), (ushort)(16 * cell + 2 * home));
            }
        }
        return count;
    }

    // A change c of ±1 costs c × the first slope + |c| × the second. Returns the score of one unit of a lane.
    private float Scale(RowPosition position, int count, float[] scores)
    {
        float total = 1e-9f;
        foreach (int row in rows.AsSpan(0, count))
            total += scores[position.Weight(row)] - scores[position.Weight(row) - 1];
        for (int index = 0; index < count; index++)
        {
            int weight = position.Weight(rows[index]);
            float up = scores[weight + 1] - scores[weight], down = scores[weight - 1] - scores[weight];
            slopes[2 * index] = Vector256.Create((short)((up - down) / total * (Range / 2)));
            slopes[2 * index + 1] = Vector256.Create((short)((up + down) / total * (Range / 2)));
        }
        return total / Range;
    }
}
