using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;
using static CliffordCnf.UnitaryClasses.Vectors.Lanes;

namespace CliffordCnf.UnitaryClasses.Nodes;

/// <summary>The expander at one vector width. It takes a group in as many <em>parts</em> as that needs.</summary>
/// <remarks>
/// The methods are small and pass their results through aligned memory, because the compiler would otherwise run out
/// of registers and spill to the unaligned stack. Sums wrap, and come out right since every score fits a byte. Scores
/// are kept plus 128, so that a signed comparison orders them.
/// </remarks>
internal sealed unsafe class ScoreExpander<T> : Expander
    where T : unmanaged, IBytes<T>
{
    // A qubit has these vectors, three of each, by letter: its rows' x bits, their z bits, the points of its two
    // other rows, and the score without those.
    private const int Z = 3, Lost = 6, Rest = 9, Qubit = 12;

    // Places in the room: two tables for a row's points; the cut-offs; the parents' bytes, and later those of their
    // sleep sets; room to transpose them; the qubits.
    private const int Tables = 0, Cutoffs = 2, Bytes = 3, Scratch = Bytes + 32, Qubits = Scratch + 16;

    private readonly T* room;

    // By move: the children's scores, and the lanes in which they are below the cut-off.
    private readonly byte* allScores;
    private readonly ulong* allBelow;
    private readonly Edge[] edges;
    private readonly int qubits;
    private readonly ulong flip;
    private ulong used;

    public ScoreExpander(Space space, MoveOrder order, bool keepsLow)
        : base(space, order, Qubits + Qubit * space.Qubits + space.Moves.Length + MoveSet.Limit / 8)
    {
        (edges, qubits, flip) = (space.Edges, space.Qubits, keepsLow ? 0 : ulong.MaxValue);
        room = (T*)Room;
        allScores = Room + 64 * (Qubits + Qubit * qubits);
        allBelow = (ulong*)(allScores + GroupSize * space.Moves.Length);
        Vector256<byte> points = space.Scores.Points;
        for (int place = 0; place < 2 * sizeof(T); place++)
            Room[place] = IsDirect ? points[int.PopCount(place)]
                : place < sizeof(T) ? (byte)int.PopCount(place % 16) : points[place % 16];
    }

    private interface IRowPoints
    {
        static abstract T Of(T supports, T first, T second);
    }

    // Whether one instruction looks up a row's points among all 128 supports.
    private bool IsDirect => sizeof(T) == 64 && qubits < 8;

    [MethodImpl(Hot)]
    protected override byte* Score(NodeQueue parents, int first, int count, ulong* anyAwake, byte* list)
    {
        for (int lane = 0; lane < count; lane += sizeof(T))
        {
            Kernels.Transpose(parents.Positions + first + lane, room + Bytes, room + Scratch);
            room[Cutoffs] = *(T*)(parents.Cutoffs + first + lane) ^ T.Of(128);
            if (IsDirect)
                Score<BySupport>(anyAwake, lane);
            else
                Score<ByWeight>(anyAwake, lane);
        }
        if (sizeof(T) == 64)
            Kernels.Transpose(parents.Awake + first, room + Bytes, room + Scratch);
        (ulong flips, ulong lanes) = (flip, used = ulong.MaxValue >> GroupSize - count);
        ulong* below = allBelow;
        for (int word = 0; word < 4; word++)
        {
            for (ulong awake = anyAwake[word]; awake != 0; awake &= awake - 1)
            {
                nint move = 64 * word + BitOperations.TrailingZeroCount(awake);
                *list = (byte)move;
                list += ((below[move] ^ flips) & lanes) != 0 ? 1 : 0;
            }
        }
        return list;
    }

    // Writes each candidate and steps on only if it is awake, because a branch on that would often be mispredicted.
    [MethodImpl(Hot)]
    protected override byte* Take(byte* list, byte* end, NodeQueue parents, int first, ref Link* links, Link* full)
    {
        if (sizeof(T) == 64)
            return Compress(list, end, first, ref links, full);
        Link* link = links;
        for (; list < end && link <= full; list++)
        {
            uint move = *list;
            byte* score = allScores + GroupSize * move;
            uint* words = (uint*)(parents.Awake + first) + (move >> 5);
            for (ulong bits = (allBelow[move] ^ flip) & used; bits != 0; bits &= bits - 1)
            {
                nuint lane = (uint)BitOperations.TrailingZeroCount(bits);
                *link = new Link(score[lane] ^ 128u, move, (uint)first + (uint)lane);
                link += words[8 * lane] >> (int)move & 1;
            }
        }
        links = link;
        return list;
    }

    // AVX-512 gathers the wanted lanes in one instruction.
    [MethodImpl(Hot)]
    private byte* Compress(byte* list, byte* end, int first, ref Link* links, Link* full)
    {
        Link* link = links;
        Vector512<byte>* awake = (Vector512<byte>*)room + Bytes, byMove = (Vector512<byte>*)allScores;
        // A wanted score is so far from the start of its lane's range as is less than the range's width.
        Vector512<byte> sign = Vector512.Create((byte)128), cutoffs = ((Vector512<byte>*)room)[Cutoffs] ^ sign;
        Vector512<byte> starts = (flip == 0 ? default : cutoffs) ^ sign, widths = (flip == 0 ? cutoffs : ~cutoffs)
            & Vector512.LessThan(Vector512<byte>.Indices, Vector512.Create((byte)BitOperations.PopCount(used)));
        // Link k takes its score from byte k of one vector, and its parent from byte k of another.
        Vector512<byte> picks = (Vector512<uint>.Indices * 0x10001 + Vector512.Create(64u << 16)).AsByte();
        for (; list < end && link <= full; list++)
        {
            nuint move = *list;
            Vector512<byte> all = byMove[move], bit = Vector512.Create((byte)(1 << (int)(move & 7)));
            Vector512<byte> wanted =
                Vector512.LessThan(all - starts, widths) & Vector512.Equals(awake[move >> 3] & bit, bit);
            Vector512<byte> scores = Avx512Vbmi2.Compress(default, wanted, all ^ sign);
            Vector512<byte> lanes = Avx512Vbmi2.Compress(default, wanted, Vector512<byte>.Indices);
            Vector512<uint> common = Vector512.Create(new Link(0, (uint)move, (uint)first).Bits);
            Link* to = link;
            link += BitOperations.PopCount(wanted.ExtractMostSignificantBits());
            Vector512<byte> next = picks;
            do
            {
                Vector512<uint> picked = Avx512Vbmi.PermuteVar64x8x2(scores, next, lanes).AsUInt32();
                ((picked & Vector512.Create(0xFF00FFu)) + common).Store((uint*)to);
                next += Vector512.Create((byte)16);
            }
            while ((to += 16) < link);
        }
        links = link;
        return list;
    }

    [MethodImpl(Hot)]
    private void Score<TPoints>(ulong* anyAwake, int lane)
        where TPoints : struct, IRowPoints
    {
        T first = room[Tables], second = room[Tables + 1], score = T.Of(128);
        T* rows = room + Qubits, own = rows, from = room + Bytes, end = rows + Qubit * qubits;
        for (; own < end; own += Qubit, from++)
        {
            T x0 = from[0], z0 = from[8], x1 = from[16], z1 = from[24], x2 = x0 ^ x1, z2 = z0 ^ z1;
            T points0 = TPoints.Of(x0 | z0, first, second), points1 = TPoints.Of(x1 | z1, first, second);
            T points2 = TPoints.Of(x2 | z2, first, second);
            own[0] = x0;
            own[1] = x1;
            own[2] = x2;
            own[Z] = z0;
            own[Z + 1] = z1;
            own[Z + 2] = z2;
            own[Lost] = points1 + points2;
            own[Lost + 1] = points0 + points2;
            own[Lost + 2] = points0 + points1;
            score += points0 + points1 + points2;
        }
        for (own = rows; own < end; own += Qubit)
        {
            own[Rest] = score - own[Lost];
            own[Rest + 1] = score - own[Lost + 1];
            own[Rest + 2] = score - own[Lost + 2];
        }
        ScoreEdges<TPoints>(anyAwake, lane);
    }

    [MethodImpl(Hot)]
    private void ScoreEdges<TPoints>(ulong* anyAwake, int lane)
        where TPoints : struct, IRowPoints
    {
        T first = room[Tables], second = room[Tables + 1];
        T* rows = room + Qubits, cutoffs = room + Cutoffs;
        byte* scores = allScores + lane, masks = (byte*)allBelow + lane / 8;
        nint move = -9;
        foreach (Edge edge in edges)
        {
            if (!HasEdge(anyAwake, move += 9))
                continue;
            // The points of each row p of a times each row q of b.
            T* a = rows + Qubit * edge.First, b = rows + Qubit * edge.Second;
            T x = a[0], z = a[Z];
            T e00 = TPoints.Of(x ^ b[0] | z ^ b[Z], first, second);
            T e01 = TPoints.Of(x ^ b[1] | z ^ b[Z + 1], first, second);
            T e02 = TPoints.Of(x ^ b[2] | z ^ b[Z + 2], first, second);
            x = a[1];
            z = a[Z + 1];
            T e10 = TPoints.Of(x ^ b[0] | z ^ b[Z], first, second);
            T e11 = TPoints.Of(x ^ b[1] | z ^ b[Z + 1], first, second);
            T e12 = TPoints.Of(x ^ b[2] | z ^ b[Z + 2], first, second);
            x = a[2];
            z = a[Z + 2];
            T e20 = TPoints.Of(x ^ b[0] | z ^ b[Z], first, second);
            T e21 = TPoints.Of(x ^ b[1] | z ^ b[Z + 1], first, second);
            T e22 = TPoints.Of(x ^ b[2] | z ^ b[Z + 2], first, second);

            // Move (p, q) replaces the two other rows of a by their products with row q of b, and likewise for b.
            T with0 = e00 + e10 + e20 - b[Lost], with1 = e01 + e11 + e21 - b[Lost + 1];
            T with2 = e02 + e12 + e22 - b[Lost + 2], sum = e00 + e01 + e02 + a[Rest];
            byte* to = scores + GroupSize * move, below = masks + 8 * move;
            Note(sum - e00 + (with0 - e00), cutoffs, to, below, 0);
            Note(sum - e01 + (with1 - e01), cutoffs, to, below, 1);
            Note(sum - e02 + (with2 - e02), cutoffs, to, below, 2);
            sum = e10 + e11 + e12 + a[Rest + 1];
            Note(sum - e10 + (with0 - e10), cutoffs, to, below, 3);
            Note(sum - e11 + (with1 - e11), cutoffs, to, below, 4);
            Note(sum - e12 + (with2 - e12), cutoffs, to, below, 5);
            sum = e20 + e21 + e22 + a[Rest + 2];
            Note(sum - e20 + (with0 - e20), cutoffs, to, below, 6);
            Note(sum - e21 + (with1 - e21), cutoffs, to, below, 7);
            Note(sum - e22 + (with2 - e22), cutoffs, to, below, 8);
        }
    }

    [MethodImpl(Inline)]
    private static void Note(T score, T* cutoffs, byte* scores, byte* below, int move)
    {
        *(T*)(scores + GroupSize * move) = score;
        ulong bits = T.Less(score, *cutoffs);
        if (sizeof(T) == 64)
            *(ulong*)(below + 8 * move) = bits;
        else if (sizeof(T) == 32)
            *(uint*)(below + 8 * move) = (uint)bits;
        else
            *(ushort*)(below + 8 * move) = (ushort)bits;
    }

    private readonly struct BySupport : IRowPoints
    {
        [MethodImpl(Inline)]
        public static T Of(T supports, T first, T second) => Unsafe.BitCast<Vector512<byte>, T>(
            Avx512Vbmi.PermuteVar64x8x2(Unsafe.BitCast<T, Vector512<byte>>(first),
                Unsafe.BitCast<T, Vector512<byte>>(supports), Unsafe.BitCast<T, Vector512<byte>>(second)));
    }

    private readonly struct ByWeight : IRowPoints
    {
        [MethodImpl(Inline)]
        public static T Of(T supports, T first, T second) => T.Lookup(second, T.PopCounts(supports, first));
    }
}
