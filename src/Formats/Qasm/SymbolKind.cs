namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>What a name stands for, if not for a gate.</summary>
internal enum SymbolKind
{
    Qubits,
    Bits,
    Constant,
    Variable,
    Subroutine,
}
