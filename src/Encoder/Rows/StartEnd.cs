using CliffordCnf.Cnf;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Rows;

/// <summary>What the boundaries ask of the rows once they have run back to the circuit's start.</summary>
internal sealed class StartEnd(Formula formula, Problem problem, List<(Literal When, int Logical, int Wire)> inputs)
{
    private readonly int n = problem.Qubits, pairs = problem.To.Tracked.Count / 2;
    private readonly int stabilizers = problem.To.Group.Count + problem.Measured;

    /// <summary>The rows are the start's as they stand, with signs if they carry any.</summary>
    public void Exactly(SymbolicRows rows)
    {
        if (problem.FixesRows)
        {
            Tableau start = problem.StartOn([]).Tracked;
            for (int row = 0; row < rows.Count; row++)
            {
                for (int wire = 0; wire < n; wire++)
                    Require(Literal.True, rows, row, wire, start[row, wire]);
                formula.Add(rows.Signs is null ? Literal.True : rows.Signs[row] ^ !start.IsNegative(row));
            }
            return;
        }

        if (problem.From is not null)
        {
            UpToGroup(rows, problem.From);
            return;
        }

        foreach (Literal sign in rows.Signs ?? [])
            formula.Add(!sign);
        (Literal[] isInput, Literal[][] placed) = InputWires(rows);
        for (int row = 0; row < rows.Count; row++)
        {
            int logical = row - stabilizers;
            Letter letter = logical < pairs ? Letter.X : Letter.Z;
            for (int wire = 0; wire < n; wire++)
            {
                formula.Add(isInput[wire], !rows.X(row, wire));
                if (logical >= 0)
                    Require(placed[logical % pairs][wire], rows, row, wire, letter);
            }
        }
    }

    /// <summary>Some layer of one-qubit Cliffords turns the rows into the standard start's.</summary>
    public void UpToFirstLayer(SymbolicRows rows)
    {
        if (problem.FixesRows)
        {
            for (int row = 0; row < rows.Count; row++)
            {
                for (int wire = 0; wire < n; wire++)
                    Require(Literal.Constant(wire != row % n), rows, row, wire, Letter.I);
                // Implied, since gates keep rows independent. The solver would have to find that out.
                formula.Add(rows.X(row, row % n), rows.Z(row, row % n));
            }
            for (int wire = 0; problem.IsUnitary && wire < n; wire++)
            {
                Literal a = rows.X(wire, wire), b = rows.Z(wire, wire);
                Literal c = rows.X(n + wire, wire), d = rows.Z(n + wire, wire);
                formula.Add(a, c);
                formula.Add(b, d);
                formula.Add(!a, !b, !c, !d);
            }
            return;
        }

        (Literal[] isInput, _) = InputWires(rows);
        for (int wire = 0; wire < n; wire++)
        {
            // A wire that is no input holds one kind of Pauli at most.
            Literal onlyX = formula.NewVariable(), onlyY = formula.NewVariable(), onlyZ = formula.NewVariable();
            formula.Add(isInput[wire], onlyX, onlyY, onlyZ);
            for (int row = 0; row < rows.Count; row++)
            {
                formula.Add(!onlyX, !rows.Z(row, wire));
                formula.Add(!onlyZ, !rows.X(row, wire));
                formula.EqualIf(onlyY, rows.X(row, wire), rows.Z(row, wire));
            }
        }
    }

    /// <summary>Picks an encoder's input wires: whether each wire is one, and which wire each input has.</summary>
    public (Literal[] IsInput, Literal[][] Placed) PlaceInputs()
    {
        int k = problem.Freedom.InputCount;
        Literal[][] placed = TargetEnd.Assignment(formula, k, n, inputs);
        for (int logical = 0; logical < k; logical++)
        {
            if (problem.Inputs is not null)
                formula.Add(placed[logical][problem.Inputs[logical]]);
            // With no logical operators to tell some inputs apart, those are numbered from the lowest wire up.
            else if (logical > pairs)
                for (int wire = 0; wire < n; wire++)
                    formula.Add([!placed[logical][wire], .. placed[logical - 1][..wire]]);
            for (int wire = n - problem.Freedom.Ancillas; wire < n; wire++)
                formula.Add(!placed[logical][wire]);
        }
        return ([.. Enumerable.Range(0, n).Select(wire => formula.Or(placed.Select(wires => wires[wire])))], placed);
    }

    /// <summary>
    /// A fixed circuit takes the start's group to all positive strings of Z on some wires. After it, each row may have
    /// Z there, and must otherwise be the identity, or the start's own tracked row.
    /// </summary>
    private void UpToGroup(SymbolicRows rows, Boundary from)
    {
        (List<Operation> clearing, List<int> cleared) = Clearing(from.Group);
        foreach (Operation operation in clearing)
            rows = GateRules.Undo(formula, rows, [new Choice(Literal.True, operation.Inverse)]);
        Pauli[] wanted = [.. Enumerable.Repeat(Pauli.Identity(n), from.Group.Count),
            .. from.After(new Circuit(n, clearing)).Tracked.Rows()];
        for (int row = 0; row < rows.Signs?.Length; row++)
            formula.Add(rows.Signs[row] ^ !wanted[row].Negative);
        for (int row = 0; row < rows.Count; row++)
            for (int wire = 0; wire < n; wire++)
                if (cleared.Contains(wire))
                    formula.Add(!rows.X(row, wire));
                else
                    Require(Literal.True, rows, row, wire, wanted[row][wire]);
    }

    /// <summary>Picks the input wires, and keeps each free of all rows but its own logical pair.</summary>
    private (Literal[] IsInput, Literal[][] Placed) InputWires(SymbolicRows rows)
    {
        (Literal[] isInput, Literal[][] placed) = PlaceInputs();
        for (int row = 0; row < rows.Count; row++)
        {
            int logical = row - stabilizers;
            for (int wire = 0; wire < n; wire++)
            {
                Literal own = logical < 0 ? Literal.False : placed[logical % pairs][wire];
                formula.Add(!isInput[wire], own, !rows.X(row, wire));
                formula.Add(!isInput[wire], own, !rows.Z(row, wire));
            }
        }
        return (isInput, placed);
    }

    private void Require(Literal guard, SymbolicRows rows, int row, int wire, Letter letter)
    {
        formula.Add(!guard, rows.X(row, wire) ^ ((letter & Letter.X) == 0));
        formula.Add(!guard, rows.Z(row, wire) ^ ((letter & Letter.Z) == 0));
    }

    /// <summary>Gates that put each generator on a wire in |0⟩, and those wires. They stand in no circuit.</summary>
    private static (List<Operation> Gates, List<int> Wires) Clearing(Tableau group)
    {
        Tableau rows = group.Clone();
        var operations = new List<Operation>();
        var cleared = new List<int>();
        void Apply(Gate gate, int a, int b = -1)
        {
            operations.Add(new Operation(gate, a, b));
            rows.Apply(operations[^1]);
        }

        for (int row = 0; row < rows.Count; row++)
        {
            // On a cleared wire the row has I or Z, because it commutes with +Z there.
            int[] support = [.. rows.Row(row).Support().Except(cleared)];
            foreach (int wire in support)
            {
                if (rows[row, wire] != Letter.Z)
                    Apply(rows[row, wire] == Letter.X ? GateTable.H : GateTable.Sx, wire);
                if (wire != support[0])
                    Apply(GateTable.Cx, wire, support[0]);
            }
            if (rows.IsNegative(row))
                Apply(GateTable.X, support[0]);
            cleared.Add(support[0]);
        }
        return (operations, cleared);
    }
}
