using System.Numerics;

namespace CliffordCnf.Synthesis.Heuristics.Beams;

/// <summary>Multiplies stabilizers into other rows for as long as that makes one lighter. It costs no gate.</summary>
internal sealed class Thinner(Board board)
{
    private readonly Row[] zRows = new Row[board.Bundles], xRows = new Row[board.Bundles];

    public void Thin(Span<byte> cells)
    {
        if (board.Stabilizers == 0)
            return;
        int bundles = board.Bundles;
        for (int bundle = 0; bundle < bundles; bundle++)
        {
            zRows[bundle] = Read(cells, bundle, 0);
            xRows[bundle] = board.Paired[bundle] ? Read(cells, bundle, 2) : default;
        }
        ulong changed = 0, fresh;
        do
        {
            fresh = 0;
            for (int bundle = 0; bundle < board.Stabilizers; bundle++)
                fresh |= ThinStabilizer(bundle) ? 1UL << bundle : 0;
            changed |= fresh;
        }
        while (fresh != 0);
        for (int bundle = board.Stabilizers; bundle < bundles; bundle++)
            while (ThinLogical(bundle))
                changed |= 1UL << bundle;

        for (; changed != 0; changed &= changed - 1)
        {
            int bundle = BitOperations.TrailingZeroCount(changed);
            for (int wire = 0; wire < board.Wires; wire++)
                cells[wire * bundles + bundle] = (byte)(zRows[bundle].Letter(wire) | xRows[bundle].Letter(wire) << 2);
        }
    }

    private Row Read(ReadOnlySpan<byte> cells, int bundle, int shift)
    {
        ulong x = 0, z = 0;
        for (int at = cells.Length - board.Bundles + bundle; at >= 0; at -= board.Bundles)
            (x, z) = (2 * x + (ulong)(cells[at] >> shift & 1), 2 * z + (ulong)(cells[at] >> shift + 1 & 1));
        return new Row(x, z);
    }

    private bool ThinStabilizer(int bundle)
    {
        Row row = zRows[bundle];
        int before = Weight(row.Support), weight = before;
        for (int other = 0; other < board.Stabilizers; other++)
        {
            Row product = row ^ zRows[other];
            if (BitOperations.PopCount(product.Support) < weight && other != bundle && Weight(product.Support) < weight)
                (row, weight) = (product, Weight(product.Support));
        }
        zRows[bundle] = row;
        return weight < before;
    }

    private bool ThinLogical(int bundle)
    {
        ulong home = board.Homes[bundle] < 0 ? 0 : 1UL << board.Homes[bundle];
        int before = Weight(zRows[bundle], xRows[bundle], home), weight = before;
        for (int other = 0; other < board.Stabilizers; other++)
        {
            for (int rows = 1; rows < 4; rows++)
            {
                Row z = rows == 2 ? zRows[bundle] : zRows[bundle] ^ zRows[other];
                Row x = rows == 1 ? xRows[bundle] : xRows[bundle] ^ zRows[other];
                if (Weight(z, x, home) is var lighter && lighter < weight)
                    (zRows[bundle], xRows[bundle], weight) = (z, x, lighter);
            }
        }
        return weight < before;
    }

    private int Weight(Row z, Row x, ulong home) => 2 * Weight(z.Support | x.Support | home)
        + BitOperations.PopCount(z.Support) + BitOperations.PopCount(x.Support);

    // The gates that gather a row: one per letter, and two per empty wire on the way.
    private int Weight(ulong support) => BitOperations.PopCount(support)
        + (board.Bridges is { } bridges ? 2 * BitOperations.PopCount(bridges.Between(support) & ~support) : 0);

    private readonly record struct Row(ulong X, ulong Z)
    {
        public ulong Support => X | Z;

        public static Row operator ^(Row left, Row right) => new(left.X ^ right.X, left.Z ^ right.Z);

        public int Letter(int wire) => (int)((X >> wire & 1) | (Z >> wire & 1) << 1);
    }
}
