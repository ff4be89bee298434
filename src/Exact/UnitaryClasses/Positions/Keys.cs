using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static CliffordCnf.Exact.UnitaryClasses.Positions.Lanes;

namespace CliffordCnf.Exact.UnitaryClasses.Positions;

/// <summary>A 64-bit hash that is the same throughout a class. Different classes may share it.</summary>
/// <remarks>
/// Each qubit has a signature as an input, from the weights of its three rows, and one as an output, from the weights
/// of its three columns. Unless the outputs may be permuted, a signature also says which of the three touch the
/// qubit's own other side, and a qubit's two signatures are hashed together. The key is a sum over the qubits, each
/// marked with its orbit under the graph's automorphisms.
/// </remarks>
internal sealed unsafe class Keys
{
    private readonly Vector256<byte> diagonal;

    // For each qubit: where its input signature goes in the two halves of a key, where its output one goes, and its
    // mark. Each stands twice, to fill 64 bytes.
    private readonly Vector256<byte>* terms;
    private readonly int termCount;
    private readonly byte[] memory;

    public Keys(Space space)
    {
        // With no diagonal every row counts as touching it.
        diagonal = From(lane => space.Permute ? 0 : 1 << lane % 8);
        termCount = 3 * space.Qubits;
        terms = (Vector256<byte>*)Pages.Aligned(64 * termCount, out memory);
        for (int qubit = 0; qubit < space.Qubits; qubit++)
        {
            int own = qubit, shared = space.Permute ? Nothing : qubit;
            Vector256<byte>* term = terms + 6 * qubit;
            term[0] = term[1] = From(lane => (lane % 8) switch { 0 => own, 5 => shared, _ => Nothing } | lane & 8);
            term[2] = term[3] = From(lane => (lane % 8) switch { 4 => own, 1 => shared, _ => Nothing } | lane & 8);
            ulong orbit = (ulong)space.Renamings.Orbit(qubit) << 16;
            term[4] = term[5] =
                Vector256.Create(0x5BD0_0000_2F10_0000 | orbit | (space.Permute ? 0 : orbit << 32)).AsByte();
        }
    }

    // An arbitrary byte for each weight of a row or column, and another if it touches the qubit's own other side.
    private static Vector256<byte> TermValues => Table(0x5BC72A8E13F16500, 0x39A47DD24FB806E9);

    public ulong Of(Position position)
    {
        Position* positions = stackalloc Position[8];
        ulong* keys = stackalloc ulong[8];
        positions[0] = position;
        Fill(positions, keys, 1);
        return keys[0];
    }

    /// <summary>Both arrays need room up to the next multiple of eight.</summary>
    [MethodImpl(Inline)]
    public void Fill(Position* positions, ulong* keys, int count)
    {
        if (Lanes512.IsSupported)
            Fill512(positions, keys, count);
        else
            Fill256(positions, keys, count);
        GC.KeepAlive(memory);
    }

    /// <summary>Four positions at a time, on any processor.</summary>
    [MethodImpl(Hot)]
    public void Fill256(Position* positions, ulong* keys, int count)
    {
        Vector256<byte> own = diagonal;
        Vector256<byte>* firstTerm = terms, endTerm = firstTerm + 2 * termCount;
        for (int first = 0; first < count; first += 4)
        {
            // Each of a, b, c and d gets the same word of all four positions.
            Vector256<byte> p0 = positions[first].Bytes, p1 = positions[first + 1].Bytes;
            Vector256<byte> p2 = positions[first + 2].Bytes, p3 = positions[first + 3].Bytes;
            Vector256<byte> even01 = EvenWords(p0, p1), even23 = EvenWords(p2, p3);
            Vector256<byte> odd01 = OddWords(p0, p1), odd23 = OddWords(p2, p3);
            Vector256<byte> a = LowerHalves(even01, even23), c = UpperHalves(even01, even23);
            Vector256<byte> b = LowerHalves(odd01, odd23), d = UpperHalves(odd01, odd23);

            Vector256<byte> outputs = Term(TransposeWords(a | c), own) + Term(TransposeWords(b | d), own)
                + Term(TransposeWords((a ^ b) | (c ^ d)), own);
            Vector256<byte> inputs = Term(a | b, own) + Term(c | d, own) + Term((a ^ c) | (b ^ d), own);
            Vector256<uint> sum = Vector256<uint>.Zero;
            for (Vector256<byte>* term = firstTerm; term < endTerm; term += 6)
            {
                Vector256<uint> mixed = (Lookup(inputs, term[0]) | Lookup(outputs, term[2]) | term[4]).AsUInt32()
                    * Vector256.Create(0x9E3779B1);
                sum += mixed * (mixed >> 13);
            }
            // A filter takes the word from the high half and the bits from the low, so each half gets some of both.
            Vector256<ulong> key = sum.AsUInt64();
            key ^= (sum * Vector256.Create(0x85EBCA6B)).AsUInt64() << 32;
            (key ^ key >> 37).Store(keys + first);
        }
    }

    /// <summary>The same keys, eight at a time.</summary>
    [MethodImpl(Hot)]
    public void Fill512(Position* positions, ulong* keys, int count)
    {
        // The transposing instruction also reverses the bits of each byte, so the outputs' diagonal is reversed too.
        Vector512<byte> units = Vector512.Create(0x8040201008040201).AsByte(), own = Lanes512.Twice(diagonal);
        Vector512<byte> reversed = Columns(own, units);
        Vector512<ulong> even = Vector512.Create(0UL, 2, 4, 6, 8, 10, 12, 14), odd = even + Vector512<ulong>.One;
        Vector512<byte> counts = Lanes512.Twice(PopCounts(Vector256<byte>.Indices & Vector256.Create((byte)15)));
        Vector512<byte> values = Lanes512.Twice(TermValues);
        Vector512<byte>* firstTerm = (Vector512<byte>*)terms, endTerm = firstTerm + termCount;
        Vector512<ulong>* pairs = (Vector512<ulong>*)positions;
        for (ulong* end = keys + count; keys < end; keys += 8, pairs += 4)
        {
            Vector512<ulong> p0 = pairs[0], p1 = pairs[1], p2 = pairs[2], p3 = pairs[3];
            Vector512<ulong> even01 = Pick(p0, p1, even), even23 = Pick(p2, p3, even);
            Vector512<ulong> odd01 = Pick(p0, p1, odd), odd23 = Pick(p2, p3, odd);
            Vector512<byte> a = Pick(even01, even23, even).AsByte(), c = Pick(even01, even23, odd).AsByte();
            Vector512<byte> b = Pick(odd01, odd23, even).AsByte(), d = Pick(odd01, odd23, odd).AsByte();

            Vector512<byte> outputs = Term(Columns(a | c, units), reversed, counts, values)
                + Term(Columns(b | d, units), reversed, counts, values)
                + Term(Columns((a ^ b) | (c ^ d), units), reversed, counts, values);
            Vector512<byte> inputs = Term(a | b, own, counts, values) + Term(c | d, own, counts, values)
                + Term((a ^ c) | (b ^ d), own, counts, values);
            Vector512<uint> sum = Vector512<uint>.Zero;
            for (Vector512<byte>* term = firstTerm; term < endTerm; term += 3)
            {
                Vector512<uint> mixed =
                    (Avx512BW.Shuffle(inputs, term[0]) | Avx512BW.Shuffle(outputs, term[1]) | term[2]).AsUInt32()
                    * Vector512.Create(0x9E3779B1);
                sum += mixed * (mixed >> 13);
            }
            Vector512<ulong> key = sum.AsUInt64() ^ (sum * Vector512.Create(0x85EBCA6B)).AsUInt64() << 32;
            (key ^ key >> 37).Store(keys);
        }
    }

    [MethodImpl(Inline)]
    private static Vector512<ulong> Pick(Vector512<ulong> low, Vector512<ulong> high, Vector512<ulong> words) =>
        Avx512F.PermuteVar8x64x2(low, words, high);

    [MethodImpl(Inline)]
    private static Vector512<byte> Columns(Vector512<byte> rows, Vector512<byte> units) =>
        Gfni.V512.GaloisFieldAffineTransform(units, rows, 0);

    [MethodImpl(Inline)]
    private static Vector512<byte> Term(
        Vector512<byte> supports, Vector512<byte> diagonal, Vector512<byte> counts, Vector512<byte> values)
    {
        // The table of counts repeats every 16 bytes, so a look-up across the vector sees only the low four bits.
        Vector512<byte> weights = Avx512Vbmi.PermuteVar64x8(counts, supports)
            + Avx512Vbmi.PermuteVar64x8(counts, (supports.AsUInt16() >> 4).AsByte());
        return Avx512BW.Shuffle(values, Vector512.ConditionalSelect(
            Vector512.Equals(supports & diagonal, diagonal), weights + Vector512.Create((byte)7), weights));
    }

    [MethodImpl(Inline)]
    private static Vector256<byte> Term(Vector256<byte> supports, Vector256<byte> diagonal) => Lookup(
        TermValues,
        PopCounts(supports) + (Vector256.Equals(supports & diagonal, diagonal) & Vector256.Create((byte)7)));
}
