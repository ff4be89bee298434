using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>The shortest ways to bring a row pair's cells on two wires into a wanted form.</summary>
internal sealed class MoveTable
{
    private const int Unreachable = 100;
    private static readonly ConditionalWeakTable<GateSet, MoveTable?[]> Known = [];
    private readonly int[] distances = new int[256];
    private readonly List<Move>[] firstMoves = new List<Move>[256];

    private MoveTable(GateSet gates, Aim aim)
    {
        Move[] moves = Move.On(0, 1, gates);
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
                foreach (Move move in moves)
                {
                    if (distances[cells] < distance || distances[Cell.After(move)[cells]] != distance - 1)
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

    public static MoveTable Of(GateSet gates, Aim aim) =>
        Known.GetValue(gates, _ => new MoveTable?[3])[(int)aim] ??= new MoveTable(gates, aim);

    /// <summary>The fewest moves, or a large number if there is no way.</summary>
    public int Distance(int cells) => distances[cells];

    /// <summary>The moves that begin a shortest way.</summary>
    public List<Move> FirstMoves(int cells) => firstMoves[cells];
}
