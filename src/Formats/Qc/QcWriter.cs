using System.Text;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm;

namespace CliffordCnf.Stabilizer.Formats.Qc;

/// <summary>Writes <c>.qc</c> circuits. A gate that the format lacks is written as several that it has.</summary>
internal static class QcWriter
{
    private static readonly string[] HeaderKeys = [".i", ".o", ".c", ".ov"];

    /// <summary>Puts a circuit into surroundings from any language.</summary>
    /// <exception cref="InputException">They hold a measurement.</exception>
    public static SourceProgram Framed(Circuit circuit, Surroundings around)
    {
        if (around.Closing.FirstOrDefault(statement => statement.Name != ".o") is { } closing)
            throw new InputException($"a .qc file has no form for the '{closing.Name}' on line {closing.Line} of the "
                + "input; choose another format");
        bool own = around.Format == CircuitFormat.Qc;
        IReadOnlyList<Register> wires = own
            ? around.Registers
            : [.. Enumerable.Range(0, circuit.Qubits).Select(qubit => new Register($"q{qubit}", qubit, 1, true))];
        // A wire that is no input starts as zero, as one that is reset does.
        string inputs =
            string.Concat(wires.Where(wire => !around.Resets.Contains(wire.Start)).Select(wire => $" {wire.Name}"));
        IEnumerable<KeptStatement> header = own
            ? around.Opening.Concat(around.Closing)
            : [new Template().Add($".i{inputs}").ToStatement(KeptKind.Annotation, ".i", 0)];
        return new SourceProgram(circuit.Qubits, new Surroundings(CircuitFormat.Qc) { Registers = wires })
        {
            Statements = [.. header.Select(line => new Statement(line)),
                .. RotationStatements.Of(circuit, CircuitFormat.Qc, null)],
        };
    }

    public static void Write(StringBuilder text, SourceProgram program, IEnumerable<string> comments)
    {
        string[] names = program.QubitNames();
        foreach (string comment in comments)
            text.Append('#').Append(comment).Append('\n');
        text.Append(".v ").AppendJoin(' ', names).Append('\n');
        foreach (KeptStatement line in program.Statements.Select(statement => statement.Kept).OfType<KeptStatement>()
            .Where(kept => kept.Kind == KeptKind.Annotation).OrderBy(kept => Array.IndexOf(HeaderKeys, kept.Name)))
            text.Append(line.Text(names)).Append('\n');
        text.Append("\nBEGIN\n");
        program.WriteStatements(text, "#", statement =>
        {
            ((Gate gate, int a, int b), KeptStatement? kept) = statement;
            if (kept is null)
                text.Append(Lines(gate.Name, b < 0 ? [names[a]] : [names[a], names[b]]));
            else if (kept.Kind != KeptKind.Annotation)
                text.Append(kept.Text(names));
        });
        text.Append("END\n");
    }

    private static string Lines(string gate, string[] wires)
    {
        string? name = gate switch
        {
            "h" or "x" or "y" or "z" or "s" => gate.ToUpperInvariant(),
            "sdg" => "S*",
            "cx" => "tof",
            "cz" or "swap" => gate,
            _ => null,
        };
        if (name is not null)
            return $"{name} {string.Join(' ', wires)}";
        return string.Join('\n', QasmWriter.Body(GateTable.Find(gate)!)
            .Split(';', StringSplitOptions.RemoveEmptyEntries).Select(part => part.Trim().Split(' ', ','))
            .Select(words => Lines(words[0], [.. words[1..].Select(formal => wires[formal[0] - 'a'])])));
    }
}
