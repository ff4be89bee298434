using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Guard;

/// <summary>
/// Follows a run from |0…0⟩ by the Paulis that could be applied at this moment, unnoticed by anyone who knows the
/// outcomes so far. An outcome is fixed by the earlier ones exactly if its product commutes with all of these.
/// </summary>
internal sealed class HarmlessPaulis
{
    // Column 2w has the x bits on wire w, and column 2w + 1 the z bits. Each Pauli is one bit of every column.
    private readonly ulong[][] columns;
    private int count;

    public HarmlessPaulis(int wires)
    {
        columns = [.. Enumerable.Range(0, 2 * wires).Select(_ => new ulong[Pauli.WordsFor(wires + 1)])];
        for (; count < wires; count++)
            Flip(2 * count + 1, count);
    }

    private int Words => columns[0].Length;

    public void Apply(Operation operation)
    {
        (Gate gate, int a, int b) = operation;
        ReadOnlySpan<int> places = [2 * a, 2 * a + 1, 2 * b, 2 * b + 1];
        Span<ulong> after = stackalloc ulong[4];
        for (int word = 0; word < Words; word++)
        {
            after.Clear();
            for (int bit = 0; bit < 2 * gate.Arity; bit++)
                for (int image = gate.Image(1 << bit); image != 0; image &= image - 1)
                    after[BitOperations.TrailingZeroCount(image)] ^= columns[places[bit]][word];
            for (int bit = 0; bit < 2 * gate.Arity; bit++)
                columns[places[bit]][word] = after[bit];
        }
    }

    /// <summary>Measures a product, and says whether its outcome was fixed.</summary>
    public bool Measure((int Wire, Letter Letter)[] factors)
    {
        ulong[] flipping = Anticommuting(factors);
        int first = flipping.AsSpan().IndexOfAnyExcept(0UL);
        if (first < 0)
            return true;

        // The first Pauli that flips the outcome is multiplied into all that do. The product takes its place.
        int pivot = 64 * first + BitOperations.TrailingZeroCount(flipping[first]);
        foreach (ulong[] column in columns)
            if ((column[first] >> pivot & 1) != 0)
                for (int word = first; word < column.Length; word++)
                    column[word] ^= flipping[word];
        Put(factors, pivot);
        return false;
    }

    public void Reset(int wire, Letter basis)
    {
        if (!Anticommuting([(wire, basis)]).AsSpan().ContainsAnyExcept(0UL))
            return;
        Array.Clear(columns[2 * wire]);
        Array.Clear(columns[2 * wire + 1]);
        Add(wire, basis);
    }

    /// <summary>Leaves a wire in an unknown state, so that no outcome that depends on it is fixed.</summary>
    public void Forget(int wire)
    {
        Add(wire, Letter.X);
        Add(wire, Letter.Z);
    }

    private void Add(int wire, Letter letter)
    {
        if (count == 64 * Words)
            for (int column = 0, words = 2 * Words; column < columns.Length; column++)
                Array.Resize(ref columns[column], words);
        Put([(wire, letter)], count++);
    }

    private ulong[] Anticommuting((int Wire, Letter Letter)[] factors)
    {
        ulong[] mask = new ulong[Words];
        foreach ((int wire, Letter letter) in factors)
            for (int word = 0; word < mask.Length; word++)
                mask[word] ^= ((letter & Letter.Z) != 0 ? columns[2 * wire][word] : 0)
                    ^ ((letter & Letter.X) != 0 ? columns[2 * wire + 1][word] : 0);
        return mask;
    }

    private void Put((int Wire, Letter Letter)[] factors, int row)
    {
        foreach ((int wire, Letter letter) in factors)
            for (int bit = 0; bit < 2; bit++)
                if (((int)letter >> bit & 1) != 0)
                    Flip(2 * wire + bit, row);
    }

    private void Flip(int column, int row) => columns[column][row >> 6] ^= 1UL << row;
}
