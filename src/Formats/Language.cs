namespace CliffordCnf.Stabilizer.Formats;

/// <summary>Which reader a text goes to.</summary>
internal enum Language
{
    Rows,
    Qasm,
    Stim,
    Qc,
    Pytket,
}
