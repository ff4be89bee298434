using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Encodings;

/// <summary>The depth of a sequence of steps, for encodings whose steps are not the layers that count.</summary>
internal static class ChainLengths
{
    /// <summary>Literal d is forced true if a chain of more than d chosen gates exists, for d below the cap.</summary>
    public static Literal[] Post(Formula formula, int qubits, IEnumerable<IEnumerable<Choice>> steps, int cap)
    {
        // above[wire][d]: a chain of more than d gates ends on the wire.
        Literal[][] above =
            [.. Enumerable.Range(0, qubits).Select(_ => Enumerable.Repeat(Literal.False, cap).ToArray())];
        foreach (IEnumerable<Choice> step in steps)
        {
            Literal[][] next = [.. above.Select(levels => Following(formula, [levels], cap))];
            foreach ((Literal when, Operation operation) in step)
            {
                int[] wires = operation.IsTwoQubit ? [operation.A, operation.B] : [operation.A];
                foreach (int from in wires)
                    foreach (int to in wires)
                        for (int level = 0; level < cap; level++)
                            formula.Add(!when, level == 0 ? Literal.False : !above[from][level - 1], next[to][level]);
            }
            above = next;
        }
        return Following(formula, above, cap);
    }

    private static Literal[] Following(Formula formula, Literal[][] causes, int cap)
    {
        Literal[] result = formula.NewVariables(cap);
        foreach (Literal[] levels in causes)
            for (int level = 0; level < cap; level++)
                formula.Add(!levels[level], result[level]);
        return result;
    }
}
