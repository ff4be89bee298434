using System.Globalization;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Makes statements of a circuit that may have rotations.</summary>
internal static class RotationStatements
{
    private static readonly Letter[][] Axes = [[], [Letter.X], [Letter.Z], [Letter.Y]];

    /// <param name="gates">The gate set whose names to use.</param>
    /// <exception cref="InputException">The format has no rotations.</exception>
    public static List<Statement> Of(Circuit circuit, CircuitFormat format, GateSet? gates) =>
        Add([], circuit, format, gates);

    /// <inheritdoc cref="Of(Circuit, CircuitFormat, GateSet?)"/>
    public static List<Statement> Add(List<Statement> statements, Circuit circuit, CircuitFormat format, GateSet? gates)
    {
        statements.EnsureCapacity(statements.Count + circuit.Operations.Count + circuit.Rotations.Count);
        circuit.Walk(operation => statements.Add(new Statement(operation)),
            rotation => statements.Add(new Statement(Of(rotation, format, gates ?? GateSet.Default))));
        return statements;
    }

    private static KeptStatement Of(PlacedRotation rotation, CircuitFormat format, GateSet gates)
    {
        (_, int wire, Letter axis, Angle angle) = rotation;
        if (format == CircuitFormat.Stim || format != CircuitFormat.Qasm3 && !angle.IsNumber)
            throw new InputException($"{format.Keyword()} has no form for the rotation {gates.NameOf(axis, angle)}; "
                + $"pass {OptionName.Of("format", angle.IsNumber ? "qasm2" : "qasm3")}");
        string head = gates.NameOf(axis, angle), name = head.Split('(')[0];
        if (format == CircuitFormat.Qc)
        {
            name = name switch { "t" => "T", "tdg" => "T*", _ => $"R{name[1]}" };
            head = name[0] == 'T' ? name : string.Create(CultureInfo.InvariantCulture, $"{name}({angle.Radians:R})");
        }
        return new(KeptKind.Gate, name, 0, [head + " ", format == CircuitFormat.Qc ? "" : ";"], [wire])
        {
            Axes = Axes[(int)axis],
            ReadsVariables = !angle.IsNumber,
            Angle = angle,
            Opens = _ => new Circuit(1, []) { Rotations = [rotation with { Place = 0, Wire = 0 }] },
        };
    }
}
