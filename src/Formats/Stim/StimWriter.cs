using System.Text;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Stim;

/// <summary>Writes Stim circuits.</summary>
internal static class StimWriter
{
    /// <summary>Puts a circuit into surroundings from any language.</summary>
    public static SourceProgram Framed(Circuit circuit, Surroundings surroundings)
    {
        List<Statement> statements = [.. surroundings.Opening.Select(statement =>
            surroundings.Format == CircuitFormat.Stim ? new Statement(statement)
                : surroundings.AsComment("#", statement))];
        if (surroundings.Resets.Count > 0)
            statements.Add(Instruction(KeptKind.Reset, "R", surroundings.Resets));
        statements.AddRange(RotationStatements.Of(circuit, CircuitFormat.Stim, null));
        if (surroundings.Format == CircuitFormat.Stim)
        {
            statements.AddRange(surroundings.Closing.Select(statement => new Statement(statement)));
        }
        else if (surroundings.Format == CircuitFormat.Qc)
        {
            statements.AddRange(surroundings.Closing.Select(statement => surroundings.AsComment("#", statement)));
        }
        else if (surroundings.Closing.Count > 0)
        {
            // Stim's results have an order and no names, so they follow the order of the bits.
            statements.Add(
                Instruction(KeptKind.Measurement, "M", surroundings.Closing.SelectMany(closing => closing.Readings)
                .OrderBy(reading => (uint)reading.Bit).Select(reading => reading.Qubit)));
        }
        return new SourceProgram(circuit.Qubits, new Surroundings(CircuitFormat.Stim)) { Statements = statements };
    }

    public static void Write(StringBuilder text, SourceProgram program, IEnumerable<string> comments)
    {
        foreach (string comment in comments)
            text.Append('#').Append(comment).Append('\n');
        // Stim takes the width from the highest index, so an idle last qubit must be named.
        if (program.LastQubitIsIdle)
            text.Append($"I {program.Qubits - 1}\n");

        string[] names = program.QubitNames();
        program.WriteStatements(text, "#", statement =>
        {
            ((Gate gate, int a, int b), KeptStatement? kept) = statement;
            if (kept is not null)
                text.Append(kept.Text(names));
            else if (gate.Name == "ecr")
                text.Append($"S {a}\nSQRT_X {b}\nCX {a} {b}\nX {a}");
            else if (b < 0)
                text.Append(gate.StimNames[0]).Append(' ').Append(a);
            else
                text.Append(gate.StimNames[0]).Append(' ').Append(a).Append(' ').Append(b);
        });
    }

    private static Statement Instruction(KeptKind kind, string name, IEnumerable<int> qubits) =>
        new(Template.Instruction(kind, name, qubits));
}
