using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>Finds the one-qubit gates that a draft lacks at its beginning.</summary>
internal static class FirstLayer
{
    /// <summary>A gate per wire, all identities if the draft is right as it is; null if no layer will do.</summary>
    public static Gate[]? Find(Problem problem, Solution draft)
    {
        int n = problem.Qubits;
        Boundary end = problem.To.Permuted(draft.Permutation);
        if (problem.IsDiagonalisation)
        {
            // The strings of Z that the rows end as are right, with whatever signs they have.
            end = end with { Tracked = problem.From!.After(draft.Circuit).Tracked };
            if (!Array.TrueForAll(end.Tracked.Rows(), row => row.IsZType))
                return null;
        }
        Boundary undone = end.After(draft.Circuit.Inverse());
        return problem.From is null ? FromStandardStart(problem, undone.AllRows().Rows(), draft.Inputs)
            : problem.From.SignRepair(undone) is { } pauli
                ? [.. Enumerable.Range(0, n).Select(wire => GateTable.PauliGate(pauli[wire]))]
                : null;
    }

    /// <summary>Per wire, what matters of the first Clifford, in the terms of <see cref="WordTable"/>.</summary>
    public static byte[] Freedoms(Problem problem, IReadOnlyList<int> inputs)
    {
        Tableau? start = problem.From?.AllRows();
        byte[] freedoms = new byte[problem.Qubits];
        for (int wire = 0; wire < freedoms.Length && !problem.IsUnitary; wire++)
            freedoms[wire] = (byte)(start is null ? Letter.Z : start.OnlyLetter(wire));
        for (int input = 0; input < inputs.Count; input++)
            freedoms[inputs[input]] = (byte)(2 * input < problem.To.Tracked.Count ? WordTable.Bound : WordTable.Free);
        return freedoms;
    }

    private static Gate[]? FromStandardStart(Problem problem, Pauli[] rows, IReadOnlyList<int> inputs)
    {
        int n = problem.Qubits;
        Pauli?[] xImages = new Pauli?[n], zImages = new Pauli?[n];
        if (problem.FixesRows)
        {
            for (int wire = 0; wire < n; wire++)
            {
                xImages[wire] = problem.IsUnitary ? rows[wire] : null;
                zImages[wire] = rows[rows.Length - n + wire];
            }
        }
        else
        {
            // The reduced generators of a product state stand on one wire each.
            int stabilizers = problem.To.Group.Count, pairs = problem.To.Tracked.Count / 2;
            var group = new StabilizerGroup(rows[..stabilizers]);
            foreach (Pauli generator in group.Generators)
            {
                int wire = generator.Support().First();
                if (zImages[wire] is not null || inputs.Contains(wire))
                    return null;
                zImages[wire] = generator;
            }
            for (int logical = 0; logical < pairs; logical++)
            {
                xImages[inputs[logical]] = group.Reduce(rows[stabilizers + logical]);
                zImages[inputs[logical]] = group.Reduce(rows[stabilizers + pairs + logical]);
            }
        }

        var layer = new Gate[n];
        for (int wire = 0; wire < n; wire++)
        {
            if (GateWith(xImages[wire], zImages[wire], wire) is not { } gate)
                return null;
            layer[wire] = gate;
        }
        return layer;
    }

    private static Gate? GateWith(Pauli? xImage, Pauli? zImage, int wire)
    {
        if (zImage is not { } z)
            return GateTable.Id;
        Pauli x = xImage ?? Pauli.OnQubit(z.Qubits, wire, z[wire] == Letter.X ? Letter.Z : Letter.X);
        return StandsOn(x, wire) && StandsOn(z, wire)
            ? GateTable.OneQubitWith(x[wire], x.Negative, z[wire], z.Negative)
            : null;
    }

    private static bool StandsOn(Pauli row, int wire) => row[wire] != Letter.I && row.Support().Count() == 1;
}
