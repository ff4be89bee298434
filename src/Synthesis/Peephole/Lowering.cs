using CliffordCnf.Encoder.Finishing;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Synthesis.Peephole;

/// <summary>Turns a program into steps that meet the terms, and steps back into a program.</summary>
internal static class Lowering
{
    /// <summary>
    /// Gives each Clifford gate its cheapest spelling in the set, in a direction that the graph allows.
    /// </summary>
    /// <exception cref="InputException">A gate on two qubits is not on an edge.</exception>
    public static Step[] StepsOf(SourceProgram program, string file, Terms terms)
    {
        var steps = new List<Step>(program.Statements.Count);
        Spellings spellings = Spellings.Of(terms.Gates);
        int[] all = [.. Enumerable.Range(0, program.Qubits)];
        for (int index = 0; index < program.Statements.Count; index++)
        {
            (Operation operation, KeptStatement? kept) = program.Statements[index];
            // A tick ends a layer of gates, so it is a barrier on every wire.
            Step step = kept is null ? new Step(operation)
                : new Step(kept, kept is { Kind: KeptKind.Annotation, Name: "TICK" } ? all : [.. kept.Qubits]);
            if (step is { IsGate: true, Wires: [int a, int b] } && !terms.Coupling.Links(a, b))
            {
                string[] names = program.QubitNames();
                throw new InputException(file, program.Lines[index],
                    $"'{kept?.Name ?? operation.Gate.Name}' joins {names[a]} and {names[b]}, which share no edge of "
                    + "the coupling graph; optimize does not route, so map the circuit first");
            }
            if (kept is not null)
                steps.Add(step);
            else if (!operation.IsTwoQubit)
                Add(operation);
            else
                foreach (Operation part in spellings.Lowered(operation.Gate, turned: !IsOnAnArc(step, terms)))
                    Add(part.On(step.Wires));
        }
        return [.. steps];

        void Add(Operation operation)
        {
            foreach (Gate gate in operation.IsTwoQubit ? [operation.Gate] : terms.Gates.Word(operation.Gate))
                steps.Add(new Step(operation with { Gate = gate }));
        }
    }

    /// <summary>The program with these steps as its statements.</summary>
    public static SourceProgram Rebuild(SourceProgram program, Step[] steps, Terms terms)
    {
        var statements = new List<Statement>(steps.Length);
        int[] map = new int[program.Qubits];
        foreach (Step step in steps)
        {
            if (step.Kept is not { } kept)
            {
                if (!terms.Gates.Contains(step.Gate!) || step.IsJoint && !IsOnAnArc(step, terms))
                    throw new InvalidOperationException(
                        $"'{step.Operation}' is outside the gate set or the coupling graph.");
                statements.Add(new Statement(step.Operation));
                continue;
            }
            bool moved = false;
            for (int operand = 0; operand < kept.Qubits.Count; operand++)
                moved |= (map[kept.Qubits[operand]] = step.Wires[operand]) != kept.Qubits[operand];
            statements.Add(new Statement(moved ? kept.On(map) : kept));
        }
        return program with { Statements = statements, Lines = [] };
    }

    private static bool IsOnAnArc(Step step, Terms terms) => terms.Coupling.Allows(step.Wires[0], step.Wires[1]);
}
