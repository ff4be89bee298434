namespace CliffordCnf.Encoder;

/// <summary>How a formula lays out a circuit.</summary>
public enum EncodingKind
{
    /// <summary>The fastest for the metrics in question.</summary>
    Auto,

    /// <summary>One gate per step, with signs.</summary>
    Steps,

    /// <summary>One two-qubit gate per step, with the one-qubit Cliffords beside it.</summary>
    Blocks,

    /// <summary>Gates on disjoint wires per step.</summary>
    Layers,
}
