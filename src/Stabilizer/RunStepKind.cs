namespace CliffordCnf.Stabilizer;

internal enum RunStepKind
{
    /// <summary>A Clifford gate.</summary>
    Gate,

    /// <summary>A measurement of a product of Paulis. One with no factors only takes a place in the record.</summary>
    Measurement,

    Reset,

    /// <summary>A Pauli that is applied if an earlier measurement gave 1.</summary>
    Feedback,

    /// <summary>A tick or a detector: what follows it comes later than what stands before.</summary>
    Pause,

    /// <summary>Gates under any other classical condition, or a pragma that may act.</summary>
    Condition,

    /// <summary>Code that may measure, but cannot be followed without running it.</summary>
    HiddenMeasurement,

    /// <summary>A gate that is not Clifford, or other code that cannot be followed.</summary>
    Unknown,
}
