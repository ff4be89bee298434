using CliffordCnf.Cli.Reports;
using CliffordCnf.Encoder;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Certificates;

namespace CliffordCnf.Cli.Commands;

internal static class CheckCommand
{
    public static Command Command { get; } = new()
    {
        Name = "check",
        Summary = "Recheck a certificate of 'synth --certificate', trusting no solver.",
        Operands = ["DIR"],
        Options = [Options.Threads, Options.Json],
        Examples = ["check proof"],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        (Certificate? valid, string? fault) =
            CertificateChecker.Check(call.Operands[0], SearchOptions.Settings(call).Threads, call.Interrupt);
        if (call.Has(Options.Json))
        {
            JsonLine.Print(call.Terminal, json =>
            {
                json.WriteBoolean("valid", valid is not null);
                json.WriteString("status", valid?.Claim.Status.Keyword());
                json.WriteNumbers("lowerBounds", valid?.Claim.LowerBounds);
                json.WriteCost("cost", valid?.Claim.Cost);
                json.WriteString("reason", fault);
            });
        }
        else
        {
            string text = valid is null ? $"Rejected: {fault}" : InWords(valid);
            call.Terminal.Print(
                string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter)));
        }
        return valid is null ? ExitCode.Negative : ExitCode.Success;
    }

    private static string InWords(Certificate certificate)
    {
        List<string> lines = [$"Verified: {certificate.Claim.InWords(certificate.Problem)}."];
        if (certificate.Solution is { } solution)
            lines.Add($"replayed: {Summary.Costs(solution.Cost)}");
        lines.AddRange(
            certificate.Refutations.Select(refutation => $"refuted, by drat-trim's check: {refutation.Budget}"));
        bool pruned = certificate.Refutations.Any(refutation => refutation.Options.Pruning != Pruning.None);
        lines.Add("trusted: the algebraic bounds" + (certificate.Refutations.Count == 0 ? ""
            : pruned ? ", and the encoding with its symmetry rules and cut constraints" : " and the encoding"));
        return string.Join('\n', lines);
    }
}
