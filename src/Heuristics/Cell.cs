using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>
/// A cell is what a row pair has on a wire: the letter of its Z row in bits 0 and 1, and that of its X row in bits 2
/// and 3. It is a 2×2 block of the tableau.
/// </summary>
internal static class Cell
{
    private static readonly byte[]?[] ByMove = new byte[]?[4 * Move.Lanes];

    /// <summary>What a move makes of a row pair's two cells, with that of wire A in the low four bits.</summary>
    public static byte[] After(Move move) => ByMove[Move.Lanes * (int)move.Class + move.Lane] ??= After(move.Image);

    /// <summary>The same for any action on the patterns of two wires.</summary>
    public static byte[] After(Func<int, int> image)
    {
        byte[] after = new byte[256];
        for (int cells = 0; cells < after.Length; cells++)
        {
            int z = image((cells & 3) | (cells >> 2 & 12)), x = image((cells >> 2 & 3) | (cells >> 4 & 12));
            after[cells] = (byte)((z & 3) | (x & 3) << 2 | (z & 12) << 2 | (x & 12) << 4);
        }
        return after;
    }

    /// <summary>0 if empty, 2 if the letters anticommute, otherwise 1. One-qubit gates keep it.</summary>
    public static int Rank(int cell) => (0b_01_10_10_01_10_01_10_01_10_10_01_01_01_01_01_00 >> 2 * cell) & 3;

    /// <summary>Which rows have a letter: bit 0 for the Z row and bit 1 for the X row.</summary>
    public static int Rows(int cell) => ((cell & 3) != 0 ? 1 : 0) + (cell > 3 ? 2 : 0);

    /// <summary>A one-qubit gate that takes Z, and X if the cell has a letter for it, to the cell's letters.</summary>
    public static Gate Clifford(int cell) => GateTable.OneQubitWith(
        cell > 3 ? (Letter)(cell >> 2) : cell == (int)Letter.X ? Letter.Z : Letter.X, false, (Letter)(cell & 3), false);

    /// <summary>The cell that the inverse unitary has with row pair and wire exchanged.</summary>
    public static int Adjugate(int cell) => (cell & 0b1001) | (cell & 2) << 1 | (cell & 4) >> 1;
}
