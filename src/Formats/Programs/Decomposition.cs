namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Some circuit, seldom a short one, for a unitary that a reader knows only by its tableau.</summary>
internal static class Decomposition
{
    /// <summary>No circuit from <see cref="Gates"/> is longer.</summary>
    public static long Longest(int qubits) => 2L * qubits * (qubits + 2);

    public static Operation[] Gates(Tableau unitary)
    {
        int n = unitary.Qubits;
        if (n == 1)
            return [new(
                GateTable.OneQubitWith(unitary[0, 0], unitary.IsNegative(0), unitary[1, 0], unitary.IsNegative(1)), 0)];
        foreach (Gate gate in GateTable.All.Where(gate => gate.Arity == n))
        {
            foreach (Operation single in (Operation[])[new(gate, 0, 1), new(gate, 1, 0)])
                if (new Circuit(n, [single]).ToTableau().Equals(unitary))
                    return [single];
        }

        return n == 2 ? OnePair(unitary) : Sweep(unitary);
    }

    /// <summary>Every two-qubit Clifford is at most one CZ, CZ-swap or swap between one-qubit gates.</summary>
    private static Operation[] OnePair(Tableau unitary)
    {
        Gate[] turns = [GateTable.Id, GateTable.H, GateTable.Sx];
        IEnumerable<Operation[]> starts =
            from core in new[] { GateTable.Cz, GateTable.Swap, GateTable.CzSwap }
            from first in turns
            from second in turns
            select new Operation[] { new(first, 0), new(second, 1), new(core, 0, 1) };
        foreach (Operation[] start in starts.Prepend([]))
        {
            Tableau rest = new Circuit(2, start).Inverse().ToTableau().Then(unitary);
            if (rest[0, 1] == Letter.I && rest[2, 1] == Letter.I)
                return [.. start.Where(operation => !operation.Gate.IsIdentity), .. Sweep(rest)];
        }
        throw new ArgumentException("The rows are no unitary's.", nameof(unitary));
    }

    private static Operation[] Sweep(Tableau unitary)
    {
        int n = unitary.Qubits;
        Tableau rest = unitary.Clone();
        var undone = new List<Operation>();
        for (int qubit = 0; qubit < n; qubit++)
        {
            int pivot = Enumerable.Range(qubit, n - qubit).First(wire => rest[qubit, wire] != Letter.I);
            if (pivot != qubit)
                Apply(GateTable.Swap, qubit, pivot);
            Turn(qubit, qubit, Letter.X);
            for (int wire = qubit + 1; wire < n; wire++)
                if (Turn(qubit, wire, Letter.X))
                    Apply(GateTable.Cx, qubit, wire);
            for (int wire = qubit + 1; wire < n; wire++)
                if (Turn(n + qubit, wire, Letter.Z))
                    Apply(GateTable.Cx, wire, qubit);
            Apply(GateTable.OneQubitWith(
                rest[qubit, qubit], rest.IsNegative(qubit), rest[n + qubit, qubit], rest.IsNegative(n + qubit)).Inverse,
                qubit);
        }
        return [.. new Circuit(n, undone).Inverse().Operations];

        // Makes the row's letter on a wire the wanted one, unless it is I.
        bool Turn(int row, int wire, Letter wanted)
        {
            Letter letter = rest[row, wire];
            if (letter != Letter.I && letter != wanted)
                Apply(letter != Letter.Y ? GateTable.H : wanted == Letter.X ? GateTable.S : GateTable.Sx, wire);
            return letter != Letter.I;
        }

        void Apply(Gate gate, int a, int b = -1)
        {
            if (gate.IsIdentity)
                return;
            undone.Add(new Operation(gate, a, b));
            rest.Apply(undone[^1]);
        }
    }
}
