namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>The Clifford gates that Qiskit has by name. Any other stands for its definition in our OpenQASM.</summary>
internal static class CommonGates
{
    private static readonly HashSet<string> Names =
        [.. "id h x y z s sdg sx sxdg cx cy cz swap iswap dcx ecr".Split(' ')];

    public static IEnumerable<Operation> Spell(Operation operation) => Names.Contains(operation.Gate.Name) ? [operation]
        : from statement in QasmWriter.Body(operation.Gate).Split(';', StringSplitOptions.TrimEntries)[..^1]
          let words = statement.Split(' ', ',')
          let wires = Array.ConvertAll(words[1..], name => name == "a" ? operation.A : operation.B)
          select new Operation(GateTable.Find(words[0])!, wires[0], wires.Length > 1 ? wires[1] : -1);
}
