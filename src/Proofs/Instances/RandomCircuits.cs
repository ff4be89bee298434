using CliffordCnf.Stabilizer;

namespace CliffordCnf.Proofs.Instances;

/// <summary>
/// Seeded circuits. Gates are listed here by name, so that a change to the gate table changes no draw.
/// </summary>
internal static class RandomCircuits
{
    private static readonly Gate[] OneQubit = Named("id x y z h s sdg sx sxdg");
    private static readonly Gate[] All = [.. OneQubit, .. Named("cx cz cy swap iswap ecr dcx")];
    private static readonly Gate[][] SignFree = Array.ConvertAll(["", "h", "s", "h s", "s h", "h s h"], Named);
    private static readonly Gate[][] Paulis = Array.ConvertAll(["", "x", "y", "z"], Named);

    /// <summary>
    /// The draws of Schneider, Burgholzer and Wille's experiment: each gate is uniform over sixteen, or over the nine
    /// on one qubit if there is only one, and stands on uniform distinct wires.
    /// </summary>
    public static Circuit Mixed(int qubits, int length, SplitMix random)
    {
        var operations = new Operation[length];
        for (int index = 0; index < length; index++)
        {
            Gate gate = random.Pick(qubits == 1 ? OneQubit : All);
            (int first, int second) = gate.Arity == 1 ? (random.Below(qubits), -1) : random.Pair(qubits);
            operations[index] = new Operation(gate, first, second);
        }
        return new Circuit(qubits, operations);
    }

    /// <summary>Layers of CX gates that each pair up the wires at random, amid uniform one-qubit Cliffords.</summary>
    public static Circuit Layers(int qubits, int depth, SplitMix random)
    {
        var pairs = new List<(int, int)>();
        for (int layer = 0; layer < depth; layer++)
        {
            List<int> free = [.. Enumerable.Range(0, qubits)];
            while (free.Count >= 2)
            {
                (int a, int b) = random.Pair(free.Count);
                (a, b) = (free[a], free[b]);
                pairs.Add((a, b));
                free.RemoveAll(wire => wire == a || wire == b);
            }
        }
        IEnumerable<Operation> Local(int wire) =>
            random.Pick(SignFree).Concat(random.Pick(Paulis)).Select(gate => new Operation(gate, wire));
        List<Operation> operations = [.. Enumerable.Range(0, qubits).SelectMany(Local)];
        foreach ((int control, int target) in pairs)
            operations.AddRange([new Operation(GateTable.Cx, control, target), .. Local(control), .. Local(target)]);
        return new Circuit(qubits, operations);
    }

    private static Gate[] Named(string names) =>
        [.. names.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(name => GateTable.Find(name)!)];
}
