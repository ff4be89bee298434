using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole.Routes;

/// <summary>Maps each Pauli on a wire, back through the gates so far, to one at the window's entry.</summary>
/// <remarks>
/// A <em>row</em> is a vector of <see cref="Planes"/>, read as all X before all Z, with a power of i above it.
/// </remarks>
internal sealed class PullBack(int width)
{
    private const int Quarter = 1 << 8, Half = 2 * Quarter, Vector = Quarter - 1, Whole = 4 * Quarter - 1;

    // The rows of X and Z on the first wire, then on the next.
    private readonly int[] rows = [1, 2, 4, 8, 16, 32, 64, 128];

    public static int VectorOf(int row) => row & Vector;

    public static Pauli ToPauli(int row, int width)
    {
        ulong x = 0, z = 0;
        for (int wire = 0; wire < width; wire++)
        {
            x |= (ulong)(row >> 2 * wire & 1) << wire;
            z |= (ulong)(row >> 2 * wire + 1 & 1) << wire;
        }
        return new Pauli(width, [x, z], (row / Quarter - BitOperations.PopCount(x & z) & 2) != 0);
    }

    public int Row(int wire, Letter letter) => letter switch
    {
        Letter.X => rows[2 * wire],
        Letter.Z => rows[2 * wire + 1],
        Letter.Y => Times(Times(rows[2 * wire], rows[2 * wire + 1]), Quarter),
        _ => 0,
    };

    /// <summary>The letter that a row or a vector has on this wire now.</summary>
    public int LetterOf(int row, int wire) =>
        Planes.Product(row, rows[2 * wire + 1]) | Planes.Product(row, rows[2 * wire]) << 1;

    /// <summary>The planes if each wire w is moved to <c>order[w]</c>.</summary>
    public ulong PlanesIn(int[] order)
    {
        ulong planes = 0;
        for (int wire = 0; wire < width; wire++)
            planes |= Planes.Span(VectorOf(rows[2 * wire]), VectorOf(rows[2 * wire + 1])) << 16 * order[wire];
        return planes;
    }

    public void Apply(Gate gate, int a, int b = -1)
    {
        Gate undo = gate.Inverse;
        Span<int> next = stackalloc int[4];
        for (int bit = 0; bit < 2 * gate.Arity; bit++)
        {
            int image = undo.Image(1 << bit);
            next[bit] =
                Times(Row(a, (Letter)(image & 3)), Row(b, (Letter)(image >> 2))) ^ (undo.Negates(1 << bit) ? Half : 0);
        }
        (rows[2 * a], rows[2 * a + 1]) = (next[0], next[1]);
        if (b >= 0)
            (rows[2 * b], rows[2 * b + 1]) = (next[2], next[3]);
    }

    private static int Times(int left, int right) =>
        VectorOf(left ^ right) | (left & ~Vector) + (right & ~Vector) + Half * Planes.Crossings(left, right) & Whole;
}
