using CliffordCnf.Cnf;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Storage;

/// <summary>A <see cref="ModelMap"/> as fields of a <see cref="Record"/>, each starting with its literal.</summary>
internal static class ModelMapText
{
    public static IEnumerable<string> Write(ModelMap map)
    {
        (string Key, Literal When, string Meaning)[] entries =
        [
            .. map.Gates.Select(gate => ("gate", gate.When, $"{gate.Operation}")),
            .. map.Outputs.Select(output => ("output", output.When, $"{output.Qubit} {output.Wire}")),
            .. map.Inputs.Select(input => ("input", input.When, $"{input.Logical} {input.Wire}")),
            .. map.Places.Select(place => ("place", place.When, $"{place.Wire} {place.Qubit}")),
            .. map.Rotations.Select(rotation => ("applied", rotation.When, $"{rotation.Index}")),
        ];
        return entries.Where(entry => entry.When != Literal.False)
            .Select(entry => $"{entry.Key} {entry.When} {entry.Meaning}");
    }

    public static ModelMap Read(Record record, int qubits, int variables)
    {
        int Wire(Field field, int index) => field.Number(index, most: qubits - 1);

        Literal When(Field field) => field.Word(0) == $"{Literal.True}" ? Literal.True
            : field.Number(0, -variables, variables) is not 0 and int code ? new Literal(code)
            : throw field.Fault("has the literal 0");

        (Literal, int, int) Placement(Field field) => (When(field), Wire(field, 1), Wire(field, 2));

        (Literal, Operation) Gate(Field field)
        {
            Gate gate = GateTable.Find(field.Word(1)) ?? throw field.Fault($"has the unknown gate '{field.Word(1)}'");
            return (When(field), new Operation(gate, Wire(field, 2), gate.Arity == 2 ? Wire(field, 3) : -1));
        }

        return new ModelMap(
            [.. record.All("gate").Select(Gate)],
            [.. record.All("output").Select(Placement)],
            [.. record.All("input").Select(Placement)])
        {
            Places = [.. record.All("place").Select(field => (When(field), Wire(field, 1), field.Number(2)))],
            Rotations = [.. record.All("applied").Select(field => (When(field), field.Number(1)))],
        };
    }
}
