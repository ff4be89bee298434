using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>
/// Which pragmas and calibration blocks are known to leave the qubits alone. Braket writes gates, noise and results as
/// pragmas, and pulses in <c>cal</c>, so any other may act on every qubit, and may name one in any way.
/// </summary>
internal static partial class Directives
{
    /// <summary>The pattern of the start of a pragma.</summary>
    public const string Pragma = @"(?:\#[ \t]*)?(?i:pragma)\b";

    public static bool IsPragma(ReadOnlySpan<char> line) => PragmaStart().IsMatch(line);

    /// <summary>Whether it is the pragma which says that the box after it runs as it is written.</summary>
    public static bool IsVerbatim(ReadOnlySpan<char> line) => Verbatim().IsMatch(line);

    /// <summary>Whether a <c>cal</c> block holds nothing but declarations.</summary>
    public static bool OnlyDeclares(ReadOnlySpan<char> block) => Declarations().IsMatch(block);

    [GeneratedRegex($"^{Pragma}")]
    private static partial Regex PragmaStart();

    [GeneratedRegex($@"^{Pragma}\s+braket\s+verbatim\s*(?://.*)?$")]
    private static partial Regex Verbatim();

    [GeneratedRegex(@"^cal\s*\{(?>\s+|//.*|(?:extern|port|frame|waveform|const)\b[^;]*;)*\}$")]
    private static partial Regex Declarations();
}
