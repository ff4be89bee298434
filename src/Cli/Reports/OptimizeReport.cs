using System.Text.Json;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Reports;

/// <summary>The summary and the JSON of <c>optimize</c>. Neither claims that the circuit is optimal.</summary>
internal sealed record OptimizeReport(
    string Input, ProblemOptions Options, OptimizeResult Result, TimeSpan Time, bool Interrupted)
{
    public string ToSummary()
    {
        int passes = Result.Outcome.Passes;
        List<string> lines =
        [
            $"{Verdict()} A cheaper circuit may exist.",
            $"before: {Summary.Costs(Result.Before)}",
            $"after: {Summary.Costs(Result.After)}",
            .. Result.Notes,
            $"time: {Time.TotalSeconds:F2} s, {passes} pass{(passes == 1 ? "" : "es")}",
        ];
        if (Result.Check is { } check)
            lines.Add($"The two-qubit gates are kept, so that faults spread as they did. {check}. "
                + $"{OptionName.Of("ignore-checks")} rewrites them.");
        if (!Result.Settled)
            lines.Add(Interrupted ? "The search was interrupted."
                : $"Time ran out. A longer {OptionName.Of("time-limit")} may gain more.");
        if (Result.SolverFailure is { } failure)
            lines.Add($"Wide windows did without the SAT solver: {failure}");
        return string.Join('\n', lines);
    }

    /// <summary>Scripts rely on every field.</summary>
    public void WriteJson(Utf8JsonWriter json, string? output)
    {
        json.WriteString("input", Input);
        json.WriteString("status", SynthesisStatus.Feasible.Keyword());
        json.WriteString("metric", string.Join(',', Options.Metrics.Distinct().Select(metric => metric.Keyword())));
        json.WriteNumber("qubits", Result.Permutation.Count);
        json.WriteNumber("value", Result.After[Options.Metrics[0]]);
        json.WriteCost("before", Result.Before);
        json.WriteCost("cost", Result.After);
        json.WriteString("circuit", Result.Circuit);
        json.WriteNumbers("permutation", Result.Permutation);
        json.WriteNumbers("layout", Options.Layout);
        json.WriteString("output", output);
        json.WriteBoolean("gained", Result.After.Beats(Result.Before, Options.Metrics));
        json.WriteBoolean("settled", Result.Settled);
        json.WriteBoolean("changed", Result.Changed);
        json.WriteString("check", Result.Check);
        json.WriteSeconds(Time);
    }

    // "No gain" is said only of a circuit that is as it was.
    private string Verdict()
    {
        (Metric first, Cost before, Cost after) = (Options.Metrics[0], Result.Before, Result.After);
        string stays = $"{first.Keyword()} stays at {after[first]}";
        foreach (Metric metric in Options.Metrics.Concat(MetricTable.All))
            if (after[metric] < before[metric])
                return $"Improved: {metric.Keyword()} from {before[metric]} to {after[metric]}"
                    + (metric == first ? "." : $", and {stays}.");
        return Result.Changed ? $"Respelled in the gates allowed: {stays}." : $"No gain: {stays}.";
    }
}
