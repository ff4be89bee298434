namespace CliffordCnf.Synthesis.Certificates;

/// <summary>What the check of a certificate found.</summary>
/// <param name="Certificate">The certificate, if every part of it holds.</param>
/// <param name="Fault">Otherwise the first thing that is wrong with it.</param>
internal sealed record CheckResult(Certificate? Certificate, string? Fault);
