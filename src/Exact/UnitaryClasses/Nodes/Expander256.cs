using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Exact.UnitaryClasses.Positions;
using static CliffordCnf.Exact.UnitaryClasses.Positions.Lanes;

namespace CliffordCnf.Exact.UnitaryClasses.Nodes;

/// <summary>The expander for AVX2 and for all other processors. It takes a group in two halves of 32.</summary>
/// <remarks>
/// The methods are small and pass their results through aligned memory, because the compiler would otherwise run out
/// of registers and spill to the unaligned stack. Sums wrap, and come out right since every score fits a byte.
/// </remarks>
internal sealed unsafe class Expander256 : Expander
{
    // A qubit has these vectors, three of each, by letter: its rows' x bits, their z bits, the points of its two
    // other rows, and the score without those, plus 128 so that signed comparison orders scores.
    private const int Z = 3, Lost = 6, Rest = 9, Qubit = 12;

    private readonly Vector256<byte>* constants, bytes, halfWay, rows;

    // By move and then by half: the children's scores plus 128, and the lanes in which they are below the cut-off.
    private readonly Vector256<byte>* allScores;
    private readonly ulong* allBelow;
    private readonly Edge[] edges;
    private readonly int qubits;
    private readonly ulong flip;
    private ulong used;

    public Expander256(Space space, MoveOrder order, bool keepsLow)
        : base(space, order, (4 + 32 + 16 + Qubit * space.Qubits) / 2 + space.Moves.Length + MoveSet.Limit / 8)
    {
        (edges, qubits, flip) = (space.Edges, space.Qubits, keepsLow ? 0 : ulong.MaxValue);
        constants = (Vector256<byte>*)Room;
        bytes = constants + 4;
        halfWay = bytes + 32;
        rows = halfWay + 16;
        allScores = rows + Qubit * qubits;
        allBelow = (ulong*)(allScores + 2 * space.Moves.Length);
        constants[0] = Vector256.Create((byte)15);
        constants[1] = PopCounts(From(lane => lane % 16));
        constants[2] = space.Scores.Points;
    }

    [MethodImpl(Hot)]
    protected override byte* Score(NodeQueue parents, int first, int count, ulong* anyAwake, byte* list)
    {
        for (int half = 0; 32 * half < count; half++)
        {
            Load(parents.Positions + first + 32 * half, parents.Cutoffs + first + 32 * half);
            for (int edge = 0; edge < edges.Length; edge++)
                if (HasEdge(anyAwake, 9 * edge))
                    Score(edges[edge], allScores + 18 * edge + half, (uint*)(allBelow + 9 * edge) + half);
        }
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
        Link* link = links;
        for (; list < end && link <= full; list++)
        {
            uint move = *list;
            byte* score = (byte*)(allScores + 2 * move);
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

    // Takes in 32 positions, and a score to compare each one's children with.
    [MethodImpl(Hot)]
    private void Load(Position* positions, byte* cutoffs)
    {
        Transpose(positions);
        Vector256<byte> nibble = constants[0], counts = constants[1], points = constants[2];
        Vector256<byte> score = Vector256.Create((byte)128);
        constants[3] = score ^ Vector256.Load(cutoffs);
        Vector256<byte>* own = rows, from = bytes, end = rows + Qubit * qubits;
        for (; own < end; own += Qubit, from++)
        {
            Vector256<byte> x0 = from[0], z0 = from[8], x1 = from[16], z1 = from[24];
            Vector256<byte> points0 = Points(x0 | z0, nibble, counts, points);
            Vector256<byte> points1 = Points(x1 | z1, nibble, counts, points);
            Vector256<byte> points2 = Points((x0 ^ x1) | (z0 ^ z1), nibble, counts, points);
            own[0] = x0;
            own[1] = x1;
            own[2] = x0 ^ x1;
            own[Z] = z0;
            own[Z + 1] = z1;
            own[Z + 2] = z0 ^ z1;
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
    }

    // Scores the nine moves on an edge, into every second vector and mask.
    [MethodImpl(Hot)]
    private void Score(Edge edge, Vector256<byte>* scores, uint* below)
    {
        // First the points of each row of a times each row of b.
        Vector256<byte>* a = rows + Qubit * edge.First, b = rows + Qubit * edge.Second;
        Vector256<byte> nibble = constants[0], counts = constants[1], points = constants[2];
        Vector256<byte> x0 = b[0], x1 = b[1], x2 = b[2], z0 = b[Z], z1 = b[Z + 1], z2 = b[Z + 2];
        for (Vector256<byte>* row = a, products = scores; row < a + 3; row++, products += 6)
        {
            Vector256<byte> x = row[0], z = row[Z];
            products[0] = Points((x ^ x0) | (z ^ z0), nibble, counts, points);
            products[2] = Points((x ^ x1) | (z ^ z1), nibble, counts, points);
            products[4] = Points((x ^ x2) | (z ^ z2), nibble, counts, points);
        }

        // Move (p, q) replaces the two other rows of a by their products with row q of b, and likewise for b.
        Vector256<byte> with0 = scores[0] + scores[6] + scores[12] - b[Lost];
        Vector256<byte> with1 = scores[2] + scores[8] + scores[14] - b[Lost + 1];
        Vector256<byte> with2 = scores[4] + scores[10] + scores[16] - b[Lost + 2];
        Vector256<sbyte> cutoffs = constants[3].AsSByte();
        for (Vector256<byte>* row = a; row < a + 3; row++, scores += 6, below += 6)
        {
            Vector256<byte> e0 = scores[0], e1 = scores[2], e2 = scores[4], sum = e0 + e1 + e2 + row[Rest];
            below[0] = Below(scores[0] = sum + with0 - e0 - e0, cutoffs);
            below[2] = Below(scores[2] = sum + with1 - e1 - e1, cutoffs);
            below[4] = Below(scores[4] = sum + with2 - e2 - e2, cutoffs);
        }
    }

    [MethodImpl(Inline)]
    private static uint Below(Vector256<byte> scores, Vector256<sbyte> cutoffs) =>
        Vector256.GreaterThan(cutoffs, scores.AsSByte()).ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    private static Vector256<byte> Points(
        Vector256<byte> supports, Vector256<byte> nibble, Vector256<byte> counts, Vector256<byte> points) => Lookup(
        points, Lookup(counts, supports & nibble) + Lookup(counts, (supports.AsUInt16() >> 4).AsByte() & nibble));

    // Four rounds of interleaving vector i with vector i + 8 transpose 16 by 16 bytes. This is two of them, for the
    // vectors i, i + 4, i + 8 and i + 12.
    [MethodImpl(Inline)]
    private static void Interleave(
        Vector256<byte> a, Vector256<byte> b, Vector256<byte> c, Vector256<byte> d, Vector256<byte>* to)
    {
        Vector256<byte> lowAc = ZipLow(a, c), lowBd = ZipLow(b, d), highAc = ZipHigh(a, c), highBd = ZipHigh(b, d);
        to[0] = ZipLow(lowAc, lowBd);
        to[1] = ZipHigh(lowAc, lowBd);
        to[2] = ZipLow(highAc, highBd);
        to[3] = ZipHigh(highAc, highBd);
    }

    // Afterwards vector k of `bytes` has byte k of every position.
    [MethodImpl(Hot)]
    private void Transpose(Position* positions)
    {
        Vector256<byte>* middle = halfWay;
        for (nint half = 0; half < 2; half++)
        {
            Vector128<byte>* from = (Vector128<byte>*)positions + half;
            for (Vector256<byte>* to = middle; to < middle + 16; to += 4, from += 2)
                Interleave(
                    Vector256.Create(from[0], from[32]), Vector256.Create(from[8], from[40]),
                    Vector256.Create(from[16], from[48]), Vector256.Create(from[24], from[56]), to);
            for (Vector256<byte>* row = middle, to = bytes + 16 * half; row < middle + 4; row++, to += 4)
                Interleave(row[0], row[4], row[8], row[12], to);
        }
    }
}
