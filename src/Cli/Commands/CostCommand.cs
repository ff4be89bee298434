using CliffordCnf.Cli.Reports;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal static class CostCommand
{
    private static readonly Option HasSwap = new("has-swap", null, "Count a swap as one gate, not as three.");

    public static Command Command { get; } = new()
    {
        Name = "cost",
        Summary = "Count the gates of circuits as they are written, and say which could best replace the first.",
        Operands = ["CIRCUIT..."],
        Options = [.. Options.Named("metric", "device"), HasSwap, Options.Json],
        Examples = ["cost examples/half-adder.qasm", "cost theirs.qasm ours.qasm --device props.json --metric error"],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        ProblemOptions options = call.Read(new ProblemOptions());
        Costing[] all = [.. call.Operands.Select(
            path => Costing.Of(Source.FromFile(path), options.Device, call.Has(HasSwap)))];
        if (options.Metrics.Contains(Metric.Weighted) || options.Metrics.Contains(Metric.Error) && all[0].Loss is null)
            throw new InputException("'cost' weighs gates only by their errors; "
                + $"pass {OptionName.Of("metric", "error")} and a {OptionName.Of("device")} that has them");
        string?[] reasons = [null, .. all.Skip(1).Select(each => each.Shortfall(all[0], options.Metrics))];
        int cheapest = Enumerable.Range(0, all.Length).Aggregate(
            (best, next) => reasons[next] is null && all[next].Beats(all[best], options.Metrics) ? next : best);
        if (call.Has(Options.Json))
        {
            JsonLine.Print(call.Terminal, json =>
            {
                json.WriteNumber("cheapest", cheapest);
                json.WriteObjects("circuits", all.Index(), each =>
                {
                    json.WriteCost("cost", each.Item.Cost);
                    json.WriteNumber("fidelity", each.Item.Fidelity);
                    json.WriteString("reason", reasons[each.Index]);
                });
            });
            return ExitCode.Success;
        }
        foreach ((int index, Costing each) in all.Index())
        {
            string? verdict = reasons[index] ?? (index == cheapest && all.Length > 1 ? "the best" : null);
            call.Terminal.Print(call.Terminal.Shown($"{call.Operands[index]}: {Summary.Costs(each.Cost)}"
                + (each.Fidelity is { } fidelity ? $", estimated fidelity {fidelity:G5}" : "")
                + (verdict is null ? "" : $"; {verdict}")));
        }
        return ExitCode.Success;
    }
}
