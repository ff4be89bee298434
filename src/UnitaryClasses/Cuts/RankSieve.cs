using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;
using static CliffordCnf.UnitaryClasses.Vectors.Lanes;

namespace CliffordCnf.UnitaryClasses.Cuts;

/// <summary>The sieve at one vector width, with a lane for each parent. One elimination serves all children.</summary>
/// <remarks>
/// A row on a cut's far outputs, of which there are four at most, fits a byte. A move with the letter p on a near qubit
/// a and q on a far one b adds b's row q to each product of near rows that <em>crosses</em> p: whose letter on a is
/// neither I nor p. If b's row is no product of near rows, the rank rises when some empty product crosses p. If it is
/// one, the rank falls when that crosses p and no empty product does. Any other move keeps the rank.
/// </remarks>
internal sealed unsafe class RankSieve<T> : CutSieve
    where T : unmanaged, IBytes<T>
{
    // No move changes the shortfall by more. It is added to each change, so that none is negative.
    private const byte MostChange = 20;

    // A row is its letters on the far outputs and its tag. Bits i and 4 + i of a tag say whether the product has the
    // X row and the Z row of the i-th near qubit. A near row also has its lowest bit, as a pivot.
    private const int Tag = 1, Pivot = 2, Row = 3;

    private readonly byte[] memory;
    private readonly Edge[] edges;
    private readonly int qubits, near;

    // Each cut's near qubits and then its far ones.
    private readonly int[] cuts;

    // The parents' bytes. By output, by place among the far ones and by row: the row's letter there, in that place's
    // two bits. The near rows. The tags of the empty products, joined, and likewise the differences of their halves.
    private readonly T* bytes, letters, rows, crossed;

    // By near qubit and far qubit, counts of four bits. For each far letter: the rises with Z and with X as the near
    // letter. Then what is to be taken off all of those. Then the same four for Y, two to a vector.
    private readonly T* changes;

    public RankSieve(Space space)
    {
        (edges, qubits, near) = (space.Edges, space.Qubits, space.Qubits / 2);
        cuts = [.. Sides(qubits).SelectMany(side => Enumerable.Range(0, qubits).OrderBy(qubit => ~side >> qubit & 1))];
        const int Letters = 8 * 4 * 16, Changes = 8 * 8 * 6;
        bytes = (T*)Pages.Aligned(sizeof(T) * (32 + Letters + 8 * Row + 2 + Changes), out memory);
        letters = bytes + 32;
        rows = letters + Letters;
        crossed = rows + 8 * Row;
        changes = crossed + 2;
    }

    [MethodImpl(Hot)]
    public override int Narrow(NodeQueue nodes, int cutoff, bool keepsLow)
    {
        for (int first = 0; first < nodes.Count; first += sizeof(T))
        {
            Kernels.Transpose(nodes.Positions + first, bytes, letters);
            Spread();
            new Span<T>(changes, 8 * 6 * qubits).Clear();
            T shortfall = default;
            fixed (int* start = cuts)
            {
                for (int* cut = start; cut < start + cuts.Length; cut += qubits)
                {
                    shortfall = T.AddSaturate(shortfall, Eliminate(cut));
                    for (int far = near; far < qubits; far++)
                        Tally(cut, cut[far]);
                }
            }
            *(T*)(nodes.Cutoffs + first) = shortfall;
            if (cutoff > MostCutoff)
                continue;
            T least = T.SubtractSaturate(T.Of((byte)(cutoff + MostChange)), shortfall);
            Sift(nodes.Awake + first, Math.Min(sizeof(T), nodes.Count - first), least, keepsLow);
        }
        GC.KeepAlive(memory);
        int lowest = byte.MaxValue;
        foreach (byte shortfall in new Span<byte>(nodes.Cutoffs, nodes.Count))
            lowest = Math.Min(lowest, shortfall);
        return lowest;
    }

    [MethodImpl(Hot)]
    private void Spread()
    {
        for (int output = 0; output < qubits; output++)
        {
            T* to = letters + 64 * output;
            for (int row = 0; row < 2 * qubits; row++, to++)
            {
                T* from = bytes + row % 2 * 16 + row / 2;
                T letter = from[0] >> output & T.Of(1) | (from[8] >> output & T.Of(1)) << 1;
                to[0] = letter;
                to[16] = letter << 2;
                to[32] = letter << 4;
                to[48] = letter << 6;
            }
        }
    }

    // A qubit's X row and Z row on the far outputs, each times the near rows before a place that clear their pivots.
    [MethodImpl(Inline)]
    private void Reduce(int* cut, int qubit, T* end, out T x, ref T xTag, out T z, ref T zTag)
    {
        x = z = default;
        T* place = letters + 2 * qubit;
        for (int* far = cut + near, last = cut + qubits; far < last; far++, place += 16)
        {
            T* letter = place + 64 * *far;
            x |= letter[0];
            z |= letter[1];
        }
        for (T* row = rows; row < end; row += Row)
        {
            T pivot = row[Pivot], value = row[0], tag = row[Tag];
            T xLacks = T.Equal(x & pivot, default), zLacks = T.Equal(z & pivot, default);
            x = T.XorUnless(x, value, xLacks);
            xTag = T.XorUnless(xTag, tag, xLacks);
            z = T.XorUnless(z, value, zLacks);
            zTag = T.XorUnless(zTag, tag, zLacks);
        }
    }

    // Brings the near rows to echelon form, and returns how many come out empty.
    [MethodImpl(Hot)]
    private T Eliminate(int* cut)
    {
        T empty = default, either = default, differ = default;
        T* row = rows;
        for (int index = 0; index < near; index++, row += 2 * Row)
        {
            T xTag = T.Of((byte)(1 << index)), zTag = xTag << 4;
            Reduce(cut, cut[index], row, out T x, ref xTag, out T z, ref zTag);
            T pivot = x & default(T) - x, lacks = T.Equal(z & pivot, default);
            z = T.XorUnless(z, x, lacks);
            zTag = T.XorUnless(zTag, xTag, lacks);
            row[0] = x;
            row[Tag] = xTag;
            row[Pivot] = pivot;
            row[Row] = z;
            row[Row + Tag] = zTag;
            row[Row + Pivot] = z & default(T) - z;
            T xIsEmpty = T.Equal(x, default), zIsEmpty = T.Equal(z, default);
            empty -= xIsEmpty + zIsEmpty;
            xTag &= xIsEmpty;
            zTag &= zIsEmpty;
            either |= xTag | zTag;
            differ |= xTag ^ xTag >> 4 | zTag ^ zTag >> 4;
        }
        crossed[0] = either;
        crossed[1] = differ;
        return empty;
    }

    // Adds what the moves between one far qubit and the near ones do to a cut's shortfall. That is 1 if the far row is
    // a product that crosses the letter or if an empty one does, less 1 if an empty one does.
    [MethodImpl(Hot)]
    private void Tally(int* cut, int far)
    {
        T xTag = default, zTag = default;
        Reduce(cut, far, rows + 2 * Row * near, out T x, ref xTag, out T z, ref zTag);
        T either = crossed[0], differ = crossed[1], low = T.Of(15), yTag = xTag ^ zTag;
        T xIn = T.Equal(x, default), zIn = T.Equal(z, default), yIn = T.Equal(x, z);

        // A product crosses Z if it has the X row, X if it has the Z row, and Y if it has one of them.
        T withX = xIn & (either | xTag), withZ = zIn & (either | zTag), withY = yIn & (either | yTag);
        T first = xIn & low & (differ | xTag ^ xTag >> 4) | (zIn & low & (differ | zTag ^ zTag >> 4)) << 4;
        T second = yIn & low & (differ | yTag ^ yTag >> 4) | (differ & low) << 4, ones = T.Of(0x11);
        T* counts = changes + 6 * far;
        for (int* qubit = cut, end = cut + near; qubit < end; qubit++)
        {
            T* count = counts + 48 * *qubit;
            Count(count, ref withX, ones);
            Count(count + 1, ref withZ, ones);
            Count(count + 2, ref withY, ones);
            Count(count + 3, ref either, ones);
            Count(count + 4, ref first, ones);
            Count(count + 5, ref second, ones);
        }
    }

    [MethodImpl(Inline)]
    private static void Count(T* counts, ref T bits, T ones)
    {
        *counts += bits & ones;
        bits >>= 1;
    }

    // What the cuts with one qubit near and the other far add to a move's shortfall.
    [MethodImpl(Inline)]
    private static T Change(T* counts, int nearLetter, int farLetter) => nearLetter switch
    {
        0 => (counts[farLetter] >> 4 & T.Of(15)) - (counts[3] >> 4 & T.Of(15)),
        1 => (counts[farLetter] & T.Of(15)) - (counts[3] & T.Of(15)),
        _ => (counts[4 + farLetter / 2] >> farLetter % 2 * 4 & T.Of(15)) - (counts[5] >> 4 & T.Of(15)),
    };

    [MethodImpl(Hot)]
    [SkipLocalsInit]
    private void Sift(MoveSet* awake, int count, T least, bool keepsLow)
    {
        MoveSet* kept = stackalloc MoveSet[64];
        new Span<MoveSet>(kept, count).Clear();
        ulong flip = keepsLow ? 0 : ulong.MaxValue, used = ulong.MaxValue >> 64 - count;
        least ^= T.Of(128);
        int move = 0;
        foreach ((int a, int b) in edges)
        {
            T* fromA = changes + 6 * (8 * a + b), fromB = changes + 6 * (8 * b + a);
            for (int p = 0; p < 3; p++)
            {
                for (int q = 0; q < 3; q++, move++)
                {
                    T change = T.Of(128 + MostChange) + Change(fromA, p, q) + Change(fromB, q, p);
                    ulong* word = (ulong*)kept + (move >> 6);
                    for (ulong lanes = (T.Less(change, least) ^ flip) & used; lanes != 0; lanes &= lanes - 1)
                        word[4 * BitOperations.TrailingZeroCount(lanes)] |= 1UL << move;
                }
            }
        }
        for (int lane = 0; lane < count; lane++)
            awake[lane] = new MoveSet(awake[lane].Words & kept[lane].Words);
    }
}
