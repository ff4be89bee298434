using CliffordCnf.Cli.Reports;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal static class CollectCommand
{
    private const int MostReasonsShown = 10;

    private static readonly Option Missing =
        new("missing", null, "Print only the numbers of the cubes to run again, one to a line.");

    private static readonly Option Certificate =
        new("certificate", "DIR", "Once all cubes are refuted, check their proofs and save them here, for 'check'.");

    private static readonly Option Circuit =
        new("circuit", "FILE", "The best circuit known, which gives the certificate its upper bound.");

    public static Command Command { get; } = new()
    {
        Name = "collect",
        Summary = "Give the verdict on a folder of 'split': a circuit, none, or the cubes to run again.",
        Operands = ["DIR"],
        Options =
        [
            Options.Output, Options.CircuitFormat, Options.Json, Missing, Certificate, Circuit,
            .. Options.Named("threads"),
        ],
        Examples =
        [
            "collect cubes -o circuit.qasm", "collect cubes --missing",
            "collect cubes --certificate proof --circuit best.qasm",
        ],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        if (call.Has(Missing) && call.Has(Options.Json))
            throw new InputException($"{Missing} and {Options.Json} cannot share standard output");
        if (call.Has(Circuit) && !call.Has(Certificate))
            throw new InputException($"{Circuit} is for {Certificate}");
        CircuitFormat format = call.FormatFor(call.OutputPath);
        using OutputFile output = call.OpenOutput();
        CollectResult result = Synthesizer.Collect(call.Operands[0]);
        CheckResult? certified = call[Certificate] is { } folder && result.Refuted == result.Cubes
            ? Synthesizer.Certify(
                call.Operands[0], folder.Text, call[Circuit] is { } file ? Source.FromFile(file.Text) : null,
                call.Read(new SynthesisOptions()), null, call.Interrupt)
            : null;
        int[] missing = [.. result.Missing.Select(lost => lost.Cube)];
        if (call.Has(Missing) && missing.Length > 0)
            call.Terminal.Print(string.Join('\n', missing));
        string verdict = certified is null ? result.Verdict : result.CheckedVerdict!;
        ExitCode code = DecodeCommand.Report(
            call, result, verdict, output, call.Has(Missing) && output.IsStandardOutput ? null : format, json =>
            {
                json.WriteNumber("cubes", result.Cubes);
                json.WriteNumber("refuted", result.Refuted);
                json.WriteNumbers("missing", missing);
            });
        foreach (string line in Reruns(result))
            call.Terminal.Note(line);
        if (call.Has(Certificate))
            call.Terminal.Note(certified?.Certificate is { } made
                ? $"certificate: {call[Certificate]!.Text}, all proofs checked: {made.Claim.InWords(made.Problem)}"
                : "No certificate was written, since not all cubes are refuted.");
        return code;
    }

    private static IEnumerable<string> Reruns(CollectResult result)
    {
        IGrouping<string, int>[] byReason = [.. result.Missing.GroupBy(lost => lost.Reason, lost => lost.Cube)];
        foreach (IGrouping<string, int> cubes in byReason.Take(MostReasonsShown))
            yield return $"run again: {Ranges(cubes)} ({cubes.Key})";
        if (Ranges(byReason.Skip(MostReasonsShown).SelectMany(cubes => cubes).Order()) is { Length: > 0 } others)
            yield return $"run again: {others} (other faults)";
    }

    // Within a run of consecutive numbers, a number less its place stays the same.
    private static string Ranges(IEnumerable<int> ascending) => string.Join(',', ascending.Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
