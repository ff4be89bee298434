using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>
/// Says beside a wire's name how it starts, in place of its opening reset and an H after that. Beside wires that are
/// reset the others are inputs, and beside wires that are never measured the measured ones are ancillas.
/// </summary>
internal static class WireLabels
{
    /// <summary>The labels, and the statements that are left to draw.</summary>
    /// <param name="ancillas">So many last wires are ancillas, measured or not.</param>
    public static (string[] Labels, List<Statement> Left) Of(SourceProgram program, int ancillas)
    {
        string?[] starts = new string?[program.Qubits];
        bool[] isBusy = new bool[program.Qubits], isMeasured = new bool[program.Qubits];
        List<Statement> rest = [];
        foreach (Statement statement in program.Statements)
        {
            ((Gate gate, int a, int b), KeptStatement? kept) = statement;
            IReadOnlyList<int> wires = kept?.Qubits ?? (b < 0 ? [a] : [a, b]);
            if (kept is { Kind: KeptKind.Reset, Name: not "RY" } && !wires.Any(wire => isBusy[wire]))
            {
                foreach (int wire in wires)
                    starts[wire] = kept.Name == "RX" ? "|+>" : "|0>";
                continue;
            }
            if (kept is null && gate == GateTable.H && !isBusy[a] && starts[a] == "|0>")
                starts[a] = "|+>";
            else
                rest.Add(statement);
            foreach (int wire in kept?.Kind is KeptKind.Annotation or KeptKind.Barrier ? [] : wires)
                (isBusy[wire], isMeasured[wire]) = (true, isMeasured[wire] || kept?.Kind == KeptKind.Measurement);
        }
        if (Array.TrueForAll(starts, start => start is null))
            return (program.QubitNames(), rest);
        bool someGoOn = isMeasured.Contains(false);
        string[] names = [.. program.QubitNames().Select((name, wire) =>
            wire >= program.Qubits - ancillas || someGoOn && isMeasured[wire] && starts[wire] is not null
                ? $"{name} anc" : name)];
        int width = names.Max(name => name.Length);
        return ([.. names.Select((name, wire) => $"{name.PadRight(width)} {starts[wire] ?? " in"}")], rest);
    }
}
