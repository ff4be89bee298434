using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>Lays out a program's statements as a diagram.</summary>
internal static class Sketch
{
    private const int LongestDetail = 24;

    /// <param name="surroundings">They give the wires' names.</param>
    /// <param name="inZero">The wires that start in |0⟩.</param>
    /// <param name="ancillas">The number of last wires that are ancillas.</param>
    /// <param name="closing">What follows the gates.</param>
    public static Diagram Of(Circuit circuit, Surroundings? surroundings, IEnumerable<int>? inZero = null,
        int ancillas = 0, IEnumerable<KeptStatement>? closing = null) =>
        Of(new SourceProgram(circuit.Qubits, surroundings ?? new Surroundings(CircuitFormat.Stim))
        {
            Statements = [new(Template.Instruction(KeptKind.Reset, "R", inZero ?? [])),
                .. RotationStatements.Of(circuit, CircuitFormat.Qasm3, null),
                .. (closing ?? []).Select(kept => new Statement(kept))],
        }, ancillas);

    public static Diagram Of(SourceProgram program, int ancillas = 0)
    {
        (string[] labels, List<Statement> statements) = WireLabels.Of(program, ancillas);
        var diagram = new Diagram(labels);
        foreach (((Gate gate, int a, int b), KeptStatement? kept) in statements)
        {
            if (kept is null)
                diagram.Add(GateMarks.Of(gate.Name, "", b < 0 ? [a] : [a, b]));
            else
                Add(diagram, kept, program);
        }
        return diagram;
    }

    private static void Add(Diagram diagram, KeptStatement kept, SourceProgram program)
    {
        Mark[] Each(Symbol symbol, string label) => [.. kept.Qubits.Select(wire => new Mark(wire, symbol, label))];
        switch (kept.Kind)
        {
            case KeptKind.Annotation:
                if (kept.Name == "TICK")
                    diagram.Align();
                break;
            case KeptKind.Barrier:
                diagram.Add(Each(Symbol.Barrier, ""));
                break;
            case KeptKind.Measurement when kept.Readings.Count > 0
                && kept.Readings.All(reading => reading is { Basis: Letter.Z, Inverted: false, Resets: false }):
                foreach (Reading reading in kept.Readings)
                    diagram.Add([new Mark(reading.Qubit, Symbol.Meter, BitName(reading.Bit, program.Surroundings))]);
                break;
            case KeptKind.Reset when kept.Name is "reset" or "R" or "RZ":
                foreach (Mark mark in Each(Symbol.Box, "|0>"))
                    diagram.Add([mark]);
                break;
            case KeptKind.Gate when Head(kept).Contains('@'):
                diagram.Add(Each(Symbol.Box, Shortened(Head(kept))));
                break;
            case KeptKind.Gate:
                diagram.Add(GateMarks.Of(kept.Name, Arguments(kept), kept.Qubits));
                break;
            case KeptKind.Condition or KeptKind.Block:
                // Bits have no wires here, so only its place can show which measurements come before it.
                diagram.Align();
                diagram.Add(Each(Symbol.Box, Shortened(Head(kept).Split('{')[0].TrimEnd())));
                diagram.Align();
                break;
            default:
                // One Stim instruction may stand for many, each on one qubit or on a pair.
                int group = kept.Readings.Count > 0 || kept.Kind == KeptKind.Reset || kept.Name.EndsWith('1')
                    || kept.Name is "X_ERROR" or "Y_ERROR" or "Z_ERROR" or "I_ERROR" or "M" or "MX" or "MY" or "MZ" ? 1
                    : kept.Name.EndsWith('2') || kept.Name is "MXX" or "MYY" or "MZZ" ? 2 : int.MaxValue;
                foreach (int[] wires in kept.Slots.Chunk(group))
                    diagram.Add(
                        [.. wires.Distinct().Select(wire => new Mark(wire, Symbol.Box, kept.Name + Arguments(kept)))]);
                break;
        }
    }

    /// <summary>The statement's text up to its first qubit.</summary>
    private static string Head(KeptStatement kept) => kept.Pieces[0].Trim();

    private static string Arguments(KeptStatement kept) =>
        Head(kept).IndexOf('(') is >= 0 and int open && Head(kept).LastIndexOf(')') is int close && close > open
            ? $"({Shortened(Head(kept)[(open + 1)..close])})"
            : "";

    private static string Shortened(string text) =>
        text.Length > LongestDetail ? text[..(LongestDetail - 2)] + ".." : text;

    private static string BitName(int bit, Surroundings surroundings) => surroundings.BitRegisters
        .FirstOrDefault(register => bit >= register.Start && bit < register.Start + register.Size) is { } register
            ? register.Element(bit - register.Start)
            : "";
}
