namespace CliffordCnf.Stabilizer;

/// <summary>
/// A two-qubit gate up to one-qubit gates after it: a controlled Pauli, with an axis on each wire. A row that
/// anticommutes with one axis is multiplied by the other. CX has the axis Z on its control and X on its target.
/// </summary>
/// <remarks>
/// A pair of wires has nine such moves, its <em>lanes</em>. Each is its own inverse. For the other classes of gate the
/// wires are exchanged afterwards, and the swap itself has I for both axes.
/// </remarks>
/// <param name="Swaps">Whether the two wires are exchanged afterwards.</param>
internal readonly record struct Move(int A, Letter AxisA, int B, Letter AxisB, bool Swaps = false)
{
    public const int Lanes = 9;

    /// <summary>A bit for each of the two lanes that are a CX.</summary>
    public const uint CxLanes = 1 << 1 | 1 << 3;

    private static readonly Gate[] Gates =
        Array.ConvertAll("xcx xcz xcy cx cz cy ycx ycz ycy".Split(' '), name => GateTable.Find(name)!);

    /// <summary>3 × the axis on A + the axis on B, with X, Z and Y as 0, 1 and 2. The swap has lane 0.</summary>
    public int Lane => AxisA == Letter.I ? 0 : 3 * (int)AxisA + (int)AxisB - 4;

    /// <summary>A bit for each of its two wires, which must be below 64.</summary>
    public ulong Wires => 1UL << A | 1UL << B;

    public GateClass Class => !Swaps ? GateClass.Cz : AxisA == Letter.I ? GateClass.Swap : GateClass.CzSwap;

    public bool IsCx => !Swaps && (CxLanes >> Lane & 1) != 0;

    /// <summary>The gate of a move that does not swap. A CX in either direction is written as CX.</summary>
    public Operation Operation => Lane == 1 ? new(GateTable.Cx, B, A) : new(Gates[Lane], A, B);

    /// <summary>The gates of any move, up to signs. One of them is a two-qubit gate, of the move's class.</summary>
    public Operation[] Operations => Class switch
    {
        GateClass.Cz => [Operation],
        GateClass.Swap => [new(GateTable.Swap, A, B)],
        _ => [.. Turn(AxisA, A), .. Turn(AxisB, B), new(GateTable.CzSwap, A, B), .. Turn(AxisA, B), .. Turn(AxisB, A)],
    };

    public static Move InLane(int a, int b, int lane, GateClass kind = GateClass.Cz) => kind == GateClass.Swap
        ? new(a, Letter.I, b, Letter.I, Swaps: true)
        : new(a, (Letter)(lane / 3 + 1), b, (Letter)(lane % 3 + 1), kind == GateClass.CzSwap);

    /// <summary>The moves of a class on two wires, by lane.</summary>
    public static Move[] On(int a, int b, GateClass kind = GateClass.Cz) =>
        [.. Enumerable.Range(0, kind == GateClass.Swap ? 1 : Lanes).Select(lane => InLane(a, b, lane, kind))];

    /// <summary>The moves on two wires that take one gate of the set, by class and then by lane.</summary>
    public static Move[] On(int a, int b, GateSet gates) =>
        [.. gates.Classes.SelectMany(kind => On(a, b, kind)).Where(move => !gates.IsCxOnly || move.IsCx)];

    /// <summary>What becomes of a <see cref="Gate"/>'s pattern, with the letter on A in its low bits.</summary>
    public int Image(int pattern)
    {
        int image = pattern ^ (Crosses(pattern >> 2, AxisB) ? (int)AxisA : 0)
            ^ (Crosses(pattern & 3, AxisA) ? (int)AxisB << 2 : 0);
        return Swaps ? Gate.Mirror(image) : image;
    }

    /// <summary>The pattern that becomes this one.</summary>
    public int Source(int pattern) => (this with { Swaps = false }).Image(Swaps ? Gate.Mirror(pattern) : pattern);

    /// <summary>Two moves that do not swap commute if they have the same axis on each wire that they share.</summary>
    public bool CommutesWith(Move other) => (A != other.A || AxisA == other.AxisA)
        && (A != other.B || AxisA == other.AxisB)
        && (B != other.A || AxisB == other.AxisA)
        && (B != other.B || AxisB == other.AxisB);

    private static bool Crosses(int letter, Letter axis) => letter != 0 && axis != Letter.I && letter != (int)axis;

    // The gate that exchanges an axis with Z.
    private static Operation[] Turn(Letter axis, int wire) =>
        axis == Letter.Z ? [] : [new(axis == Letter.X ? GateTable.H : GateTable.Sx, wire)];
}
