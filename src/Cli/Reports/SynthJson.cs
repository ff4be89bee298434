using System.Text.Json;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Reports;

/// <summary>The JSON of <c>synth</c>. Scripts rely on every field.</summary>
internal static class SynthJson
{
    public static void Write(Utf8JsonWriter json, SynthRun run, string? output)
    {
        SynthesisResult result = run.Result;
        json.WriteString("input", run.Input);
        WriteResult(json, result.Problem, result.Status, result.Circuit);
        json.WriteNumber("lowerBound", run.LowerBound(0));
        json.WriteObjects("bounds", Enumerable.Range(0, run.Problem.Metrics.Count), place =>
        {
            json.WriteString("metric", run.Problem.Metrics[place].Keyword());
            json.WriteNumber("lower", run.LowerBound(place));
            json.WriteNumber("upper", result.Circuit?.Cost[run.Problem.Metrics[place]]);
            json.WriteStartArray("provers");
            Array.ForEach(run.Provers(place), json.WriteStringValue);
            json.WriteEndArray();
        });
        json.WriteString("output", result.Circuit is null ? null : output);
        json.WriteString("reason", result.Reason);
        json.WriteString("error", run.Failure);
        json.WriteSeconds(run.Time);
        json.WriteObjects("calls", result.Calls, call =>
        {
            json.WriteString("question", call.Question);
            json.WriteNumber("bound", call.Bound);
            json.WriteString("answer", call.Answer.Keyword());
            json.WriteNumber("variables", call.Variables);
            json.WriteNumber("clauses", call.Clauses);
            json.WriteSeconds(call.Time);
        });
    }

    /// <summary>The line of an input, one among many, that gave no result.</summary>
    public static void WriteFault(Utf8JsonWriter json, string input, string message)
    {
        json.WriteString("input", input);
        json.WriteString("status", SynthesisStatus.Unknown.Keyword());
        json.WriteString("error", message);
    }

    /// <summary>The fields that <c>decode</c> and <c>collect</c> have too.</summary>
    public static void WriteResult(
        Utf8JsonWriter json, SynthesisProblem stated, SynthesisStatus status, CliffordCircuit? circuit)
    {
        Problem problem = stated.Problem;
        json.WriteString("status", status.Keyword());
        json.WriteString("metric", string.Join(',', problem.Metrics.Select(metric => metric.Keyword())));
        json.WriteString("match", problem.Label);
        json.WriteNumber("qubits", circuit?.Wires ?? stated.Qubits);
        json.WriteNumber("value", circuit?.Cost[problem.Metrics[0]]);
        json.WriteCost("cost", circuit?.Cost);
        json.WriteString("circuit", circuit?.ToString());
        json.WriteObjects("gates", circuit?.Gates, gate =>
        {
            json.WriteString("name", gate.Name);
            json.WriteNumbers("wires", gate.Wires);
        });
        json.WriteNumbers("permutation", circuit?.Permutation);
        json.WriteNumbers("inputs", circuit?.Inputs);
        if (circuit?.Images is { } images)
        {
            json.WriteStartArray("images");
            Array.ForEach([.. images], json.WriteStringValue);
            json.WriteEndArray();
        }
        else
        {
            json.WriteNull("images");
        }
        json.WriteNumbers("order", circuit?.Order);
        json.WriteString("remainder", circuit?.Remainder?.ToString());
        json.WriteNumbers("layout", circuit?.Layout ?? stated.Layout);
        json.WriteNumber("fidelity", circuit?.Fidelity);
        if (problem.OnTheWay is not FaultTolerance tolerance)
            return;
        json.WriteNumber("faults", tolerance.Faults);
        json.WriteNumber("ancillas", circuit?.Checks!.Ancillas);
        json.WriteNumber("discardRate", circuit?.DiscardRate);
        json.WritePropertyName("detectors");
        json.WriteRawValue(circuit is null ? "null"
            : $"[{string.Join(',', circuit.Detectors!.Select(wires => $"[{string.Join(',', wires)}]"))}]");
    }
}
