using CliffordCnf.Encoder;
using CliffordCnf.Problems;

namespace CliffordCnf.Proofs.Certificates;

/// <summary>What a certificate's claim rests on, and no proof in it shows.</summary>
internal static class Trust
{
    /// <summary>All of it, in words.</summary>
    public static List<string> Of(Certificate certificate)
    {
        List<string> trusted = BeyondStrict(certificate);
        if (certificate.Refutations.Count > 0)
            trusted.Add("the encoding");
        if (certificate.Proofs.Any(proof => proof.IsLrat))
            trusted.Add("this program's LRAT checker");
        if (certificate.Proofs.Any(proof => !proof.IsLrat))
            trusted.Add("drat-trim");
        if (certificate.Solution is not null)
            trusted.Add("the replay of the circuit");
        return trusted;
    }

    /// <summary>The parts that a strict certificate does without.</summary>
    public static List<string> BeyondStrict(Certificate certificate)
    {
        Problem problem = certificate.Problem.Normalised();
        Pruning rules = certificate.Refutations.Aggregate(Pruning.None, (all, each) => all | each.Options.Pruning);
        List<string> trusted = [];
        if (Algebra.IsNeeded(problem, certificate.Claim, certificate.Refutations))
            trusted.Add("the algebraic bounds");
        if (rules != Pruning.None)
            trusted.Add($"the pruning rules ({string.Join(", ", RefutationText.Families(rules))})");
        return trusted;
    }
}
