using CliffordCnf.Cli.Reports;
using CliffordCnf.Synthesis.Certificates;

namespace CliffordCnf.Cli;

/// <summary>The <c>--certificate</c> of one input of <c>synth</c>.</summary>
internal sealed class CertificateRequest(Invocation call, string path)
{
    private readonly CertificateFolder folder = new(path);

    /// <summary>Refuses a bad folder before the search. Null if no certificate is asked for.</summary>
    public static CertificateRequest? Of(Invocation call, Func<string>? subfolder = null) =>
        call.Text(Options.Certificate) is { } path
            ? new CertificateRequest(
                call, path.Length == 0 || subfolder is null ? path : Path.Combine(path, subfolder()))
            : null;

    /// <summary>
    /// Makes the proofs, and tells the user how that went. The result is out by now, whatever happens.
    /// </summary>
    public bool TryWrite(SynthRun run)
    {
        try
        {
            if (run.Outcome.Refutations.Count > 0 && !run.Interrupted)
                call.Terminal.Note("certificate: solving again for the proofs");
            int proofs =
                Certifier.Write(folder, run.Problem, run.Outcome, run.Settings, call.Interrupt).Refutations.Count;
            call.Terminal.Note(
                $"certificate: {path}, with {proofs} DRAT proof{(proofs == 1 ? "" : "s")}; 'check' rechecks it");
            return true;
        }
        catch (Exception exception)
        {
            string cause = exception is OperationCanceledException ? "it was interrupted" : Fault.Of(exception).Message;
            new Fault(ExitCode.Failure, $"no certificate was written: {cause}").Report(call.Terminal);
            return false;
        }
    }
}
