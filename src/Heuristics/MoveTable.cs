using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>The shortest ways to bring a row pair's cells on two wires into a wanted form.</summary>
internal sealed class MoveTable
{
    private const int Unreachable = 100;
    private static readonly MoveTable?[] Known = new MoveTable?[3 * 32];
    private readonly int[] distances = new int[256];
    private readonly List<CellMove>[] firstMoves = new List<CellMove>[256];

    private MoveTable(GateClass[] classes, bool cxOnly, Aim aim)
    {
        var moves = new List<CellMove>();
        foreach (GateClass kind in classes)
            moves.AddRange(CellMove.Of(kind));
        if (cxOnly)
            moves = [new CellMove(3, new Operation(GateTable.Cx, 0, 1)), new CellMove(1, new Operation(GateTable.Cx, 1, 0))];
        for (int cells = 0; cells < 256; cells++)
        {
            bool done = aim == Aim.Split
                ? Cell.Rank(cells & 15) < 2 && Cell.Rank(cells >> 4) < 2
                : (cells & (aim == Aim.ClearZ ? 3 : 15)) == 0;
            distances[cells] = done ? 0 : Unreachable;
            firstMoves[cells] = [];
        }
        // No Clifford on two wires needs more than three moves.
        for (int distance = 1; distance <= 3; distance++)
        {
            for (int cells = 0; cells < 256; cells++)
            {
                foreach (CellMove move in moves)
                {
                    if (distances[cells] < distance || distances[move.Cells[cells]] != distance - 1)
                        continue;
                    distances[cells] = distance;
                    firstMoves[cells].Add(move);
                }
            }
        }
    }

    internal enum Aim
    {
        /// <summary>The Z row leaves the first wire.</summary>
        ClearZ,

        /// <summary>Both rows leave the first wire.</summary>
        Clear,

        /// <summary>Neither cell has rank 2.</summary>
        Split,
    }

    public static MoveTable Of(GateClass[] classes, bool cxOnly, Aim aim)
    {
        int key = 32 * (int)aim + (cxOnly ? 16 : 0);
        foreach (GateClass kind in classes)
            key |= 1 << (int)kind;
        return Known[key] ??= new MoveTable(classes, cxOnly, aim);
    }

    /// <summary>The fewest moves, or a large number if there is no way.</summary>
    public int Distance(int cells) => distances[cells];

    /// <summary>The moves that begin a shortest way.</summary>
    public List<CellMove> FirstMoves(int cells) => firstMoves[cells];
}
