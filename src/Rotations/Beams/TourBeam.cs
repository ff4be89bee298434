using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Heuristics;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Beams;

/// <summary>The beam over the moves of a leg.</summary>
/// <remarks>
/// While strings remain, it tries the moves that lighten one of the lightest that can be done next. Without slack, some
/// string is therefore always drawing nearer. Then it tries every move among the wires whose rows are not yet right.
/// </remarks>
internal sealed unsafe class TourBeam : Beam<uint[], TourStep>
{
    // About what one move lowers the score by.
    private const int MoveScore = 256;

    // Where moves differ in price, a search goes on for so many levels after its first end.
    private const int FurtherLevels = 2;

    // With more wires still wrong, the last Clifford is left to the methods for Cliffords alone.
    private const int MostWrongWires = 40;

    // By two letters and whether each wire is inside: the lanes that lighten such a row, as bits.
    private static readonly ushort[] Lightening = FindLightening();

    private readonly Leg leg;
    private readonly Style style;
    private readonly Positions positions;
    private readonly BurdenScorer scorer;
    private int lastLevel = int.MaxValue, left;
    private uint random;

    // Scores are told relative to this, so that they stay whole numbers that a float holds exactly.
    private long origin, leadersOrigin;

    public TourBeam(Leg leg, Style style, int width, int seed, EffortMeter meter)
        : base(width, seed, meter)
    {
        (this.leg, this.style, positions, random) = (leg, style, new Positions(leg, style), (uint)seed);
        (scorer, Patience) = (new BurdenScorer(positions, style), leg.Wires + 8);
    }

    /// <summary>
    /// The moves to the cheapest end; else those to the best position, which may still have strings left.
    /// </summary>
    public TourStep[] Moves()
    {
        uint[] root = positions.Start();
        fixed (uint* start = root)
            Lead(Positions.HeadOf(start));
        Advance();
        if (!style.MindsDepth && leg.Surcharge is null)
            return Search(root);
        (long Price, int Level, int Index) cheapest = (long.MaxValue, 0, 0);
        foreach ((uint[] end, int level, int index) in Ends(root))
        {
            lastLevel = Math.Min(lastLevel, level + FurtherLevels);
            fixed (uint* position = end)
                if (Positions.HeadOf(position).Spent + (long)level * MoveScore is var price && price < cheapest.Price)
                    cheapest = (price, level, index);
        }
        return cheapest.Price < long.MaxValue ? Path(cheapest.Level, cheapest.Index) : BestPath();
    }

    protected override bool Advance()
    {
        origin = leadersOrigin;
        scorer.Approach(left);
        if (left > 0)
            ForgetBest();
        return Level < lastLevel;
    }

    protected override uint[] Take(uint[] parent, TourStep choice, uint[]? spare)
    {
        spare ??= GC.AllocateUninitializedArray<uint>(parent.Length);
        parent.AsSpan().CopyTo(spare);
        fixed (uint* position = spare)
        {
            Positions.HeadOf(position).Spent += Price(position, choice.A, choice.B);
            positions.Advance(position, choice);
        }
        Spend(150 + parent.Length / 2 + (leg.Graph is null ? 0 : 12 * leg.Wires * positions.Blocks));
        return spare;
    }

    protected override ulong Hash(uint[] position)
    {
        fixed (uint* at = position)
            return ulong.RotateLeft(
                Positions.HeadOf(at).Hash + (ulong)Positions.HeadOf(at).Left * 0x9E3779B97F4A7C15, 32);
    }

    protected override float Score(uint[] position)
    {
        fixed (uint* at = position)
        {
            ref Positions.Head head = ref Positions.HeadOf(at);
            if (Index == 0)
                Lead(head);
            if (head.Left == 0 && !positions.Exceeds(at, 1))
                return Done;

            // A move lowers a weight by one at most.
            return MostLevels - Level < byte.MaxValue && positions.Exceeds(at, MostLevels - Level + 1) ? float.MaxValue
                : head.Spent + (long)style.Remaining * head.Left - origin + scorer.Burden(at);
        }
    }

    [SkipLocalsInit]
    protected override void Expand(uint[] position, float score)
    {
        if (score == float.MaxValue)
            return;
        uint* focus = stackalloc uint[32], ending = stackalloc uint[8];
        int* wires = stackalloc int[Leg.MostWires];
        bool* isUsed = stackalloc bool[Leg.MostWires];
        fixed (uint* at = position)
        {
            bool hasStrings = Positions.HeadOf(at).Left > 0;
            (int from, int to) = hasStrings ? (0, positions.SlotBlocks) : (positions.SlotBlocks, positions.Blocks);
            int lightest = hasStrings ? Focus(at, focus, ending) : 0, count = 0, pairs = 0;
            for (int block = from; block < to && !hasStrings; block++)
                focus[block] = ~Bytewise.AtMost(positions.Weights(at)[block], 1);
            for (int wire = 0; wire < leg.Wires; wire++)
            {
                uint* x = positions.X(at, wire), z = positions.Z(at, wire);
                uint touched = 0;
                for (int block = from; block < to; block++)
                    touched |= focus[block] & (x[block] | z[block] | positions.Inside(at, wire, block));
                wires[count] = wire;
                count += (isUsed[wire] = touched != 0) ? 1 : 0;
            }
            if (!hasStrings && count > MostWrongWires)
                return;
            if (lightest > style.MostWires && leg.Graph is null)
            {
                wires += Random(count - style.MostWires + 1);
                count = style.MostWires;
            }
            for (int place = 0; place < count; place++)
                scorer.Prepare(at, wires[place]);
            focus = hasStrings ? focus : null;
            for (int place = 0; place < count && leg.Graph is null; place++)
                for (int other = 0; other < place; other++)
                    pairs += OfferPair(at, wires[place], wires[other], (int)score, focus, ending);
            foreach ((int a, int b) in leg.Graph?.Edges ?? [])
                pairs += isUsed[a] && isUsed[b] ? OfferPair(at, a, b, (int)score, focus, ending) : 0;
            Spend(200 + 5 * leg.Wires + scorer.Scored * (12 + 6 * count + 8 * pairs) + 60 * pairs + 3 * count * count);
        }
    }

    private static ushort[] FindLightening()
    {
        ushort[] table = new ushort[64];
        for (int key = 0; key < table.Length; key++)
        {
            for (int lane = 0; lane < Move.Lanes; lane++)
            {
                int image = Move.InLane(0, 1, lane).Image(key & 15);
                if (Misfits(image, key) < Misfits(key, key))
                    table[key] |= (ushort)(1 << lane);
            }
        }
        return table;

        // A wire should be filled just if it is inside.
        static int Misfits(int letters, int key) =>
            ((letters & 3) != 0 == ((key & 16) != 0) ? 0 : 1) + ((letters & 12) != 0 == ((key & 32) != 0) ? 0 : 1);
    }

    private void Lead(in Positions.Head head) =>
        (left, leadersOrigin) = (head.Left, head.Left == 0 ? origin : head.Spent + (long)style.Remaining * head.Left);

    private int Random(int count) => (int)((ulong)(random = random * 1664525 + 1013904223) * (uint)count >> 32);

    // What a move scores beyond an ordinary one.
    private int Price(uint* position, int a, int b)
    {
        int price = leg.Surcharge is null ? 0 : leg.Surcharge(a, b) * (MoveScore / TourRules.MovePrice);
        if (!positions.HasLayers)
            return price;
        int* layers = positions.Layers(position);
        return price + style.Idle * Math.Min(Math.Abs(layers[a] - layers[b]), byte.MaxValue)
            + (Math.Max(layers[a], layers[b]) == Positions.HeadOf(position).Depth ? style.Layer : 0);
    }

    // Marks the strings that a move should lighten, and those that one move could finish. Returns the least weight.
    private int Focus(uint* position, uint* focus, uint* ending)
    {
        Vector256<byte>* free = stackalloc Vector256<byte>[8];
        Vector256<byte> least = Vector256<byte>.AllBitsSet;
        for (int block = 0; block < positions.SlotBlocks; block++)
        {
            free[block] = positions.Weights(position)[block] - Vector256<byte>.One
                | ~Vector256.Equals(positions.Blockers(position)[block], Vector256<byte>.Zero);
            least = Vector256.Min(least, free[block]);
        }
        int excess = 1;
        while (Bytewise.AtMost(least, excess) == 0)
            excess++;
        bool onlyOne = excess >= style.MostWires, found = false;
        for (int block = 0; block < positions.SlotBlocks; block++)
        {
            ending[block] = Bytewise.AtMost(free[block], 1);
            uint light = Bytewise.AtMost(free[block], onlyOne ? excess : excess + style.Slack);
            focus[block] = !onlyOne ? light : found ? 0 : light & ~(light - 1);
            found |= light != 0;
        }
        return excess + 1;
    }

    // Offers the moves of a pair that lighten a string in focus, or all if there is no focus. Returns 1 if it had any.
    [SkipLocalsInit]
    private int OfferPair(uint* position, int a, int b, int score, uint* focus, uint* ending)
    {
        uint* xa = positions.X(position, a), za = positions.Z(position, a);
        uint* xb = positions.X(position, b), zb = positions.Z(position, b);
        uint lanes = focus is null ? (1u << Move.Lanes) - 1 : 0;
        Vector256<short> bonuses = default;
        for (int block = 0; block < positions.SlotBlocks && focus is not null; block++)
        {
            uint hasA = xa[block] | za[block], insideA = positions.Inside(position, a, block);
            uint hasB = xb[block] | zb[block], insideB = positions.Inside(position, b, block);
            uint rest = focus[block] & (hasA & (hasB ^ insideB) | hasB & (hasA ^ insideA));
            for (; rest != 0; rest &= rest - 1)
            {
                int slot = BitOperations.TrailingZeroCount(rest);
                uint lightening = Lightening[(xa[block] >> slot & 1) | (za[block] >> slot & 1) << 1
                    | (xb[block] >> slot & 1) << 2 | (zb[block] >> slot & 1) << 3
                    | (insideA >> slot & 1) << 4 | (insideB >> slot & 1) << 5];
                lanes |= lightening;
                Vector256<short> bits = Vector256.Create((short)1, 2, 4, 8, 16, 32, 64, 128, 256, 0, 0, 0, 0, 0, 0, 0);
                bonuses += Vector256.Equals(Vector256.Create((short)lightening) & bits, bits)
                    & Vector256.Create((short)((ending[block] >> slot & 1) * style.Bonus));
            }
        }
        if (lanes == 0)
            return 0;
        score += Price(position, a, b) + Random(style.Noise);
        Vector256<short> changes = scorer.Changes(a, b) - bonuses;
        short bar = (short)Math.Clamp((long)Math.Min(Limit, int.MaxValue) - score, short.MinValue, short.MaxValue);
        lanes &= Vector256.LessThan(changes, Vector256.Create(bar)).ExtractMostSignificantBits();
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            Offer(score + changes[lane], new TourStep(4 * a + 1 + lane / 3, 4 * b + 1 + lane % 3));
        }
        return 1;
    }
}
