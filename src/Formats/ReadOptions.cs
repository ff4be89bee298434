namespace CliffordCnf.Stabilizer.Formats;

/// <summary>What the user has said about an input. Null leaves a point to the text.</summary>
internal sealed record ReadOptions
{
    public Match? Match { get; init; }

    public QubitOrder? QubitOrder { get; init; }

    /// <summary>The input wires, by logical qubit, that make a code of a circuit or a unitary.</summary>
    public IReadOnlyList<int>? Inputs { get; init; }

    /// <summary>The number that sparse rows and a graph state's edges give to the first qubit.</summary>
    public int FirstQubit { get; init; }

    /// <summary>What the input's matrix stands for.</summary>
    public MatrixKind? As { get; init; }

    public FirstLine? FirstLine { get; init; }

    public ColumnOrder? Columns { get; init; }

    public AlistOrder? Alist { get; init; }
}
