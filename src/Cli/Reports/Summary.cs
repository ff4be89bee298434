using CliffordCnf.Encoder;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Reports;

/// <summary>The summary of <c>synth</c>: what was proven, or what to try when the gap is still open.</summary>
internal static class Summary
{
    /// <summary>The further circuits that were asked for; null if none were or there is no circuit.</summary>
    public static string? OfChoices(SynthRun run)
    {
        IReadOnlyList<CliffordCircuit> circuits = run.Result.Circuits;
        IReadOnlyList<Metric> metrics = run.Problem.Metrics;
        string where = circuits.Count > 1 ? $"; {OptionName.Of("json")} or -o gives them all" : "";
        return circuits is [] || run.Options is { Pareto: false, Solutions: 1 } ? null
            : !run.Options.Pareto ? $"solutions: {circuits.Count} of {run.Options.Solutions} found{where}"
            : $"trade of {metrics[0].Keyword()} and {metrics[1].Keyword()}, "
                + (run.Result.ParetoProven ? "proven whole: " : "not proven: ")
                + string.Join(", ", circuits.Select(each => (each.Cost[metrics[0]], each.Cost[metrics[1]]))) + where;
    }

    // Beyond these widths a longer run seldom closes the gap.
    private const int WidestUnitary = 7, WidestState = 15;

    public static string Of(SynthRun run)
    {
        List<string> lines = [Verdict(run)];
        if (run.Result.Outcome.Solution is { } solution)
        {
            lines.Add($"cost: {Costs(solution.Cost)}");
            if (run.Result.Problem.Given is { } given)
                lines.Add($"input, in its own gates: {Costs(given.Cost)}");
            lines.AddRange(run.Result.Circuit!.Notes);
            if (run.Result.Circuit.Checks is { } checks)
                lines.Add($"ancillas: {checks.Ancillas}; {Kept(checks.DiscardRate)}");
            if (run.Result.Circuit.Fidelity is { } fidelity)
                lines.Add(Fidelity(fidelity));
            if (run.Problem.Freedom.OpenEnd || run.Problem.Rotations?.AnyOrder == true)
                lines.Add($"{OptionName.Of("json")} gives the "
                    + (run.Problem.Freedom.OpenEnd ? "Clifford that is left out." : "terms' order."));
            if (run.Result.Circuit!.Images is { } images)
                lines.Add($"images: {string.Join(' ', images)}");
        }
        if (run.Result.Status != SynthesisStatus.Infeasible)
            lines.Add($"lower bound: {string.Join("; ", run.Problem.Metrics.Select(Proven))}");
        lines.Add($"time: {run.Time.TotalSeconds:F2} s, {Count(run.Result.Calls.Count, "engine call")}");
        if (run.Result.Status is SynthesisStatus.Feasible or SynthesisStatus.Unknown && run.Failure is null)
            lines.Add(Advice(run));
        return string.Join('\n', lines);

        string Proven(Metric metric, int place) => $"{Amount(metric, run.LowerBound(place))}, by "
            + string.Join(" and ", run.Provers(place).DefaultIfEmpty("algebra"));
    }

    /// <summary>The claim, in one line.</summary>
    public static string Verdict(SynthRun run) => run.Result.Status switch
    {
        SynthesisStatus.Infeasible =>
            $"Infeasible: {(run.Result.Reason ?? "no circuit meets the constraints").TrimEnd('.')} "
            + $"{Conditions.Of(run.Problem)}.",
        SynthesisStatus.Unknown => "No circuit was found, and none is ruled out. "
            + $"Any has at least {Amount(run.Problem.Metrics[0], run.LowerBound(0))} {Conditions.Of(run.Problem)}.",
        SynthesisStatus.Optimal => $"Optimal: {Amounts(run, run.Problem.Metrics.Count)}. "
            + $"No circuit is cheaper {Conditions.Of(run.Problem)}.",
        _ => Gap(run),
    };

    public static ExitCode CodeOf(SynthesisStatus status) => status switch
    {
        SynthesisStatus.Infeasible => ExitCode.Negative,
        SynthesisStatus.Unknown => ExitCode.Failure,
        _ => ExitCode.Success,
    };

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Costs(Cost cost) => $"{Amount(Metric.TwoQubit, cost.TwoQubit)}, {cost.Gates} in all, "
        + $"depth {cost.Depth}, two-qubit depth {cost.TwoQubitDepth}"
        + (cost.Weight is { } weight ? $", weight {weight}" : "");

    public static string Fidelity(double fidelity) =>
        $"estimated fidelity: {fidelity:F5}, from the gates' errors alone";

    public static string Kept(double discardRate) =>
        $"runs kept: 1 - {discardRate:0.##} p to first order, under {OptionName.Of("noise", "p")}";

    private static string Gap(SynthRun run)
    {
        IReadOnlyList<Metric> metrics = run.Problem.Metrics;
        Cost cost = run.Result.Circuit!.Cost;
        int open = 0;
        while (open + 1 < metrics.Count && run.LowerBound(open) >= cost[metrics[open]])
            open++;
        return $"Not proven optimal: {Amounts(run, open + 1)}. Under the conditions {Conditions.Of(run.Problem)}, "
            + (open == 0 ? "" : $"{Amounts(run, open)} is optimal, and with that ")
            + $"the optimum is from {run.LowerBound(open)} to {cost[metrics[open]]}.";
    }

    private static string Amounts(SynthRun run, int count) => string.Join(", then ",
        run.Problem.Metrics.Take(count).Select(metric => Amount(metric, run.Result.Circuit!.Cost[metric])));

    private static string Amount(Metric metric, int value) => metric switch
    {
        Metric.TwoQubit => Count(value, "two-qubit gate"),
        Metric.Gates => Count(value, "gate"),
        Metric.Depth => $"depth {value}",
        Metric.TwoQubitDepth => $"two-qubit depth {value}",
        Metric.Error => $"error weight {value}",
        _ => $"weight {value}",
    };

    private static string Advice(SynthRun run)
    {
        Problem problem = run.Problem;
        if (run.Options.Search == SearchKind.None)
            return $"No solver was asked. Leave out {OptionName.Of("search", "none")} to close the gap.";
        string cause = run.Interrupted ? "The search was interrupted."
            : run.Result.Reason is { Length: > 0 } reason
                ? $"{char.ToUpperInvariant(reason[0])}{reason[1..].TrimEnd('.')}."
            : "Time ran out.";
        if (problem.Rotations is not null && run.Result.Calls.Count == 0 && run.Result.Circuit is not null)
            return $"A proof is unlikely at this size. More time or {OptionName.Of("effort")} may improve the circuit.";
        if (problem.OnTheWay is FaultTolerance tolerance)
            return $"{cause} A longer {OptionName.Of("time-limit")} may find a "
                + (run.Result.Circuit is null ? "" : "cheaper ") + "circuit. Proofs reach about ten wires"
                + (tolerance.AnyAncillas ? $", and are far easier with {OptionName.Of("ancillas", "1")}." : ".");
        if (problem.Qubits > (problem.FixesRows ? WidestUnitary : WidestState))
            return $"{cause} A proof is unlikely on {problem.Qubits} qubits, "
                + $"but a longer {OptionName.Of("time-limit")} may improve the circuit.";

        if (run.Result.Reason is not null && !run.Interrupted)
            return $"{cause} More time would not close the gap.";

        List<string> tips = [$"a longer {OptionName.Of("time-limit")} (0 is none)"];
        if (run.Options.Threads < Environment.ProcessorCount)
            tips.Add($"more {OptionName.Of("threads")}");
        if (run.Options.Encoding != EncodingKind.Auto || run.Options.NoPruning || run.Options.Search != SearchKind.Auto)
            tips.Add("the default encoding, pruning and search");
        if (problem is { FixesRows: true, From: null })
            tips.Add(problem.Permute
                ? $"{OptionName.Of("match", "state")} if the start is always |0>"
                : $"{OptionName.Of("permute")} if the outputs may move");
        return $"{cause} Try {string.Join(", ", tips[..^1])}{(tips.Count > 1 ? " or " : "")}{tips[^1]}.";
    }
}
