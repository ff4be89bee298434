using System.Numerics;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.LeastWeight;

/// <summary>The cheapest layer of one-qubit gates from the standard start to some rows, with its input wires.</summary>
internal sealed record CheapestFirstLayer(long Price, Operation[] Gates, int[] Inputs)
{
    /// <summary>Null if no such layer reaches the rows, which must be reduced.</summary>
    public static CheapestFirstLayer? Of(Problem problem, RowPacker packer, PriceTable prices, ReadOnlySpan<uint> rows)
    {
        foreach (uint row in rows)
            if (!BitOperations.IsPow2((row | row >> 1) & RowPacker.XBits & (packer.Sign - 1)))
                return null;

        int n = problem.Qubits, xRows = problem.FixesRows ? rows.Length - n : (rows.Length - packer.Generators) / 2;
        uint[] xImages = new uint[n], zImages = new uint[n];
        List<int> inputs = [];
        for (int row = 0; row < rows.Length; row++)
        {
            int wire = BitOperations.TrailingZeroCount(rows[row]) / 2, tracked = row - packer.Generators;
            if (problem.FixesRows && wire != row % n)
                return null;
            bool isX = tracked >= 0 && tracked < xRows;
            (isX ? xImages : zImages)[wire] = rows[row];
            if (isX && !problem.FixesRows)
                inputs.Add(wire);
        }

        // The inputs without logical operators are the wires that no row stands on, in any order.
        int[] idle = [.. Enumerable.Range(0, n).Where(wire => zImages[wire] == 0)];
        inputs.AddRange(problem.Inputs?.Skip(inputs.Count).Intersect(idle) ?? idle);
        if (problem.Inputs?.SequenceEqual(inputs) == false
            || inputs.Exists(wire => wire >= n - problem.Freedom.Ancillas))
            return null;

        (long price, List<Operation> gates) = (0, []);
        foreach (int wire in Enumerable.Range(0, n).Except(idle))
        {
            Letter z = (Letter)(zImages[wire] >> 2 * wire & 3), x = (Letter)(xImages[wire] >> 2 * wire & 3);
            Gate gate = GateTable.OneQubitWith(x != Letter.I ? x : z == Letter.X ? Letter.Z : Letter.X,
                xImages[wire] >= packer.Sign, z, zImages[wire] >= packer.Sign);
            WordTable table = prices.On(wire, x == Letter.I ? (int)Letter.Z : WordTable.Bound);
            price += table.Prices[gate.Index];
            gates.AddRange(table.Words[gate.Index]!.On(wire));
        }
        return new CheapestFirstLayer(price, [.. gates], [.. inputs]);
    }
}
