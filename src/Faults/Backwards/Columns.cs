using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Backwards;

/// <summary>
/// The final state's rows at some moment of a circuit, by column: entry 2w has the rows that X on wire w flips, and
/// entry 2w + 1 those that Z flips. An entry is a char, so that a string is an exact key for a position.
/// </summary>
internal static class Columns
{
    public static int Of(ReadOnlySpan<char> columns, int wire, Letter letter) =>
        ((letter & Letter.X) != 0 ? columns[2 * wire] : 0) ^ ((letter & Letter.Z) != 0 ? columns[2 * wire + 1] : 0);

    /// <summary>From the moment after a gate to the moment before it.</summary>
    public static void Undo(Span<char> columns, Move move)
    {
        (int a, int b) = (Of(columns, move.A, move.AxisA), Of(columns, move.B, move.AxisB));
        Add(columns, move.A, move.AxisA, b);
        Add(columns, move.B, move.AxisB, a);
    }

    /// <summary>The Pauli that a wire is in an eigenstate of, if it is entangled with no other.</summary>
    public static Letter StartOf(ReadOnlySpan<char> columns, int wire) =>
        columns[2 * wire + 1] == 0 ? Letter.Z : columns[2 * wire] == 0 ? Letter.X : Letter.Y;

    // A fault that anticommutes with the axis leaves the gate with the other operand's axis beside it.
    private static void Add(Span<char> columns, int wire, Letter axis, int other)
    {
        columns[2 * wire] ^= (char)((axis & Letter.Z) != 0 ? other : 0);
        columns[2 * wire + 1] ^= (char)((axis & Letter.X) != 0 ? other : 0);
    }
}
