using System.Text.Json;
using CliffordCnf.Cli.Reports;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal static class DecodeCommand
{
    public static Command Command { get; } = new()
    {
        Name = "decode",
        Summary = "Turn a solver's output for a formula of 'encode' into a checked circuit.",
        Operands = ["FORMULA", "SOLUTION"],
        Options = [Options.Output, Options.CircuitFormat, Options.Json, .. StepsJson.Options],
        Examples = ["decode swap.cnf swap.out -o swap.qasm"],
        Run = Run,
    };

    /// <param name="verdict">The status in one sentence.</param>
    /// <param name="format">Null leaves the circuit unwritten.</param>
    /// <param name="more">Writes further fields of the JSON.</param>
    public static ExitCode Report(
        Invocation call, DecodeResult result, string verdict, OutputFile output, CircuitFormat? format,
        Action<Utf8JsonWriter>? more)
    {
        string? Circuit() => format is null ? null : result.Circuit?.ToString(format.Value);
        bool delivered = call.Deliver(output, Circuit, (json, _) =>
        {
            SynthJson.WriteResult(json, result.Problem, result.Status, result.Circuit);
            json.WriteString("reason", result.Circuit is null ? verdict : null);
            StepsJson.Write(json, call, result.Problem, result.Circuit);
            more?.Invoke(json);
        });
        call.Terminal.Note(verdict + (result.Circuit is { } found ? $"\ncost: {Summary.Costs(found.Cost)}" : ""));
        return delivered ? Summary.CodeOf(result.Status) : ExitCode.Failure;
    }

    private static ExitCode Run(Invocation call)
    {
        CircuitFormat format = call.FormatFor(call.OutputPath);
        using OutputFile output = call.OpenOutput();
        DecodeResult result = Synthesizer.Decode(Source.FromFile(call.Operands[0]), Source.FromFile(call.Operands[1]));
        return Report(call, result, result.Verdict, output, format, null);
    }
}
