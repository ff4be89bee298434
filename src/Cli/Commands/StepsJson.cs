using System.Text.Json;
using CliffordCnf.Cli.Reports;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

/// <summary>The JSON's fields for callers that would otherwise have to parse and simulate the circuit's text.</summary>
internal static class StepsJson
{
    private static readonly Option Steps = new("steps", null,
        "With --json, also list the circuit's statements, in gates that every library has.");

    private static readonly Option PhaseOf = new("phase-of", "FILE",
        "With --json, also give the global phase that makes those steps this circuit or list of terms.");

    public static Option[] Options => [Steps, PhaseOf];

    public static void Write(Utf8JsonWriter json, Invocation call, SynthesisProblem problem, CliffordCircuit? circuit)
    {
        Write(json, call, () => circuit is null ? null : StepList.Of(problem, circuit));
        if (call.Has(Steps))
            json.WriteNumber("deviceQubits", problem.OnDevice && circuit?.Layout is { } layout
                ? DeviceCircuit.Width(problem.Problem.Device, layout)
                : null);
    }

    public static void Write(Utf8JsonWriter json, Invocation call, Func<StepList?> makeList)
    {
        if (!Options.Any(call.Has))
            return;
        StepList? list = makeList();
        json.WriteObjects("steps", list?.Steps, step =>
        {
            if (step.Source is { } source)
            {
                json.WriteNumber("line", source.Line);
                json.WriteString("head", source.Pieces[0].TrimEnd());
            }
            else
            {
                json.WriteString("name", step.Name);
            }
            json.WriteNumbers("wires", step.Wires);
            if (step.Angle is { } angle)
                WriteAngle(json, angle);
        });
        Angle? phase = call[PhaseOf] is { } file
            ? list?.PhaseTo(Source.FromFile(file.Text), call.Read(new ProblemOptions()))
            : null;
        if (phase is null)
        {
            json.WriteNull("globalPhase");
            return;
        }
        json.WriteStartObject("globalPhase");
        WriteAngle(json, phase.Value);
        json.WriteEndObject();
    }

    // An angle is a number, plus a factor times each parameter.
    private static void WriteAngle(Utf8JsonWriter json, Angle angle)
    {
        json.WriteNumber("angle", angle.Radians);
        if (angle.IsNumber)
            return;
        json.WriteStartObject("factors");
        foreach ((string parameter, double factor) in angle.Terms)
            json.WriteNumber(parameter, factor);
        json.WriteEndObject();
    }
}
