using System.Text.Json;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Reports;

/// <summary>The JSON field <c>steps</c>: a circuit for callers that would otherwise have to parse its text.</summary>
internal static class StepsJson
{
    public static void Write(Utf8JsonWriter json, SynthesisProblem problem, CliffordCircuit? circuit) =>
        Write(json, circuit is null ? null : RotationStatements.Of(circuit.Circuit, CircuitFormat.Qasm3, problem.Problem.Gates),
            problem.Problem.Gates);

    public static void Write(Utf8JsonWriter json, IEnumerable<Statement>? statements, GateSet gates) =>
        json.WriteObjects("steps", statements?.SelectMany(InCommonGates), statement =>
        {
            ((Gate gate, int a, int b), KeptStatement? kept) = statement;
            if (kept is null)
                json.WriteString("name", gates.NameOf(gate));
            else if (kept.Angle is { } angle)
                WriteRotation(json, kept.Name, angle.Reduced());
            else
                json.WriteNumber("line", kept.Line);
            json.WriteNumbers("wires", kept?.Qubits ?? (b < 0 ? [a] : [a, b]));
        });

    // The angle is a number, plus a factor times each parameter.
    private static void WriteRotation(Utf8JsonWriter json, string name, Angle angle)
    {
        json.WriteString("name", name);
        json.WriteNumber("angle", angle.Radians);
        json.WriteStartObject("factors");
        foreach ((string parameter, double factor) in angle.Terms)
            json.WriteNumber(parameter, factor);
        json.WriteEndObject();
    }

    private static IEnumerable<Statement> InCommonGates(Statement statement) => statement.Kept is not null ? [statement]
        : CommonGates.Spell(statement.Operation).Select(operation => new Statement(operation));
}
