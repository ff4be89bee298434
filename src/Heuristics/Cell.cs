using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>
/// A cell is what a row pair has on a wire: the letter of its Z row in bits 0 and 1, and that of its X row in bits 2
/// and 3. It is a 2×2 block of the tableau.
/// </summary>
internal static class Cell
{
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
