using CliffordCnf.Cli.Reports;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal static class CheckCommand
{
    public static Command Command { get; } = new()
    {
        Name = "check",
        Summary = "Recheck a certificate of 'synth' or 'collect', trusting no solver.",
        Operands = ["DIR"],
        Options = [Options.Strict, .. Options.Named("threads"), Options.Json],
        Examples = ["check proof"],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        CheckResult result =
            Synthesizer.Check(call.Operands[0], call.Read(new SynthesisOptions()), null, call.Interrupt);
        if (call.Has(Options.Json))
        {
            JsonLine.Print(call.Terminal, json =>
            {
                json.WriteBoolean("valid", result.IsValid);
                json.WriteString("status", result.Status?.Keyword());
                json.WriteNumbers("lowerBounds", result.LowerBounds);
                json.WriteCost("cost", result.Cost);
                json.WriteString("reason", result.Fault);
                json.WriteStartArray("trusted");
                foreach (string part in result.Trusted ?? [])
                    json.WriteStringValue(part);
                json.WriteEndArray();
            });
        }
        else
        {
            call.Terminal.Print(
                call.Terminal.Shown(result.Certificate is { } valid ? InWords(valid) : $"Rejected: {result.Fault}"));
        }
        return result.IsValid ? ExitCode.Success : ExitCode.Negative;
    }

    private static string InWords(Certificate certificate)
    {
        List<string> lines = [$"Verified: {certificate.Claim.InWords(certificate.Problem)}."];
        if (certificate.Solution is { } solution)
            lines.Add($"replayed: {Summary.Costs(solution.Cost)}");
        lines.AddRange(certificate.Refutations.Zip(certificate.Proofs, (refutation, proof) => "refuted, by "
            + (!proof.IsLrat ? "drat-trim's check" : proof.Cubes.Count == 0 ? "an LRAT proof"
                : $"LRAT proofs of {Summary.Count(proof.Cubes.Count, "cube")}") + $": {refutation.Budget}"));
        lines.Add($"trusted: {string.Join("; ", Trust.Of(certificate).DefaultIfEmpty("nothing"))}");
        return string.Join('\n', lines);
    }
}
