using CliffordCnf.Problems;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>
/// IBM's heavy-hexagon lattice of odd distance d, numbered as Qiskit's <c>CouplingMap.from_heavy_hex</c> does:
/// d rows of d data qubits, then the qubits between the rows, then those between the data qubits of a row.
/// </summary>
internal static class HeavyHex
{
    public const int MostDistance = 99;

    public static int Qubits(int distance) => (5 * distance * distance - 2 * distance - 1) / 2;

    /// <summary>The least distance from 3 whose lattice has so many qubits.</summary>
    public static int Holding(int qubits) =>
        Enumerable.Range(3, MostDistance).First(distance => distance % 2 == 1 && Qubits(distance) >= qubits);

    /// <summary>Each edge, from its lower qubit to its higher one.</summary>
    public static IEnumerable<(int, int)> Edges(int d)
    {
        int Flag(int row, int column) => d * d + (d * d - 1) / 2 + row * (d - 1) + column;
        for (int row = 0, bridge = d * d; row < d; row++)
        {
            for (int column = 0; column < d - 1; column++)
            {
                yield return (row * d + column, Flag(row, column));
                yield return (row * d + column + 1, Flag(row, column));
            }

            // Every second flag is bridged to the next row, and so is the data qubit at one end.
            for (int column = row % 2 - 1; column < d && row < d - 1; column += 2, bridge++)
                foreach (int end in (int[])[row, row + 1])
                    yield return column < 0 || column == d - 1
                        ? (end * d + Math.Max(column, 0), bridge)
                        : (bridge, Flag(end, column));
        }
    }

    /// <summary>So many qubits, from the middle outwards. They are connected.</summary>
    public static int[] Middle(int d, int count) =>
        [.. new CouplingGraph(new Coupling(Qubits(d), Edges(d))).Outwards(d * d / 2)[..count]];
}
