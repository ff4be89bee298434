using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>A signed Clifford on two wires, A and B, as the images of the 16 patterns of <see cref="Gate"/>.</summary>
/// <param name="Images">Four bits per pattern.</param>
/// <param name="Signs">One bit per pattern.</param>
internal readonly record struct PairAction(ulong Images, int Signs)
{
    public static PairAction Identity => new(0xFEDCBA9876543210, 0);

    public GateClass Class => Gate.ClassOf(Image(1), Image(2));

    public int Image(int pattern) => (int)(Images >> 4 * pattern) & 15;

    /// <summary>This action and then a gate, whose first or only operand is B if <paramref name="onB"/>.</summary>
    public PairAction Then(Gate gate, bool onB = false)
    {
        ulong images = 0;
        int signs = Signs, operands = gate.Patterns - 1;
        for (int pattern = 1; pattern < 16; pattern++)
        {
            int before = onB ? Gate.Mirror(Image(pattern)) : Image(pattern);
            int after = gate.Image(before & operands) | before & ~operands;
            images |= (ulong)(onB ? Gate.Mirror(after) : after) << 4 * pattern;
            signs ^= gate.Negates(before & operands) ? 1 << pattern : 0;
        }
        return new PairAction(images, signs);
    }

    /// <summary>All ways to write this action around one gate. There are none if the classes differ.</summary>
    public IEnumerable<Dressing> Dressings(Gate gate, bool turned = false) =>
        Dressings(Identity.Then(gate, turned), gate, turned);

    /// <summary>All ways to write this action around <paramref name="core"/>, for which the gate stands.</summary>
    public IEnumerable<Dressing> Dressings(PairAction core, Gate gate, bool turned)
    {
        PairAction undo = core.Inverse();
        for (int a = 0; a < Locals.Count; a++)
        {
            for (int b = 0; b < Locals.Count; b++)
            {
                Gate undoA = GateTable.All[a], undoB = GateTable.All[b];
                if (Remainder(undo, undoA, undoB, 0) is { } afterA && Remainder(undo, undoA, undoB, 2) is { } afterB)
                {
                    yield return new Dressing(gate, turned, (byte)undoA.Inverse.Index, (byte)undoB.Inverse.Index,
                        (byte)afterA.Index, (byte)afterB.Index);
                }
            }
        }
    }

    private bool Negates(int pattern) => (Signs >> pattern & 1) != 0;

    public PairAction Inverse()
    {
        ulong images = 0;
        int signs = 0;
        for (int pattern = 1; pattern < 16; pattern++)
        {
            images |= (ulong)pattern << 4 * Image(pattern);
            signs |= Negates(pattern) ? 1 << Image(pattern) : 0;
        }
        return new PairAction(images, signs);
    }

    // What undoing the core and the Cliffords before it, and then this action, does to one wire; null if it spreads.
    private Gate? Remainder(PairAction undo, Gate undoA, Gate undoB, int shift)
    {
        (int x, bool xNegative) = Follow(undo, undoA, undoB, 1 << shift);
        if ((x & ~(3 << shift)) != 0)
            return null;
        (int z, bool zNegative) = Follow(undo, undoA, undoB, 2 << shift);
        return (z & ~(3 << shift)) != 0
            ? null
            : GateTable.OneQubitWith((Letter)(x >> shift), xNegative, (Letter)(z >> shift), zNegative);
    }

    private (int Pattern, bool Negative) Follow(PairAction undo, Gate undoA, Gate undoB, int pattern)
    {
        int inner = undo.Image(pattern), outer = undoA.Image(inner & 3) | undoB.Image(inner >> 2) << 2;
        return (Image(outer),
            undo.Negates(pattern) ^ undoA.Negates(inner & 3) ^ undoB.Negates(inner >> 2) ^ Negates(outer));
    }
}
