using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Peephole;

/// <summary>
/// Improves a program whose two-qubit gates must stay as they are. A fault is any Pauli, so merging the one-qubit gates
/// between them changes nothing in how faults spread.
/// </summary>
internal static class FixedSkeleton
{
    /// <param name="respells">Whether gates must be spelled in the terms' gates and directions.</param>
    /// <exception cref="InputException">The program is not on the coupling graph.</exception>
    public static ProgramOutcome Run(SourceProgram program, string file, Terms terms, bool respells)
    {
        Instruction[] start = Lowering.Lower(program, file, terms, keepsGates: !respells), end = Merged(start, terms);
        (Cost before, Cost after) = (CostMeter.CostOf(start, terms), CostMeter.CostOf(end, terms));
        if (!after.Beats(before, terms.Metrics) || after.Weight > before.Weight)
            (end, after) = (start, before);
        return new ProgramOutcome(Lowering.Rebuild(program, end, respells ? terms : null),
            [.. Enumerable.Range(0, program.Qubits)], before, after, Passes: 1, Settled: true);
    }

    // A run's word takes the places of its first gates, so nothing else moves.
    private static Instruction[] Merged(Instruction[] instructions, Terms terms)
    {
        Instruction?[] merged = [.. instructions];
        List<int>[] runs = [.. Enumerable.Range(0, terms.Qubits).Select(_ => new List<int>())];
        foreach ((int index, Instruction instruction) in instructions.Index())
        {
            if (instruction.Gate is { Arity: 1 })
                runs[instruction.Wires[0]].Add(index);
            else
                Array.ForEach(instruction.Wires, Close);
        }
        for (int wire = 0; wire < runs.Length; wire++)
            Close(wire);
        return [.. merged.OfType<Instruction>()];

        void Close(int wire)
        {
            List<int> run = runs[wire];
            IReadOnlyList<Gate> word =
                terms.Word(run.Aggregate(GateTable.Id, (so, index) => so.Then(instructions[index].Gate!)), wire);
            for (int place = 0; word.Count < run.Count && place < run.Count; place++)
                merged[run[place]] = place < word.Count ? new Instruction(new Operation(word[place], wire)) : null;
            run.Clear();
        }
    }
}
