using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Faults;

/// <summary>The rows at the end of a fault-tolerant preparation: the data's, and one for each ancilla.</summary>
/// <remarks>
/// The ancillas end in a stabilizer state that the solver picks, in a reduced echelon form. An ancilla's row is a
/// detector, a positive string of Z that starts there; or it has X or Y there, and shows that no detector starts there.
/// </remarks>
internal static class MeasuredEnd
{
    /// <param name="startsDetector">For each ancilla, whether its row is a detector.</param>
    public static SymbolicRows Post(Formula formula, Problem problem, Budget budget, bool signed,
        List<(Literal When, int Qubit, int Wire)> outputs, out Literal[] startsDetector)
    {
        Problem state = FaultTolerance.DataOf(problem) with { Permute = problem.Permute };
        SymbolicRows data = TargetEnd.Post(formula, state, state.To.Reduced().Group, signed, outputs);
        (int n, int count) = (state.Qubits, problem.Freedom.Ancillas);

        // A lone ancilla ends in a pure state. A free one-qubit gate makes that a detector, which can only help.
        Literal[] starts = startsDetector =
            count == 1 && budget.OneQubitGatesAreFree ? [Literal.True] : formula.NewVariables(count);
        List<Literal[]> bits =
            [.. data.Bits.Select(row => row.Concat(Enumerable.Repeat(Literal.False, 2 * count)).ToArray())];
        List<Literal> signs = [.. data.Signs ?? []];
        for (int own = 0; own < count; own++)
        {
            Literal[] row = [.. Enumerable.Repeat(Literal.False, 2 * (n + count))];
            for (int other = 0; other < count; other++)
            {
                Literal x = row[2 * (n + other)] = other == own ? !starts[own] : Only(!starts[own], starts[other]);
                row[2 * (n + other) + 1] = other == own ? formula.Or(starts[own], Only(x, x))
                    : Only(!starts[other], other < own ? !starts[own] : Literal.True);
            }
            bits.Add(row);
            signs.Add(signed ? Only(!starts[own], Literal.True) : Literal.False);
        }
        return new SymbolicRows([.. bits], signed ? [.. signs] : null);

        // A free bit that may be set only if two conditions hold.
        Literal Only(Literal one, Literal other)
        {
            Literal bit = one == Literal.False ? Literal.False : formula.NewVariable();
            formula.Add(!bit, one);
            formula.Add(!bit, other);
            return bit;
        }
    }
}
