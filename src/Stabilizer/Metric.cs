namespace CliffordCnf.Stabilizer;

/// <summary>A measure of a circuit's cost. A swap or an iSWAP counts as one gate.</summary>
public enum Metric
{
    /// <summary>The number of two-qubit gates.</summary>
    TwoQubit,

    /// <summary>The number of all gates.</summary>
    Gates,

    /// <summary>The longest chain of gates that share wires.</summary>
    Depth,

    /// <summary>The longest such chain of two-qubit gates.</summary>
    TwoQubitDepth,
}
