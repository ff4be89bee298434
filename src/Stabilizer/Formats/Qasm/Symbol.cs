namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>A declared name.</summary>
internal sealed class Symbol(SymbolKind kind)
{
    public SymbolKind Kind => kind;

    /// <summary>The flat indices of a register or an alias.</summary>
    public Selection Elements { get; init; }

    /// <summary>A number's value, for as long as no statement can have changed it.</summary>
    public double? Value { get; set; }

    public bool IsInteger { get; init; }

    /// <summary>Whether a subroutine acts on qubits that are not passed to it.</summary>
    public bool ReachesAllQubits { get; init; }
}
