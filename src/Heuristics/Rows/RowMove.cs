using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Rows;

/// <summary>The CZ-like <see cref="CellMove"/> of a lane, on two wires.</summary>
internal readonly record struct RowMove(int A, int B, int Lane)
{
    /// <summary>
    /// A key is the cell on A, 16 times that on B, and 256 if A is the row pair's home or 512 if B is.
    /// </summary>
    public const int Keys = 768;

    /// <summary>The lanes of CX from A to B, and from B to A.</summary>
    public const int Cx = 3, ReversedCx = 1;

    private static readonly Effect[][] ByLane = Array.ConvertAll(
        CellMove.Of(GateClass.Cz), move => Enumerable.Range(0, Keys).Select(key => EffectOf(move, key)).ToArray());

    /// <summary>What the move does to a row pair, by key.</summary>
    public ReadOnlySpan<Effect> Effects => ByLane[Lane];

    public Operation Operation => new Move(A, (Letter)(Lane / 3 + 1), B, (Letter)(Lane % 3 + 1)).Operation;

    private static Effect EffectOf(CellMove move, int key)
    {
        int before = key & 255, after = move.Cells[before];
        return new Effect((byte)after, (sbyte)((Doubled(after) - Doubled(before)) / 2),
            (sbyte)(Cell.Rank(after & 15) - Cell.Rank(before & 15)),
            (sbyte)(Cell.Rank(after >> 4) - Cell.Rank(before >> 4)));

        int Doubled(int cells) =>
            RowPosition.Doubled(cells & 15, key >> 8 == 1) + RowPosition.Doubled(cells >> 4, key >> 8 == 2);
    }

    /// <summary>The two cells afterwards, and the changes in the row pair's weight and in each cell's rank.</summary>
    internal readonly record struct Effect(byte Cells, sbyte Weight, sbyte RankA, sbyte RankB);
}
