using System.Numerics;
using CliffordCnf.Problems;

namespace CliffordCnf.Heuristics.Cells;

/// <summary>Gives each cell of a position a role, by where it stands, and says what it weighs in that role.</summary>
internal sealed class CellRoles
{
    /// <summary>Roles 1 to 3 are Steiner nodes: for the Z row, for the X row, and for both.</summary>
    public const int Plain = 0, Home = 4, Reserved = 5, Count = 6;

    // The last few row pairs are better scored all together.
    private const int Unfocused = 4, UnfocusedOnGraph = 2;

    private readonly CellShape shape;
    private readonly Weights weights;
    private readonly byte[] fixedRoles;
    private int open, outermost;

    public CellRoles(CellShape shape, Weights weights)
    {
        (this.shape, this.weights) = (shape, weights);
        fixedRoles = new byte[shape.Size];
        for (int at = 0; at < fixedRoles.Length; at++)
        {
            (int wire, int rowPair) = Math.DivRem(at, shape.RowPairs);
            fixedRoles[at] =
                (byte)(shape.Homes[rowPair] == wire ? Home : (shape.Reserved >> wire & 1) != 0 ? Reserved : Plain);
        }
        Roles = (byte[])fixedRoles.Clone();
        CellWeights = new float[16 * Count];
        for (int index = 0; index < CellWeights.Length; index++)
            CellWeights[index] = Weigh(index / 16, index % 16);
    }

    /// <summary>The weights, at role × 16 + cell.</summary>
    public float[] CellWeights { get; }

    /// <summary>The role of each cell of the position last assigned.</summary>
    public byte[] Roles { get; }

    private bool HasSteinerNodes => shape.SteinerNodes is not null;

    public bool MayHave(int role) =>
        role == Plain || role <= Home && HasSteinerNodes || fixedRoles.Contains((byte)role);

    /// <summary>
    /// Sets the roles. With a focus, the finished outermost wires of a graph are closed to Steiner trees.
    /// </summary>
    public void Assign(ReadOnlySpan<byte> cells)
    {
        if (!HasSteinerNodes)
            return;
        SteinerNodes steiner = shape.SteinerNodes!;
        ulong closed = 0;
        for (open = shape.Wires; weights.Focus > 0 && open > 0 && IsFinished(cells, steiner.Order[open - 1]);)
            closed |= 1UL << steiner.Order[--open];
        int last = weights.Focus > 0 && open > UnfocusedOnGraph ? steiner.Order[open - 1] : -1;
        outermost = last < 0 ? -1 : Array.IndexOf(shape.Homes, last) is >= 0 and int resident ? resident
            : (shape.Reserved >> last & 1) != 0 ? -1 : Nearest(cells, last, closed);
        for (int rowPair = 0; rowPair < shape.RowPairs; rowPair++)
        {
            int home = rowPair == outermost ? last : shape.Homes[rowPair];
            (ulong z, ulong x) = Supports(cells, rowPair, home);
            z = steiner.Between(z, closed);
            x = shape.Paired[rowPair] ? steiner.Between(x, closed) : 0;
            for (int wire = 0, at = rowPair; wire < shape.Wires; wire++, at += shape.RowPairs)
            {
                Roles[at] = wire == home ? (byte)Home
                    : fixedRoles[at] == Plain ? (byte)((z >> wire & 1) + 2 * (x >> wire & 1)) : fixedRoles[at];
            }
        }
    }

    /// <summary>
    /// The row pair to finish next, or −1: the lightest, or on a graph the one for the outermost open wire.
    /// With it comes a guess at the weight of it and of all that follow, which falls as row pairs are finished.
    /// </summary>
    public (int RowPair, float Work) Focus(float[] pairWeights)
    {
        if (weights.Focus == 0)
            return (-1, 0);
        int focus = HasSteinerNodes ? outermost : Lightest(pairWeights);
        return (focus, focus < 0 ? 0 : pairWeights[focus] + weights.BothRows * open * (open + 5) / 2);
    }

    private int Lightest(float[] pairWeights)
    {
        int lightest = -1;
        open = 0;
        for (int rowPair = 0; rowPair < shape.RowPairs; rowPair++)
        {
            float finished = Weigh(shape.Homes[rowPair] < 0 ? Plain : Home, shape.Paired[rowPair] ? 0b0110 : 0b0010);
            if (pairWeights[rowPair] < weights.RowPairOffset + finished + 1e-3f)
                continue;
            open++;
            lightest = lightest < 0 || pairWeights[rowPair] < pairWeights[lightest] ? rowPair : lightest;
        }
        return open > Unfocused ? lightest : -1;
    }

    // The row pair without a home that takes the fewest gates to gather on the wire.
    private int Nearest(ReadOnlySpan<byte> cells, int wire, ulong closed)
    {
        (int Gates, int RowPair) nearest = (int.MaxValue, -1);
        for (int rowPair = 0; rowPair < shape.RowPairs; rowPair++)
        {
            (ulong z, ulong x) = Supports(cells, rowPair, -1);
            if (shape.Homes[rowPair] >= 0 || (z & closed) != 0)
                continue;
            int gates = Gates(z) + (x == 0 ? 0 : Gates(x));
            nearest = gates < nearest.Gates ? (gates, rowPair) : nearest;
        }
        return nearest.RowPair;

        int Gates(ulong row) => BitOperations.PopCount(row)
            + 2 * BitOperations.PopCount((shape.SteinerNodes!.Between(row | 1UL << wire, closed) | 1UL << wire) & ~row);
    }

    private (ulong Z, ulong X) Supports(ReadOnlySpan<byte> cells, int rowPair, int home)
    {
        ulong z = home < 0 ? 0 : 1UL << home, x = z;
        for (int wire = 0; wire < shape.Wires; wire++)
        {
            int cell = cells[wire * shape.RowPairs + rowPair];
            z |= (ulong)(((cell & 3) + 3) >> 2) << wire;
            x |= (ulong)((cell + 12) >> 4) << wire;
        }
        return (z, x);
    }

    // Whether the wire is empty, or has a row pair all to itself that may end there.
    private bool IsFinished(ReadOnlySpan<byte> cells, int wire)
    {
        ReadOnlySpan<byte> column = cells.Slice(wire * shape.RowPairs, shape.RowPairs);
        int rowPair = column.IndexOfAnyExcept((byte)0), resident = Array.IndexOf(shape.Homes, wire);
        if (rowPair < 0)
            return resident < 0;
        if (column[(rowPair + 1)..].ContainsAnyExcept((byte)0) || fixedRoles[wire * shape.RowPairs] == Reserved
            || (resident >= 0 ? resident != rowPair : shape.Homes[rowPair] >= 0))
            return false;
        for (int other = 0; other < shape.Wires; other++)
            if (other != wire && cells[other * shape.RowPairs + rowPair] != 0)
                return false;
        return true;
    }

    private float Weigh(int role, int cell)
    {
        int rank = Cell.Rank(cell), rows = Cell.Rows(cell);
        float plain = rank == 2 ? weights.RankTwo : rows == 3 ? weights.BothRows : rank;
        return role switch
        {
            < Home => plain + weights.Steiner * int.PopCount(role & ~rows),
            Home => rank == 0 ? weights.HomeEmpty : rank == 1 ? weights.HomeRankOne : weights.HomeRankTwo,
            _ => 2 * plain,
        };
    }
}
