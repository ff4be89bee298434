using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Verification;

/// <summary>Proposes permutations that may take a target's qubits to the wires of other rows.</summary>
internal static class Relabellings
{
    /// <summary>If any permutation makes the two agree, one of these does.</summary>
    /// <param name="wanted">The target.</param>
    /// <param name="got">
    /// The other rows. For a state or a code, they need only generate a group that holds its own.
    /// </param>
    /// <param name="cancellation">For groups this is a search, which can take exponential time.</param>
    public static IEnumerable<int[]> Of(Target wanted, Tableau got, CancellationToken cancellation) =>
        wanted.Match is Match.Unitary or Match.Rows
            ? ByColumns(wanted.Rows, got)
            : ByGroups(wanted.Rows, new StabilizerGroup(got.Rows()), cancellation);

    // Rows in a fixed order agree only if each qubit's column is some wire's, and equal columns are interchangeable.
    private static IEnumerable<int[]> ByColumns(Tableau wanted, Tableau got)
    {
        List<int> free = [.. Enumerable.Range(0, got.Qubits)];
        int[] wires = new int[wanted.Qubits];
        for (int qubit = 0; qubit < wires.Length; qubit++)
        {
            int place = free.FindIndex(wire => got.XColumn(wire).SequenceEqual(wanted.XColumn(qubit))
                && got.ZColumn(wire).SequenceEqual(wanted.ZColumn(qubit)));
            if (place < 0)
                yield break;
            wires[qubit] = free[place];
            free.RemoveAt(place);
        }
        yield return wires;
    }

    // Places the qubits in turn. A stabilizer that lies on the placed qubits must already be in the other group.
    private static IEnumerable<int[]> ByGroups(Tableau wanted, StabilizerGroup got, CancellationToken cancellation)
    {
        int n = wanted.Qubits;
        List<Pauli>[] endingAt = ByLastQubit(wanted);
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
            if (!endingAt[qubit].All(row => got.Contains(Placed(row))))
                continue;
            if (qubit + 1 < n)
                qubit++;
            else
                yield return [.. wires];
        }
    }

    /// <summary>
    /// Generators, sorted by their last qubit, such that those up to q generate all that lies on 0 to q.
    /// </summary>
    private static List<Pauli>[] ByLastQubit(Tableau rows)
    {
        var endingAt = new List<Pauli>[rows.Qubits];
        List<Pauli> rest = [.. rows.Rows()];
        for (int qubit = rows.Qubits - 1; qubit >= 0; qubit--)
        {
            endingAt[qubit] = [];
            foreach (Letter bit in (Letter[])[Letter.X, Letter.Z])
            {
                int pivot = rest.FindIndex(row => (row[qubit] & bit) != 0);
                if (pivot < 0)
                    continue;
                Pauli chosen = rest[pivot];
                endingAt[qubit].Add(chosen);
                rest.RemoveAt(pivot);
                rest = rest.ConvertAll(row => (row[qubit] & bit) != 0 ? row.Times(chosen) : row);
            }
        }
        return endingAt;
    }
}
