using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.UnitaryClasses.Vectors;
using static CliffordCnf.UnitaryClasses.Vectors.Lanes;

namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>A 64-bit hash that is the same throughout a class. Different classes may share it.</summary>
/// <remarks>
/// Each qubit has a signature as an input, from the weights of its three rows, and one as an output, from the weights
/// of its three columns. Unless the outputs may be permuted, a signature also says which of the three touch the
/// qubit's own other side, and a qubit's two signatures are hashed together. The key is a sum over the qubits, each
/// marked with its orbit under the graph's automorphisms.
/// </remarks>
internal sealed unsafe class Keys
{
    private readonly ulong diagonal;

    // For each qubit: where its input signature goes in the two halves of a key, where its output one goes, and its
    // mark. Each stands twice, to fill 64 bytes.
    private readonly Vector256<byte>* terms;
    private readonly int termCount;
    private readonly byte[] memory;

    public Keys(Space space)
    {
        // With no diagonal every row counts as touching it.
        diagonal = space.Permute ? 0 : 0x8040201008040201;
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
        if (Kernels.Width == 64)
            Fill<Bytes512>(positions, keys, count);
        else if (Kernels.Width == 32)
            Fill<Bytes256>(positions, keys, count);
        else
            Fill<Bytes128>(positions, keys, count);
    }

    /// <summary>The same keys at any width, with a 64-bit word for each position.</summary>
    [MethodImpl(Hot)]
    public void Fill<T>(Position* positions, ulong* keys, int count)
        where T : unmanaged, IBytes<T>
    {
        // An arbitrary byte for each weight of a row or column, and another if it touches the qubit's own other side.
        T values = Kernels.Blocks<T>(0x5BC72A8E13F16500, 0x39A47DD24FB806E9), counts = Kernels.Counts<T>();
        T own = T.OfWords(diagonal), across = Kernels.Columns(own);
        Vector256<byte>* firstTerm = terms, endTerm = firstTerm + 2 * termCount;
        for (int first = 0; first < count; first += sizeof(T) / 8)
        {
            // Each of a, b, c and d gets the same word of all positions.
            var halves = (Vector128<byte>*)(positions + first);
            T even = T.Gather(halves, 4), odd = T.Gather(halves + 2, 4);
            T a = T.LowWords(even, odd), b = T.HighWords(even, odd);
            even = T.Gather(halves + 1, 4);
            odd = T.Gather(halves + 3, 4);
            T c = T.LowWords(even, odd), d = T.HighWords(even, odd);

            T outputs = Term(Kernels.Columns(a | c), across, counts, values)
                + Term(Kernels.Columns(b | d), across, counts, values)
                + Term(Kernels.Columns(a ^ b | c ^ d), across, counts, values);
            T inputs = Term(a | b, own, counts, values) + Term(c | d, own, counts, values)
                + Term(a ^ c | b ^ d, own, counts, values);
            T sum = default;
            for (Vector256<byte>* term = firstTerm; term < endTerm; term += 6)
            {
                T both = T.Lookup(inputs, *(T*)term) | T.Lookup(outputs, *(T*)(term + 2)) | *(T*)(term + 4);
                sum = T.AddMixed32(sum, T.Multiply32(both, T.OfWords(0x9E3779B1_9E3779B1)));
            }
            // A filter takes the word from the high half and the bits from the low, so each half gets some of both.
            T key = sum ^ T.Multiply32(sum, T.OfWords(0x85EBCA6B)) << 32;
            *(T*)(keys + first) = key ^ key >> 37;
        }
        GC.KeepAlive(memory);
    }

    [MethodImpl(Inline)]
    private static T Term<T>(T supports, T diagonal, T counts, T values)
        where T : unmanaged, IBytes<T> =>
        T.Lookup(values, T.PopCounts(supports, counts) + (T.Equal(supports & diagonal, diagonal) & T.Of(7)));
}
