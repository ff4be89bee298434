using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis;

/// <summary>What the check of a certificate found. A rejected one has only its fault.</summary>
public sealed class CheckResult
{
    internal CheckResult(Certificate? valid, string? fault) => (Certificate, Fault) = (valid, fault);

    /// <summary>Whether every part of it holds.</summary>
    public bool IsValid => Certificate is not null;

    /// <summary>The first thing that is wrong with it, or null.</summary>
    public string? Fault { get; }

    /// <summary>What it establishes.</summary>
    public SynthesisStatus? Status => Certificate?.Claim.Status;

    /// <summary>Its lower bounds on the first few metrics, each under the optima of those before it.</summary>
    internal IReadOnlyList<int>? LowerBounds => Certificate?.Claim.LowerBounds;

    /// <summary>The cost of its circuit, if it has one.</summary>
    internal Cost? Cost => Certificate?.Claim.Cost;

    /// <summary>What the claim rests on that no proof in the certificate shows, in words.</summary>
    public IReadOnlyList<string>? Trusted => Certificate is null ? null : field ??= Trust.Of(Certificate);

    internal Certificate? Certificate { get; }
}
