using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>
/// A CZ-like gate with an axis on each wire. A row that anticommutes with one axis is multiplied by the other. CX has
/// the axis Z on its control and X on its target.
/// </summary>
internal readonly record struct ControlledPauli(int A, Letter AxisA, int B, Letter AxisB)
{
    /// <summary>The gate of the table. One that is a CX in either direction is written as CX.</summary>
    public Operation Operation => (AxisA, AxisB) is (Letter.X, Letter.Z)
        ? new Operation(GateTable.Cx, B, A)
        : new Operation(Move.Of(GateClass.Cz)[3 * (int)AxisA + (int)AxisB - 4].Operations[0].Gate, A, B);
}
