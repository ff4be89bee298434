using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Circuits;

/// <summary>X and Z of each wire after some Clifford gates, pulled back to what they were before them.</summary>
internal sealed class SignedFrame
{
    private readonly int wires, half;

    // Row 2w is X of wire w and row 2w + 1 its Z: x words, z words, and the power of i that stands before X^x Z^z.
    private readonly ulong[][] rows, fresh = new ulong[4][];

    public SignedFrame(int wires)
    {
        (this.wires, half, rows) = (wires, Pauli.WordsFor(wires), new ulong[2 * wires][]);
        for (int row = 0; row < rows.Length; row++)
            (rows[row] = new ulong[2 * half + 1])[(row & 1) * half + (row >> 7)] = 1UL << (row >> 1);
        for (int row = 0; row < fresh.Length; row++)
            fresh[row] = new ulong[2 * half + 1];
    }

    /// <summary>The string that a letter on a wire was.</summary>
    public Pauli this[int wire, Letter letter] => new(
        wires, Product(fresh[1], (int)letter, wire, wire, negative: false)[..^1], Negates(wire, letter));

    /// <summary>Whether that string has a minus sign.</summary>
    public bool Negates(int wire, Letter letter)
    {
        ulong[] row = Product(fresh[0], (int)letter, wire, wire, negative: false);
        return ((int)row[^1] - CountY(row) & 2) != 0;
    }

    /// <summary>The rows as the tableau of the gates' inverse.</summary>
    public Tableau ToTableau() => new(wires,
        [.. Enumerable.Range(0, 2 * wires).Select(row => this[row % wires, row < wires ? Letter.X : Letter.Z])]);

    public void Apply(Operation operation)
    {
        (Gate undo, int a, int b) = operation.Inverse;
        for (int bit = 0; bit < 2 * undo.Arity; bit++)
            Product(fresh[bit], undo.Image(1 << bit), a, b, undo.Negates(1 << bit));
        for (int bit = 0; bit < 2 * undo.Arity; bit++)
        {
            ref ulong[] row = ref rows[2 * (bit < 2 ? a : b) + (bit & 1)];
            (row, fresh[bit]) = (fresh[bit], row);
        }
    }

    /// <summary>Puts so many quarter turns about a string of the start before all the gates.</summary>
    public void TurnFirst(Pauli axis, int turns)
    {
        ulong[] factor = [.. axis.X, .. axis.Z, 0];
        factor[^1] = (ulong)(CountY(factor) + 3 + (axis.Negative ? 2 : 0));
        foreach (ulong[] row in rows)
        {
            ulong odd = 0;
            for (int word = 0; word < half; word++)
                odd ^= row[word] & factor[half + word] ^ row[half + word] & factor[word];
            for (int turn = 0; turn < (turns & 3) * (BitOperations.PopCount(odd) & 1); turn++)
                Multiply(row, factor);
        }
    }

    private int CountY(ulong[] row)
    {
        int count = 0;
        for (int word = 0; word < half; word++)
            count += BitOperations.PopCount(row[word] & row[half + word]);
        return count;
    }

    // The pull-back of a gate's pattern on two wires.
    private ulong[] Product(ulong[] product, int pattern, int a, int b, bool negative)
    {
        int first = BitOperations.TrailingZeroCount(pattern);
        ulong[] row = rows[2 * (first < 2 ? a : b) + (first & 1)];
        for (int word = 0; word < product.Length; word++)
            product[word] = row[word];
        product[^1] += (ulong)(BitOperations.PopCount((uint)(pattern & pattern >> 1 & 5)) + (negative ? 2 : 0));
        for (int bit = first + 1; pattern >> bit != 0; bit++)
            if ((pattern >> bit & 1) != 0)
                Multiply(product, rows[2 * (bit < 2 ? a : b) + (bit & 1)]);
        return product;
    }

    // Moving the factor's X past the product's Z costs a sign.
    private void Multiply(ulong[] product, ulong[] factor)
    {
        ulong odd = 0;
        for (int word = 0; word < half; word++)
        {
            odd ^= product[half + word] & factor[word];
            product[word] ^= factor[word];
            product[half + word] ^= factor[half + word];
        }
        product[^1] = product[^1] + factor[^1] + 2 * (ulong)BitOperations.PopCount(odd) & 3;
    }
}
