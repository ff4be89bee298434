namespace CliffordCnf.Stabilizer;

/// <summary>How large an input may be. Past a limit, reading stops with a message that names it.</summary>
internal static class Limits
{
    public const int Bytes = 500_000_000;

    public const int Qubits = 10_000;

    public const int Bits = 10_000_000;

    /// <summary>Gates and other statements, once loops, broadcasts and definitions are written out.</summary>
    public const int Gates = 20_000_000;

    /// <summary>Levels of brackets, blocks, modifiers or definitions inside each other.</summary>
    public const int Nesting = 10_000;

    /// <summary>The widest gate that is judged by its matrix, because its parts are not all Clifford.</summary>
    public const int MatrixQubits = 8;

    /// <summary>The letters in a list of rows, counting those that a sparse row leaves out.</summary>
    public const long Letters = 4L * Qubits * Qubits;

    public const int MatrixRows = 1_000_000;

    /// <summary>The numbers, strings and lists in JSON, in YAML or in an object that Python printed.</summary>
    public const int Values = 20_000_000;

    /// <summary>Levels of such lists, of brackets in a sum of terms, or of subcircuits in a <c>.qc</c> file.</summary>
    public const int ValueNesting = 100;

    public static string Passed(long limit, string unit) => FormattableString.Invariant(
        $"the input is above the limit of {limit:N0} {unit}");
}
