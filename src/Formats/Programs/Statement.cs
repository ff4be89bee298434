namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>A Clifford gate, or else a statement that must stay as it is.</summary>
/// <param name="Operation">The gate. It has a meaning only if <paramref name="Kept"/> is null.</param>
/// <param name="Kept">The statement, or null for a Clifford gate.</param>
internal readonly record struct Statement(Operation Operation, KeptStatement? Kept = null)
{
    public Statement(KeptStatement kept)
        : this(default, kept)
    {
    }
}
