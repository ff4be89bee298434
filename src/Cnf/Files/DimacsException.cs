namespace CliffordCnf.Cnf.Files;

/// <summary>A formula or a solver's output is malformed at a line, counted from 1.</summary>
internal sealed class DimacsException(int line, string cause) : FormatException(cause)
{
    public int Line { get; } = line;
}
