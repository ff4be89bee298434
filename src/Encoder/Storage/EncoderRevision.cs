namespace CliffordCnf.Encoder.Storage;

/// <summary>Names the way from a problem to its clauses and its algebraic witnesses.</summary>
internal static class EncoderRevision
{
    /// <summary>
    /// Raise this with each release that changes either, and keep the earlier way for the certificates that name it:
    /// they must go on checking. The stored certificates among the tests fail otherwise.
    /// </summary>
    public const int Current = 1;
}
