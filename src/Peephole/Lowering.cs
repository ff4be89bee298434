using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Peephole;

/// <summary>Turns a program into instructions that meet the terms, and instructions back into a program.</summary>
internal static class Lowering
{
    /// <summary>
    /// Gives each Clifford gate its cheapest spelling in the set, in a direction that the graph allows.
    /// </summary>
    /// <param name="keepsGates">Whether to check the places alone, and leave each gate as it is.</param>
    /// <exception cref="InputException">A gate on two qubits is not on an edge.</exception>
    public static Instruction[] Lower(SourceProgram program, string file, Terms terms, bool keepsGates = false)
    {
        var instructions = new List<Instruction>(program.Statements.Count);
        Spellings spellings = Spellings.Of(terms.Gates);
        int[] all = [.. Enumerable.Range(0, program.Qubits)];
        Dictionary<Operation, Instruction[]> native = [];
        for (int index = 0; index < program.Statements.Count; index++)
        {
            (Operation operation, KeptStatement? kept) = program.Statements[index];
            // A tick ends a layer of gates, so it is a barrier on every wire.
            Instruction instruction = kept is null ? new Instruction(operation)
                : new Instruction(kept, kept is { Kind: KeptKind.Annotation, Name: "TICK" } ? all : [.. kept.Qubits]);
            if (instruction is { IsGate: true, Wires: [int a, int b] } && !terms.Coupling.Links(a, b))
            {
                string[] names = program.QubitNames();
                throw new InputException(file, program.Lines[index],
                    $"'{kept?.Name ?? operation.Gate.Name}' joins {names[a]} and {names[b]}, which share no edge of "
                    + "the coupling graph; optimize does not route, so map the circuit first");
            }
            if (instruction.IsGate && Array.FindIndex(instruction.Wires, wire => !terms.Device.IsInService(wire))
                is >= 0 and int dead)
                throw new InputException(file, program.Lines[index],
                    $"the device's qubit under {program.QubitNames()[instruction.Wires[dead]]} is out of service");
            if (kept is not null || keepsGates || terms.IsUneven && terms.Device.Refusal(operation) is null)
                instructions.Add(instruction);
            else if (terms.IsUneven)
                instructions.AddRange(Native(operation));
            else if (!operation.IsTwoQubit)
                Add(operation);
            else
                foreach (Operation part in spellings.Lowered(
                    operation.Gate, !terms.Coupling.Allows(operation.A, operation.B)))
                    Add(part.On(instruction.Wires));
        }
        return [.. instructions];

        Instruction[] Native(Operation operation) => native.GetValueOrDefault(operation) ?? (native[operation] =
            [.. Tidier.Tidy(new Skeleton(terms.Prices, [operation]), mindsDepth: false).ToCircuit().Operations
                .Select(each => new Instruction(each))]);

        void Add(Operation operation)
        {
            foreach (Gate gate in operation.IsTwoQubit ? [operation.Gate] : terms.Gates.Word(operation.Gate))
                instructions.Add(new Instruction(operation with { Gate = gate }));
        }
    }

    /// <summary>The program with these instructions as its statements. Any terms are checked.</summary>
    public static SourceProgram Rebuild(SourceProgram program, Instruction[] instructions, Terms? terms)
    {
        var statements = new List<Statement>(instructions.Length);
        int[] map = new int[program.Qubits];
        foreach (Instruction instruction in instructions)
        {
            if (instruction.Kept is not { } kept)
            {
                if (terms?.Device.Refusal(instruction.Operation) is { } refusal)
                    throw new InvalidOperationException($"A rewritten circuit failed its check: {refusal}.");
                statements.Add(new Statement(instruction.Operation));
                continue;
            }
            bool moved = false;
            for (int operand = 0; operand < kept.Qubits.Count; operand++)
                moved |= (map[kept.Qubits[operand]] = instruction.Wires[operand]) != kept.Qubits[operand];
            statements.Add(new Statement(moved ? kept.On(map) : kept));
        }
        Comment[] comments = CommentPlaces.Among(instructions, program);
        return program with { Statements = statements, Lines = [], Comments = comments };
    }
}
