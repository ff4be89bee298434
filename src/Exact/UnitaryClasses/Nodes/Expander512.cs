using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using CliffordCnf.Exact.UnitaryClasses.Positions;
using static CliffordCnf.Exact.UnitaryClasses.Positions.Lanes512;

namespace CliffordCnf.Exact.UnitaryClasses.Nodes;

/// <summary>The expander for AVX-512, where a whole group fits a vector. Most of a search's time goes here.</summary>
/// <remarks>
/// Each lane has a range of wanted scores. Scores are kept as offsets from its start, so one unsigned comparison with
/// its width serves for either side of the cut-off. Sums wrap, and come out right since every score fits a byte.
/// </remarks>
internal sealed unsafe class Expander512 : Expander
{
    // A qubit has these vectors, three of each, by letter: its rows' x bits, their z bits, the points of its two
    // other rows, and the offset without those.
    private const int Z = 3, Lost = 6, Rest = 9, Qubit = 12;

    // Places in the room: a row's points by its support; each lane's range; the parents' bytes; their sleep sets'
    // bytes; the qubits. The children's offsets follow, by move.
    private const int Points = 0, Start = 4, Width = 5, Bytes = 6, Awake = Bytes + 32, Qubits = Awake + 32;

    private readonly Vector512<byte>* room, offsets;
    private readonly Edge[] edges;
    private readonly int qubits;
    private readonly bool keepsLow;

    public Expander512(Space space, MoveOrder order, bool keepsLow)
        : base(space, order, Qubits + Qubit * space.Qubits + Math.Max(32, space.Moves.Length))
    {
        (edges, qubits, this.keepsLow) = (space.Edges, space.Qubits, keepsLow);
        room = (Vector512<byte>*)Room;
        offsets = room + Qubits + Qubit * qubits;
        for (uint support = 0; support < 256; support++)
            Room[64 * Points + support] = space.Scores.Points[BitOperations.PopCount(support)];
    }

    [MethodImpl(Lanes.Hot)]
    protected override byte* Score(NodeQueue parents, int first, int count, ulong* anyAwake, byte* list)
    {
        Transpose((Vector512<byte>*)(parents.Positions + first), room + Bytes, offsets);
        Transpose((Vector512<byte>*)(parents.Awake + first), room + Awake, offsets);
        Vector512<byte> cutoffs = Vector512.Load(parents.Cutoffs + first);
        room[Start] = keepsLow ? default : cutoffs;
        room[Width] = (keepsLow ? cutoffs : ~cutoffs)
            & Vector512.LessThan(Vector512<byte>.Indices, Vector512.Create((byte)count));
        return qubits < 8 ? Score<OfSeven>(anyAwake, list) : Score<OfEight>(anyAwake, list);
    }

    [MethodImpl(Lanes.Hot)]
    protected override byte* Take(byte* list, byte* end, NodeQueue parents, int first, ref Link* links, Link* full)
    {
        Link* link = links;
        Vector512<byte>* awake = room + Awake, byMove = offsets;
        Vector512<byte> starts = room[Start], widths = room[Width];
        // Link k takes its score from byte k of one vector, and its parent from byte k of another.
        Vector512<byte> picks = (Vector512<uint>.Indices * 0x10001 + Vector512.Create(64u << 16)).AsByte();
        for (; list < end && link <= full; list++)
        {
            nuint move = *list;
            Vector512<byte> offset = byMove[move], bit = Vector512.Create((byte)(1 << (int)(move & 7)));
            Vector512<byte> wanted = Vector512.LessThan(offset, widths) & Vector512.Equals(awake[move >> 3] & bit, bit);
            Vector512<byte> scores = Avx512Vbmi2.Compress(default, wanted, offset + starts);
            Vector512<byte> lanes = Avx512Vbmi2.Compress(default, wanted, Vector512<byte>.Indices);
            Vector512<uint> common = Vector512.Create(new Link(0, (uint)move, (uint)first).Bits);
            Link* to = link;
            link += BitOperations.PopCount(wanted.ExtractMostSignificantBits());
            Vector512<byte> next = picks;
            do
            {
                ((Lookup128(scores, lanes, next).AsUInt32() & Vector512.Create(0xFF00FFu)) + common).Store((uint*)to);
                next += Vector512.Create((byte)16);
            }
            while ((to += 16) < link);
        }
        links = link;
        return list;
    }

    [MethodImpl(Lanes.Inline)]
    private static byte* Note(
        Vector512<byte> offset, Vector512<byte> widths, Vector512<byte>* to, nint move, byte* list)
    {
        *to = offset;
        *list = (byte)move;
        return list + (Vector512.LessThan(offset, widths).ExtractMostSignificantBits() != 0 ? 1 : 0);
    }

    [MethodImpl(Lanes.Hot)]
    private byte* Score<T>(ulong* anyAwake, byte* list)
        where T : struct, IRowPoints
    {
        Vector512<byte>* table = room + Points, rows = room + Qubits, from = room + Bytes, end = offsets, own;
        Vector512<byte> low = table[0], high = table[1], widths = room[Width], offset = -room[Start];
        for (own = rows; own < end; own += Qubit, from++)
        {
            Vector512<byte> x0 = from[0], z0 = from[8], x1 = from[16], z1 = from[24], x2 = x0 ^ x1, z2 = z0 ^ z1;
            Vector512<byte> points0 = T.Of(x0 | z0, low, high, table), points1 = T.Of(x1 | z1, low, high, table);
            Vector512<byte> points2 = T.Of(x2 | z2, low, high, table);
            own[0] = x0;
            own[1] = x1;
            own[2] = x2;
            own[Z] = z0;
            own[Z + 1] = z1;
            own[Z + 2] = z2;
            own[Lost] = points1 + points2;
            own[Lost + 1] = points0 + points2;
            own[Lost + 2] = points0 + points1;
            offset += points0 + points1 + points2;
        }
        for (own = rows; own < end; own += Qubit)
        {
            own[Rest] = offset - own[Lost];
            own[Rest + 1] = offset - own[Lost + 1];
            own[Rest + 2] = offset - own[Lost + 2];
        }

        nint move = -9;
        foreach (Edge edge in edges)
        {
            if (!HasEdge(anyAwake, move += 9))
                continue;
            // The points of each row p of a times each row q of b.
            Vector512<byte>* a = rows + Qubit * edge.First, b = rows + Qubit * edge.Second, to = end + move;
            Vector512<byte> x0 = b[0], x1 = b[1], x2 = b[2], z0 = b[Z], z1 = b[Z + 1], z2 = b[Z + 2];
            Vector512<byte> x = a[0], z = a[Z];
            Vector512<byte> e00 = T.Of(Support(x ^ x0, z, z0), low, high, table);
            Vector512<byte> e01 = T.Of(Support(x ^ x1, z, z1), low, high, table);
            Vector512<byte> e02 = T.Of(Support(x ^ x2, z, z2), low, high, table);
            x = a[1];
            z = a[Z + 1];
            Vector512<byte> e10 = T.Of(Support(x ^ x0, z, z0), low, high, table);
            Vector512<byte> e11 = T.Of(Support(x ^ x1, z, z1), low, high, table);
            Vector512<byte> e12 = T.Of(Support(x ^ x2, z, z2), low, high, table);
            x = a[2];
            z = a[Z + 2];
            Vector512<byte> e20 = T.Of(Support(x ^ x0, z, z0), low, high, table);
            Vector512<byte> e21 = T.Of(Support(x ^ x1, z, z1), low, high, table);
            Vector512<byte> e22 = T.Of(Support(x ^ x2, z, z2), low, high, table);

            // Move (p, q) replaces the two other rows of a by their products with row q of b, and likewise for b.
            Vector512<byte> with0 = e00 + e10 + e20 - b[Lost], with1 = e01 + e11 + e21 - b[Lost + 1];
            Vector512<byte> with2 = e02 + e12 + e22 - b[Lost + 2], sum = e00 + e01 + e02 + a[Rest];
            list = Note(sum - e00 + (with0 - e00), widths, to, move, list);
            list = Note(sum - e01 + (with1 - e01), widths, to + 1, move + 1, list);
            list = Note(sum - e02 + (with2 - e02), widths, to + 2, move + 2, list);
            sum = e10 + e11 + e12 + a[Rest + 1];
            list = Note(sum - e10 + (with0 - e10), widths, to + 3, move + 3, list);
            list = Note(sum - e11 + (with1 - e11), widths, to + 4, move + 4, list);
            list = Note(sum - e12 + (with2 - e12), widths, to + 5, move + 5, list);
            sum = e20 + e21 + e22 + a[Rest + 2];
            list = Note(sum - e20 + (with0 - e20), widths, to + 6, move + 6, list);
            list = Note(sum - e21 + (with1 - e21), widths, to + 7, move + 7, list);
            list = Note(sum - e22 + (with2 - e22), widths, to + 8, move + 8, list);
        }
        return list;
    }

    // x | (z ^ otherZ), in one instruction.
    [MethodImpl(Lanes.Inline)]
    private static Vector512<byte> Support(Vector512<byte> x, Vector512<byte> z, Vector512<byte> otherZ) =>
        Avx512F.TernaryLogic(x, z, otherZ, 0xF6);

    private interface IRowPoints
    {
        /// <summary>Looks supports up in a table of four vectors, of which the first two are at hand.</summary>
        static abstract Vector512<byte> Of(
            Vector512<byte> supports, Vector512<byte> low, Vector512<byte> high, Vector512<byte>* table);
    }

    // For up to seven qubits.
    private readonly struct OfSeven : IRowPoints
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector512<byte> Of(
            Vector512<byte> supports, Vector512<byte> low, Vector512<byte> high, Vector512<byte>* table) =>
            Lookup128(low, high, supports);
    }

    private readonly struct OfEight : IRowPoints
    {
        [MethodImpl(Lanes.Inline)]
        public static Vector512<byte> Of(
            Vector512<byte> supports, Vector512<byte> low, Vector512<byte> high, Vector512<byte>* table) =>
            Vector512.ConditionalSelect(
                Vector512.LessThan(supports.AsSByte(), default).AsByte(),
                Lookup128(table[2], table[3], supports), Lookup128(low, high, supports));
    }
}
