namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Why a statement is not a Clifford gate.</summary>
internal enum KeptKind
{
    /// <summary>A unitary gate that is not Clifford, or not known to be.</summary>
    Gate,

    Measurement,

    Reset,

    Noise,

    /// <summary>Something that happens or not, according to classical bits.</summary>
    Condition,

    /// <summary>A barrier or a delay.</summary>
    Barrier,

    /// <summary>It acts on no qubit: a tick, coordinates, a detector, a classical declaration.</summary>
    Annotation,

    /// <summary>A loop, a box, a subroutine call, a classical assignment or a pragma, kept whole.</summary>
    Block,

    /// <summary>A loop's head. Its body follows, up to a <see cref="LoopEnd"/>. Both fence every qubit.</summary>
    LoopStart,

    LoopEnd,
}
