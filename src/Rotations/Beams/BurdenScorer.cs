using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CliffordCnf.Rotations.Beams;

/// <summary>Sums the burdens of a position, and finds what each move would add. All of it is whole numbers.</summary>
/// <remarks>
/// A move with the axes s and t fills or empties the wire of t in just those rows that anticommute with s and have I or
/// t there, and likewise the other way round. So each wire has three masks of rows that anticommute, and three vectors
/// of what filling or emptying it adds. The nine moves of a pair are sums of these under the other wire's masks.
/// </remarks>
internal sealed unsafe class BurdenScorer
{
    // Past this weight a burden grows evenly.
    private const int Heavy = 15;

    private readonly Style style;
    private readonly Positions positions;
    private readonly Burdens strings, rows;
    private readonly Vector256<byte> byBlockers, byRank;
    private readonly int blocks, slotBlocks, rankShift;

    // By block, what one more and one less of each weight add; and by wire and block, its three masks and vectors.
    private readonly Vector256<byte>[] slopes, sides;
    private int rowUrgency, from, to;

    public BurdenScorer(Positions positions, Style style)
    {
        (this.style, this.positions, blocks, slotBlocks) = (style, positions, positions.Blocks, positions.SlotBlocks);
        (strings, rows) = (Burdens.Of(style.Bend), Burdens.Of(style.RowBend));
        rankShift = slotBlocks > 4 ? 4 : slotBlocks > 2 ? 3 : slotBlocks;
        byBlockers = Bytewise.Table(before => 255 * style.Blockers / (style.Blockers + 10 * before));
        byRank = Bytewise.Table(rank => 255 * style.Ranks / (style.Ranks + (rank << rankShift)));
        slopes = new Vector256<byte>[2 * blocks];
        sides = GC.AllocateUninitializedArray<Vector256<byte>>(6 * blocks * positions.Wires);
    }

    /// <summary>The blocks that counted in the last score.</summary>
    public int Scored => to - from;

    /// <summary>Sets the rows' urgency for a level whose best position has so many strings left.</summary>
    public void Approach(int left) => rowUrgency = style.EarlyRows
        + (style.LateRows - style.EarlyRows) * style.Approach / (style.Approach + left);

    /// <summary>The sum of burden times urgency, over the strings in view and the rows.</summary>
    public int Burden(uint* position)
    {
        bool hasStrings = Positions.HeadOf(position).Left > 0;
        (from, to) = (hasStrings ? 0 : slotBlocks, rowUrgency == 0 && hasStrings ? slotBlocks : blocks);
        Vector256<uint> sum = default, urgencies = default;
        Vector256<byte> heavy = Vector256.Create((byte)Heavy);
        for (int block = from; block < to; block++)
        {
            Vector256<byte> weight = positions.Weights(position)[block], light = Vector256.Min(weight, heavy);
            Vector256<byte> urgency = Vector256.Create((byte)rowUrgency);
            Burdens burdens = block < slotBlocks ? strings : rows;
            if (block < slotBlocks)
            {
                urgency = ~Vector256.Equals(weight, Vector256<byte>.Zero) & Bytewise.Scaled(
                    Bytewise.Look(byBlockers, Vector256.Min(positions.Blockers(position)[block], heavy)),
                    Bytewise.Look(byRank, (positions.Ranks(position)[block].AsUInt16() >> rankShift).AsByte() & heavy));
                urgencies += Bytewise.HalfProducts(urgency, Vector256.Create((byte)2));
            }
            sum += Bytewise.HalfProducts(urgency, Bytewise.Look(burdens.Totals, light));
            if (weight != light)
                sum += Bytewise.HalfProducts(urgency, weight - light) * burdens.LastRise;
            slopes[2 * block] = Bytewise.Scaled(urgency, Bytewise.Look(burdens.Rises, light));
            slopes[2 * block + 1] = -Bytewise.Scaled(urgency, Bytewise.Look(burdens.Falls, light));
        }
        return (int)(Vector256.Sum(sum) >> 6) - (int)(Vector256.Sum(urgencies) * style.Par >> 8);
    }

    /// <summary>Makes ready for <see cref="Changes"/> on a wire of the position that was scored last.</summary>
    public void Prepare(uint* position, int wire)
    {
        uint* xs = positions.X(position, wire), zs = positions.Z(position, wire);
        for (int block = from; block < to; block++)
        {
            Vector256<byte> x = Bytewise.Spread(xs[block]), z = Bytewise.Spread(zs[block]);
            Vector256<byte> slope = Vector256.ConditionalSelect(
                Bytewise.Spread((xs[block] | zs[block]) ^ positions.Inside(position, wire, block)),
                slopes[2 * block + 1], slopes[2 * block]);
            Span<Vector256<byte>> side = sides.AsSpan(6 * (blocks * wire + block), 6);
            side[0] = z;
            side[1] = x;
            side[2] = x ^ z;
            side[3] = Vector256.AndNot(slope, z);
            side[4] = Vector256.AndNot(slope, x);
            side[5] = Vector256.AndNot(slope, x ^ z);
        }
    }

    /// <summary>What each of the nine moves on two wires adds, by its lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<short> Changes(int first, int second)
    {
        Vector256<short> xx = default, xz = default, xy = default, zx = default, zz = default, zy = default;
        Vector256<short> yx = default, yz = default, yy = default;
        fixed (Vector256<byte>* all = &sides[0])
        {
            Vector256<byte>* a = all + 6 * (blocks * first + from), b = all + 6 * (blocks * second + from);
            for (int left = to - from; left > 0; left--, a += 6, b += 6)
            {
                Vector256<byte> mask = a[0], slope = a[3];
                xx += Bytewise.PairSums(mask & b[3] | slope & b[0]);
                xz += Bytewise.PairSums(mask & b[4] | slope & b[1]);
                xy += Bytewise.PairSums(mask & b[5] | slope & b[2]);
                (mask, slope) = (a[1], a[4]);
                zx += Bytewise.PairSums(mask & b[3] | slope & b[0]);
                zz += Bytewise.PairSums(mask & b[4] | slope & b[1]);
                zy += Bytewise.PairSums(mask & b[5] | slope & b[2]);
                (mask, slope) = (a[2], a[5]);
                yx += Bytewise.PairSums(mask & b[3] | slope & b[0]);
                yz += Bytewise.PairSums(mask & b[4] | slope & b[1]);
                yy += Bytewise.PairSums(mask & b[5] | slope & b[2]);
            }
        }
        return Vector256.Create(Bytewise.Totals(xx, xz, xy, zx, zz, zy, yx, yz),
            Vector128.CreateScalar(Vector256.Sum(yy)));
    }

    /// <summary>By weight: half its burden, and what one more and one less change the burden by.</summary>
    private sealed record Burdens(Vector256<byte> Totals, Vector256<byte> Rises, Vector256<byte> Falls, uint LastRise)
    {
        private static readonly Burdens?[] Known = new Burdens?[256];

        public static Burdens Of(int bend)
        {
            if (Known[bend] is { } known)
                return known;

            // The first step is as large as lets a doubled step fit a signed byte, and their sum a byte.
            int[] steps = new int[Heavy + 1];
            int first = 64;
            do
            {
                first--;
                for (int weight = 1; weight <= Heavy; weight++)
                    steps[weight] = first * (10 + bend) / (10 * Math.Min(weight, Heavy - 1) + bend);
            }
            while (steps[..Heavy].Sum() > byte.MaxValue);
            return Known[bend] = new(Bytewise.Table(weight => steps[..weight].Sum()),
                Bytewise.Table(weight => 2 * steps[weight]),
                Bytewise.Table(weight => 2 * steps[Math.Max(0, weight - 1)]),
                (uint)steps[Heavy]);
        }
    }
}
