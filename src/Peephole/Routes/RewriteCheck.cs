using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole.Routes;

/// <summary>
/// Holds a rewrite against its window by running both on a tableau. It trusts no planes and no pull-back.
/// </summary>
internal static class RewriteCheck
{
    private static readonly Pauli[][] Bases =
        [.. Enumerable.Range(0, Planes.MostWires + 1).Select(width => Tableau.Identity(width).Rows())];

    /// <summary>The first way in which the two differ, or null.</summary>
    public static string? FindFault(Window window, Rewrite rewrite)
    {
        int width = window.Wires.Length;
        Pauli[] rows = [.. window.Marks.Select(mark => PullBack.ToPauli(mark.Row, width)), .. Bases[width]];
        Tableau present = new(width, rows), rewritten = present.Clone();
        return Run(window, window.Own, window.Externals, present, rows)
            ?? Run(window, rewrite.Instructions, rewrite.Externals, rewritten, rows)
            ?? (present.Permuted(rewrite.Order).Equals(rewritten) ? null : "the tableaus differ");
    }

    private static string? Run(
        Window window, List<Instruction> instructions, List<Window.External> externals, Tableau tableau, Pauli[] rows)
    {
        uint passed = 0;
        int count = 0;
        foreach (Instruction instruction in instructions)
        {
            if (!window.IsExternal(instruction))
            {
                tableau.Apply(new Operation(
                    instruction.Gate!, window.Local(instruction.Wires[0]),
                        instruction.IsTwoQubit ? window.Local(instruction.Wires[1]) : -1));
                continue;
            }
            Window.External external = externals[count++];
            if ((external.Earlier & ~passed | external.Marks & passed) != 0)
                return "an instruction comes too early";
            for (int mark = external.FirstMark; mark <= external.LastMark; mark++)
            {
                (_, int operand, Letter letter, _) = window.Marks[mark];
                for (int wire = 0; wire < tableau.Qubits; wire++)
                    if (tableau[mark, wire] != (window.Wires[wire] == instruction.Wires[operand] ? letter : Letter.I)
                        || tableau.IsNegative(mark))
                        return "an instruction acts on another Pauli";
                for (int skipped = 0; skipped < external.FirstMark; skipped++)
                    if ((passed >> skipped & 1) == 0 && !rows[skipped].CommutesWith(rows[mark]))
                        return "two instructions that do not commute have changed places";
            }
            passed |= external.Marks;
        }
        return count == window.Externals.Count ? null : "an instruction is lost";
    }
}
