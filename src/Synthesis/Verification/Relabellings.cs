using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Verification;

/// <summary>Proposes permutations that may take a target's qubits to the wires of other rows.</summary>
internal static class Relabellings
{
    /// <summary>If any permutation makes the two agree, one of these does.</summary>
    /// <param name="got">
    /// The other rows. For a state or a code, they need only generate a group that holds its own.
    /// </param>
    /// <param name="fits">Whether a qubit may end on a wire, as far as their measurements go.</param>
    /// <param name="cancellation">For groups this is a search, which can take exponential time.</param>
    public static IEnumerable<int[]> Of(
        Problem problem, Tableau got, Func<int, int, bool> fits, CancellationToken cancellation) =>
        problem.FixesRows
            ? ByColumns(problem.To.Tracked, got, fits)
            : ByGroups(problem.To.Group, new StabilizerGroup(got.Rows()), fits, cancellation);

    // Rows in a fixed order agree only if each qubit's column is some wire's, and equal columns are interchangeable.
    private static IEnumerable<int[]> ByColumns(Tableau wanted, Tableau got, Func<int, int, bool> fits)
    {
        List<int> free = [.. Enumerable.Range(0, got.Qubits)];
        int[] wires = new int[wanted.Qubits];
        for (int qubit = 0; qubit < wires.Length; qubit++)
        {
            int place = free.FindIndex(wire => got.XColumn(wire).SequenceEqual(wanted.XColumn(qubit))
                && got.ZColumn(wire).SequenceEqual(wanted.ZColumn(qubit)) && fits(qubit, wire));
            if (place < 0)
                yield break;
            wires[qubit] = free[place];
            free.RemoveAt(place);
        }
        yield return wires;
    }

    // Places the qubits in turn. A stabilizer that lies on the placed qubits must already be in the other group.
    private static IEnumerable<int[]> ByGroups(
        Tableau wanted, StabilizerGroup got, Func<int, int, bool> fits, CancellationToken cancellation)
    {
        int n = wanted.Qubits;

        // With pivots from the last qubit down, the generators that end by qubit q generate all that lies on 0 to q.
        ILookup<int, Pauli> endingAt =
            new StabilizerGroup(wanted.Rows(), row => StabilizerGroup.BitOn(row, row.Support().Last()))
                .Generators.ToLookup(row => row.Support().Last());
        int[] wires = [.. Enumerable.Repeat(-1, n)], qubitOn = [.. wires];
        Pauli Placed(Pauli row) =>
            Pauli.FromLetters(n, wire => qubitOn[wire] < 0 ? Letter.I : row[qubitOn[wire]], row.Negative);
        for (int qubit = 0; qubit >= 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (wires[qubit] >= 0)
                qubitOn[wires[qubit]] = -1;
            wires[qubit] = Array.IndexOf(qubitOn, -1, wires[qubit] + 1);
            if (wires[qubit] < 0)
            {
                qubit--;
                continue;
            }
            qubitOn[wires[qubit]] = qubit;
            if (!fits(qubit, wires[qubit]) || !endingAt[qubit].All(row => got.Contains(Placed(row))))
                continue;
            if (qubit + 1 < n)
                qubit++;
            else
                yield return [.. wires];
        }
    }
}
