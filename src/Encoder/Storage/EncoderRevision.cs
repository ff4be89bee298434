namespace CliffordCnf.Encoder.Storage;

/// <summary>Names the way from a problem to its clauses and its algebraic witnesses.</summary>
internal static class EncoderRevision
{
    /// <summary>
    /// Raise this with each release that changes either. A check then tells an older certificate from a changed one.
    /// </summary>
    public const int Current = 1;
}
