using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;
using CliffordCnf.Synthesis.Peephole;

namespace CliffordCnf.Cli.Reports;

/// <summary>What <c>optimize</c> tells of a run. It proves nothing of the whole circuit, and says so.</summary>
internal sealed record OptimizeReport(
    string Input, Terms Terms, IReadOnlyList<int>? Layout, ProgramOutcome Outcome, TimeSpan Time, bool Interrupted)
{
    public List<string> WireLines() => WireNotes.Of(Terms.Permute ? Outcome.Permutation : null, null, Layout);

    public string ToSummary()
    {
        Metric metric = Terms.Metrics[0];
        (int before, int after) = (Outcome.Before[metric], Outcome.After[metric]);
        string verdict = after < before
            ? $"Improved: {metric.Keyword()} from {before} to {after}."
            : $"No gain: {metric.Keyword()} stays at {after}.";
        List<string> lines =
        [
            $"{verdict} A cheaper circuit may exist.",
            $"before: {Summary.Costs(Outcome.Before)}",
            $"after: {Summary.Costs(Outcome.After)}",
            .. WireLines(),
            $"time: {Time.TotalSeconds:F2} s, {Outcome.Passes} pass{(Outcome.Passes == 1 ? "" : "es")}",
        ];
        if (!Outcome.Settled)
            lines.Add(
                Interrupted ? "The search was interrupted." : "Time ran out. A longer --time-limit may gain more.");
        if (Outcome.SolverFailure is { } failure)
            lines.Add($"Wide windows did without the SAT solver: {failure}");
        return string.Join('\n', lines);
    }

    /// <summary>Scripts rely on every field.</summary>
    public void PrintJson(Terminal terminal, string circuit, string? output) => JsonLine.Print(terminal, json =>
    {
        json.WriteString("input", Input);
        json.WriteString("status", SynthesisStatus.Feasible.Keyword());
        json.WriteString("metric", string.Join(',', Terms.Metrics.Select(metric => metric.Keyword())));
        json.WriteNumber("qubits", Terms.Qubits);
        json.WriteNumber("value", Outcome.After[Terms.Metrics[0]]);
        json.WriteCost("before", Outcome.Before);
        json.WriteCost("cost", Outcome.After);
        json.WriteString("circuit", circuit);
        json.WriteNumbers("permutation", Outcome.Permutation);
        json.WriteNumbers("layout", Layout);
        json.WriteString("output", output);
        json.WriteBoolean("settled", Outcome.Settled);
        json.WriteSeconds(Time);
    });
}
