using System.Numerics;

namespace CliffordCnf.Heuristics.Cells;

/// <summary>Multiplies stabilizers into other rows for as long as that makes one lighter. It costs no gate.</summary>
internal sealed class WeightReducer(CellShape shape)
{
    private readonly Row[] zRows = new Row[shape.RowPairs], xRows = new Row[shape.RowPairs];

    public void Reduce(Span<byte> cells)
    {
        if (shape.Stabilizers == 0)
            return;
        int rowPairs = shape.RowPairs;
        for (int rowPair = 0; rowPair < rowPairs; rowPair++)
        {
            zRows[rowPair] = Read(cells, rowPair, 0);
            xRows[rowPair] = shape.Paired[rowPair] ? Read(cells, rowPair, 2) : default;
        }
        ulong changed = 0, fresh;
        do
        {
            fresh = 0;
            for (int rowPair = 0; rowPair < shape.Stabilizers; rowPair++)
                fresh |= ReduceStabilizer(rowPair) ? 1UL << rowPair : 0;
            changed |= fresh;
        }
        while (fresh != 0);
        for (int rowPair = shape.Stabilizers; rowPair < rowPairs; rowPair++)
            while (ReduceLogical(rowPair))
                changed |= 1UL << rowPair;

        for (; changed != 0; changed &= changed - 1)
        {
            int rowPair = BitOperations.TrailingZeroCount(changed);
            for (int wire = 0; wire < shape.Wires; wire++)
                cells[wire * rowPairs + rowPair] =
                    (byte)(zRows[rowPair].Letter(wire) | xRows[rowPair].Letter(wire) << 2);
        }
    }

    private Row Read(ReadOnlySpan<byte> cells, int rowPair, int shift)
    {
        ulong x = 0, z = 0;
        for (int at = cells.Length - shape.RowPairs + rowPair; at >= 0; at -= shape.RowPairs)
            (x, z) = (2 * x + (ulong)(cells[at] >> shift & 1), 2 * z + (ulong)(cells[at] >> shift + 1 & 1));
        return new Row(x, z);
    }

    private bool ReduceStabilizer(int rowPair)
    {
        Row row = zRows[rowPair];
        int before = Weight(row.Support), weight = before;
        for (int other = 0; other < shape.Stabilizers; other++)
        {
            Row product = row ^ zRows[other];
            if (BitOperations.PopCount(product.Support) < weight && other != rowPair
                && Weight(product.Support) < weight && MayBe(product))
                (row, weight) = (product, Weight(product.Support));
        }
        zRows[rowPair] = row;
        return weight < before;
    }

    private bool ReduceLogical(int rowPair)
    {
        ulong home = shape.Homes[rowPair] < 0 ? 0 : 1UL << shape.Homes[rowPair];
        int before = Weight(zRows[rowPair], xRows[rowPair], home), weight = before;
        for (int other = 0; other < shape.Stabilizers; other++)
        {
            for (int rows = 1; rows < 4; rows++)
            {
                Row z = rows == 2 ? zRows[rowPair] : zRows[rowPair] ^ zRows[other];
                Row x = rows == 1 ? xRows[rowPair] : xRows[rowPair] ^ zRows[other];
                if (Weight(z, x, home) is var lighter && lighter < weight && MayBe(z) && MayBe(x))
                    (zRows[rowPair], xRows[rowPair], weight) = (z, x, lighter);
            }
        }
        return weight < before;
    }

    // CX gates alone undo only rows that are of X type or of Z type.
    private bool MayBe(Row row) => !shape.CxOnly || row.X == 0 || row.Z == 0;

    private int Weight(Row z, Row x, ulong home) => 2 * Weight(z.Support | x.Support | home)
        + BitOperations.PopCount(z.Support) + BitOperations.PopCount(x.Support);

    // The gates that gather a row: one per letter, and two per empty wire on the way.
    private int Weight(ulong support) => BitOperations.PopCount(support)
        + (shape.SteinerNodes is { } steiner ? 2 * BitOperations.PopCount(steiner.Between(support) & ~support) : 0);

    private readonly record struct Row(ulong X, ulong Z)
    {
        public ulong Support => X | Z;

        public static Row operator ^(Row left, Row right) => new(left.X ^ right.X, left.Z ^ right.Z);

        public int Letter(int wire) => (int)((X >> wire & 1) | (Z >> wire & 1) << 1);
    }
}
