namespace CliffordCnf.Stabilizer;

/// <summary>One thing that happens in a run of a circuit that may measure and reset.</summary>
/// <param name="Line">Where it stands in the source; 0 if there is none.</param>
internal readonly record struct RunStep(RunStepKind Kind, int Line)
{
    /// <summary>The gate, or the Pauli that a feedback applies.</summary>
    public Operation Operation { get; init; }

    /// <summary>The product that is measured, the basis of a reset, or the wires of an unknown step.</summary>
    public (int Wire, Letter Letter)[] Factors { get; init; } = [];

    /// <summary>Whether a measurement reports the opposite of its outcome.</summary>
    public bool Inverted { get; init; }

    /// <summary>How many measurements back a feedback looks, where 1 is the latest.</summary>
    public int LooksBack { get; init; }

    /// <summary>The wires that it acts on.</summary>
    public int[] Wires => Kind is not (RunStepKind.Gate or RunStepKind.Feedback) ? [.. Factors.Select(on => on.Wire)]
        : Operation.IsTwoQubit ? [Operation.A, Operation.B] : [Operation.A];

    public static RunStep Of(Operation operation, int line = 0) =>
        new(RunStepKind.Gate, line) { Operation = operation };

    public static RunStep On(RunStepKind kind, int wire, Letter basis = Letter.Z, int line = 0) =>
        new(kind, line) { Factors = [(wire, basis)] };
}
