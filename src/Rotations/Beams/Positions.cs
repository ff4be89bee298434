using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Beams;

/// <summary>Lays out the positions of a leg in memory, and makes moves on them.</summary>
/// <remarks>
/// A position holds the next strings in slots, and the three rows of each wire of the last Clifford, all conjugated by
/// the moves so far. Bits are packed by column. A string that is done leaves its slot to the next of the list, so a
/// move costs the same however long that is.
/// <para>
/// A row's <em>weight</em> is 1 for each wire that it has a letter on, and 2 for each empty wire of a least tree that
/// joins those and the wire where it must end, if there is one. A wire is <em>inside</em> if that tree is as large with
/// it as without. So a move that fills a wire inside or empties another lowers the weight by one, and the reverse
/// raises it. Some move lowers it, and weight one is the goal.
/// </para>
/// </remarks>
internal sealed unsafe class Positions
{
    private readonly Leg leg;
    private readonly int count, frameBlocks, stride, weights, blockers, ranks, columns, insides, layers;

    // By wire and block, the rows that must end on the wire.
    private readonly uint[] homes;

    public Positions(Leg leg, Style style)
    {
        (this.leg, count, Wires, HasLayers) = (leg, leg.Count, leg.Wires, style.MindsDepth);
        SlotBlocks = Math.Min((count + 31) >> 5, leg.Followers is null ? style.Blocks : 2);
        Blocks = SlotBlocks + (leg.Ending == TourEnd.Open ? 0 : (3 * Wires + 31) >> 5);

        // After its slots and rows, a column has the images of the start's X and Z, by which further strings are
        // brought in, and then two blocks of random strings, which tell frames apart.
        frameBlocks = count > 32 * SlotBlocks ? leg.End.Blocks : 0;
        stride = Blocks + frameBlocks + 2;
        weights = sizeof(Head) / sizeof(uint);
        blockers = weights + 8 * Blocks;
        ranks = blockers + 8 * SlotBlocks;
        columns = ranks + 8 * SlotBlocks;
        insides = columns + 2 * Wires * stride;
        layers = insides + (leg.Graph is null ? 0 : Wires * Blocks);
        Size = Math.Max(layers + (HasLayers ? Wires : 0), insides - stride + 8);
        homes = new uint[Wires * Blocks];
        for (int row = 0; row < 3 * Wires && leg.Ending == TourEnd.InPlace; row++)
            homes[row / 3 * Blocks + SlotBlocks + (row >> 5)] |= 1u << row;
        for (int slot = 0; slot < leg.Pins?.Length; slot++)
            if (leg.Pins[slot] >= 0)
                homes[leg.Pins[slot] * Blocks + (slot >> 5)] |= 1u << slot;
    }

    public int Wires { get; }

    /// <summary>Whether a position has the layer that each wire has reached.</summary>
    public bool HasLayers { get; }

    /// <summary>The blocks of 32 slots. Those of the rows follow them.</summary>
    public int SlotBlocks { get; }

    /// <summary>The blocks of slots and of rows.</summary>
    public int Blocks { get; }

    /// <summary>The 32-bit words of one position.</summary>
    public int Size { get; }

    /// <summary>If not null, it takes each rotation that is done. Only one position may then be in use.</summary>
    public List<TourStep>? Done { get; init; }

    // While they are noted, the string in each slot.
    private int[] Tenants => field ??= new int[32 * SlotBlocks];

    public static ref Head HeadOf(uint* position) => ref *(Head*)position;

    /// <summary>A byte for each slot and row; 0 where there is none.</summary>
    public Vector256<byte>* Weights(uint* position) => (Vector256<byte>*)(position + weights);

    /// <summary>For each slot, the strings that must be done before it.</summary>
    public Vector256<byte>* Blockers(uint* position) => (Vector256<byte>*)(position + blockers);

    /// <summary>For each slot, the strings that stand before it in the list.</summary>
    public Vector256<byte>* Ranks(uint* position) => (Vector256<byte>*)(position + ranks);

    public uint* X(uint* position, int wire) => position + columns + 2 * wire * stride;

    public uint* Z(uint* position, int wire) => X(position, wire) + stride;

    public int* Layers(uint* position) => (int*)(position + layers);

    /// <summary>The rows of a block that have the wire inside them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Inside(uint* position, int wire, int block) =>
        layers == insides ? homes[wire * Blocks + block] : position[insides + wire * Blocks + block];

    public uint[] Start()
    {
        uint[] memory = new uint[Size];
        fixed (uint* position = memory)
            Start(position);
        return memory;
    }

    /// <summary>Makes a move, and does every string that it can then.</summary>
    public void Advance(uint* position, TourStep move)
    {
        uint* xa = X(position, move.A), za = xa + stride, xb = X(position, move.B), zb = xb + stride;
        uint sx = Bit(move.First, 0), sz = Bit(move.First, 1);
        uint tx = Bit(move.Second, 0), tz = Bit(move.Second, 1);
        HeadOf(position).Hash -= HashOf(move.A, Print(xa), Print(za)) + HashOf(move.B, Print(xb), Print(zb));
        for (int block = 0; block < stride; block++)
        {
            uint first = xa[block] & sz ^ za[block] & sx, second = xb[block] & tz ^ zb[block] & tx;
            uint hadA = xa[block] | za[block], hadB = xb[block] | zb[block];
            uint changeA = hadA ^ ((xa[block] ^= second & sx) | (za[block] ^= second & sz));
            uint changeB = hadB ^ ((xb[block] ^= first & tx) | (zb[block] ^= first & tz));
            if (block >= Blocks)
                continue;
            uint lighter = changeA & (hadA ^ Inside(position, move.A, block))
                | changeB & (hadB ^ Inside(position, move.B, block));
            Weights(position)[block] += Bytewise.Spread(lighter) - Bytewise.Spread((changeA | changeB) ^ lighter);
        }
        HeadOf(position).Hash += HashOf(move.A, Print(xa), Print(za)) + HashOf(move.B, Print(xb), Print(zb));
        for (int block = 0; block < Blocks && leg.Graph is not null; block++)
            FindInsides(position, block);
        if (HasLayers)
        {
            int* layer = Layers(position);
            layer[move.A] = layer[move.B] = Math.Max(layer[move.A], layer[move.B]) + 1;
            HeadOf(position).Depth = Math.Max(HeadOf(position).Depth, layer[move.A]);
        }
        Retire(position);
    }

    /// <summary>Works out every weight afresh, as a move off the leg's edges makes necessary.</summary>
    public void Weigh(uint* position)
    {
        for (int block = 0; block < Blocks; block++)
            Weigh(position, block);
    }

    /// <summary>Whether some string or row is heavier than this.</summary>
    public bool Exceeds(uint* position, int weight)
    {
        uint within = uint.MaxValue;
        for (int block = 0; block < Blocks && weight < byte.MaxValue; block++)
            within &= Bytewise.AtMost(Weights(position)[block], weight);
        return within != uint.MaxValue;
    }

    /// <summary>The axis of a slot or row of weight one.</summary>
    public int AxisOf(uint* position, int slot)
    {
        uint* x = X(position, 0) + (slot >> 5);
        int wire = 0;
        for (; ((x[0] | x[stride]) >> slot & 1) == 0; x += 2 * stride)
            wire++;
        return 4 * wire + (int)((x[0] >> slot & 1) + 2 * (x[stride] >> slot & 1));
    }

    // All ones if an axis has that bit.
    private static uint Bit(int axis, int place) => (uint)-(axis >> place & 1);

    // The same for two wires that differ only by a one-qubit gate.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HashOf(int wire, ulong x, ulong z)
    {
        ulong factor = 0x9E3779B97F4A7C15 * (2 * (ulong)wire + 1), y = (x ^ z) * factor;
        (x, z) = (x * factor, z * factor);
        return ((x ^ x >> 29) + (z ^ z >> 29) + (y ^ y >> 29)) * 0xBF58476D1CE4E5B9;
    }

    private void Start(uint* position)
    {
        ref Head head = ref HeadOf(position);
        var random = new SplitMix(0);
        for (int wire = 0; wire < Wires; wire++)
        {
            uint* x = X(position, wire), z = x + stride;
            for (int row = 0; row < 3 * Wires && Blocks > SlotBlocks; row++)
                Put(x, 32 * SlotBlocks + row, Frame.LetterOf(leg.End[row + row / 3 + 1], wire));
            if (frameBlocks > 0)
            {
                Put(x, 32 * Blocks + 2 * wire, (int)Letter.X);
                Put(x, 32 * Blocks + 2 * wire + 1, (int)Letter.Z);
            }
            (Print(x), Print(z)) = (random.Next(), random.Next());
            head.Hash += HashOf(wire, Print(x), Print(z));
            if (HasLayers && leg.Layers is not null)
                head.Depth = Math.Max(head.Depth, Layers(position)[wire] = leg.Layers[wire]);
        }
        for (; head.Loaded < Math.Min(count, 32 * SlotBlocks); head.Left++)
            Load(position, head.Loaded, head.Left);
        head.Left = count;
        Weigh(position);
        Retire(position);
    }

    private ref ulong Print(uint* column) => ref *(ulong*)(column + stride - 2);

    private void Put(uint* x, int slot, int letter)
    {
        x[slot >> 5] |= (uint)(letter & 1) << slot;
        x[stride + (slot >> 5)] |= (uint)(letter >> 1) << slot;
    }

    // Does each string that stands on one wire and waits for no other.
    private void Retire(uint* position)
    {
        ref Head head = ref HeadOf(position);
        for (int block = 0; block < SlotBlocks; block++)
        {
            uint ready = Vector256.Equals(Weights(position)[block] ^ Vector256<byte>.One | Blockers(position)[block],
                Vector256<byte>.Zero).ExtractMostSignificantBits();
            if (ready == 0)
                continue;
            int slot = 32 * block + BitOperations.TrailingZeroCount(ready), axis = AxisOf(position, slot);
            Done?.Add(TourStep.Rotate(Tenants[slot], axis));
            uint* x = X(position, axis >> 2), z = x + stride;
            var rank = Vector256.Create(((byte*)Ranks(position))[slot]);
            for (int other = 0; other < SlotBlocks; other++)
            {
                if (!leg.AnyOrder || leg.Followers is not null)
                    Blockers(position)[other] += Bytewise.Spread(leg.Followers is { } followers
                        ? (uint)(followers[slot] >> 32 * other)
                        : x[other] & Bit(axis, 1) ^ z[other] & Bit(axis, 0));
                Ranks(position)[other] += Vector256.GreaterThan(Ranks(position)[other], rank);
            }
            x[block] &= ~(1u << slot);
            z[block] &= ~(1u << slot);
            ((byte*)Weights(position))[slot] = 0;
            head.Left--;
            if (head.Loaded < count)
            {
                Load(position, slot, 32 * SlotBlocks - 1);
                if (leg.Graph is not null)
                    Weigh(position, block);
            }
            block = -1;
        }
    }

    // Puts the next string of the list into an empty slot. On a graph its weight is not yet right.
    private void Load(uint* position, int slot, int rank)
    {
        int index = HeadOf(position).Loaded++, weight = 0, before = 0;
        ReadOnlySpan<uint> text = leg[index];
        Vector256<uint> opposed = default;
        uint* x = X(position, 0);
        for (int wire = 0; wire < Wires; wire++, x += 2 * stride)
        {
            int letter;
            if (frameBlocks == 0)
            {
                letter = Frame.LetterOf(text, wire);
            }
            else
            {
                uint oddX = 0, oddZ = 0;
                for (int block = 0; block < text.Length; block++)
                {
                    oddX ^= x[Blocks + block] & text[block];
                    oddZ ^= x[stride + Blocks + block] & text[block];
                }
                letter = (BitOperations.PopCount(oddX) & 1) + 2 * (BitOperations.PopCount(oddZ) & 1);
            }

            // This reads past the slots, but within the position.
            opposed ^= Vector256.Load(x) & Vector256.Create(Bit(letter, 1))
                ^ Vector256.Load(x + stride) & Vector256.Create(Bit(letter, 0));
            weight += (letter | letter >> 1) & 1;
            Put(x, slot, letter);
        }
        if (leg.Followers is { } followers)
        {
            for (int earlier = 0; earlier < index; earlier++)
                before += (int)(followers[earlier] >> index & 1);
        }
        else if (!leg.AnyOrder)
        {
            for (int block = 0; block < SlotBlocks; block++)
                before += BitOperations.PopCount(opposed[block]);
        }
        ((byte*)Weights(position))[slot] = (byte)weight;
        ((byte*)Blockers(position))[slot] = (byte)before;
        ((byte*)Ranks(position))[slot] = (byte)rank;
        if (Done is not null)
            Tenants[slot] = index;
    }

    private void Weigh(uint* position, int block)
    {
        Span<uint> filled = stackalloc uint[Wires], own = stackalloc uint[Wires];
        if (leg.Graph is not null)
            FindInsides(position, block);
        Gather(position, block, filled, own);
        Vector256<byte> letters = default, gaps = default;
        for (int wire = 0; wire < Wires; wire++)
        {
            letters -= Bytewise.Spread(filled[wire]);
            gaps -= Bytewise.Spread(Inside(position, wire, block) & ~filled[wire]);
        }

        // Where there are cycles, several least trees may each have other wires inside.
        gaps = leg.Graph is { HasCycles: true } graph ? graph.TreeSizes(filled, own) - letters : gaps;
        Weights(position)[block] = letters + gaps + gaps;
    }

    [SkipLocalsInit]
    private void FindInsides(uint* position, int block)
    {
        Span<uint> filled = stackalloc uint[Leg.MostWires], own = stackalloc uint[Leg.MostWires];
        Gather(position, block, filled, own);
        leg.Graph!.FindInsides(filled[..Wires], own, position + insides + block, Blocks);
    }

    // By wire, the rows of a block that have a letter there, and those that must end there.
    private void Gather(uint* position, int block, Span<uint> filled, Span<uint> own)
    {
        uint* x = X(position, 0) + block;
        for (int wire = 0; wire < Wires; wire++, x += 2 * stride)
            (filled[wire], own[wire]) = (x[0] | x[stride], homes[wire * Blocks + block]);
    }

    /// <summary>The start of a position.</summary>
    internal struct Head
    {
        public ulong Hash;

        /// <summary>The strings that have had a slot, and those that are not yet done.</summary>
        public int Loaded, Left;

        /// <summary>The layer of the deepest wire.</summary>
        public int Depth;

        /// <summary>The score of the moves so far, beyond that of so many ordinary ones.</summary>
        public long Spent;
    }
}
