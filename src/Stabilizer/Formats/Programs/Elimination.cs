namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Some circuit for a unitary that a reader knows only by its tableau. It makes no effort to be short.</summary>
internal static class Elimination
{
    /// <summary>No circuit from <see cref="Gates"/> is longer.</summary>
    public static long Longest(int qubits) => 2L * qubits * (qubits + 2);

    public static Operation[] Gates(Tableau unitary)
    {
        int n = unitary.Qubits;
        foreach (Gate gate in GateTable.All.Where(gate => gate.Arity == n))
        {
            foreach (Operation single in n == 1 ? [new(gate, 0)] : new Operation[] { new(gate, 0, 1), new(gate, 1, 0) })
                if (new Circuit(n, [single]).ToTableau().Equals(unitary))
                    return [single];
        }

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
