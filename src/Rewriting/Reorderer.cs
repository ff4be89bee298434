using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>Lowers the two-qubit depth by moving CZ-like gates past those that they commute with.</summary>
/// <remarks>
/// With all one-qubit gates moved to the start, each gate is a controlled Pauli with an axis on each wire. Two commute
/// if they have the same axis on each wire that they share.
/// </remarks>
internal static class Reorderer
{
    private static readonly Dressing?[] AsCz = new Dressing?[GateTable.All.Count];

    /// <summary>
    /// A draft with the same action up to Paulis and no more two-qubit layers; null if a gate is not CZ-like. H and CX
    /// gates in that order stay H and CX gates.
    /// </summary>
    /// <param name="sweeps">How often to schedule it backwards and then forwards.</param>
    public static Circuit? Of(Circuit circuit, int sweeps, Random random)
    {
        byte[] later = new byte[circuit.Qubits];
        List<Move> moves = [];
        for (int index = circuit.Operations.Count - 1; index >= 0; index--)
        {
            (Gate gate, int a, int b) = circuit.Operations[index];
            if (b < 0)
            {
                later[a] = gate.IsPauli ? later[a] : Locals.Then(gate.Index, later[a]);
                continue;
            }
            if (gate.Class != GateClass.Cz)
                return null;

            // A dressing that is the identity up to Paulis comes first, so a controlled Pauli adds no one-qubit gate.
            Dressing form = AsCz[gate.Index] ??= PairAction.Identity.Then(gate).Dressings(GateTable.Cz)
                .MinBy(each => Locals.Then(each.BeforeA, each.AfterA) + Locals.Then(each.BeforeB, each.AfterB));
            moves.Add(new(a, Axis(a, form.BeforeA, form.AfterA), b, Axis(b, form.BeforeB, form.AfterB)));
        }

        // The list is backwards by now, and each schedule turns it round.
        Move[] order = [.. moves];
        Array.Reverse(order);
        for (int sweep = 0, depth = circuit.Cost.TwoQubitDepth; sweep < 2 * sweeps; sweep++)
            Schedule(order, circuit.Qubits, ref depth, random);
        return new Circuit(circuit.Qubits, [
            .. later.Select((local, wire) => new Operation(GateTable.All[local], wire))
                .Where(each => !each.Gate.IsIdentity),
            .. order.Select(move => move.Operation)]);

        Letter Axis(int wire, int before, int after)
        {
            int onward = Locals.Then(after, later[wire]);
            later[wire] = Locals.Then(before, onward);
            return (Letter)GateTable.All[onward].Image((int)Letter.Z);
        }
    }

    // Gives each gate in turn the first layer that it may take, which is no later than the order itself gives it.
    // Then sorts them by layer, the last first and at random within one.
    private static void Schedule(Move[] order, int qubits, ref int depth, Random random)
    {
        int words = Pauli.WordsFor(depth + 1);
        ulong[] taken = new ulong[qubits * words];
        var axes = new Letter[qubits];
        int[] earliest = new int[qubits], end = new int[qubits];
        long[] keys = new long[order.Length];
        depth = 0;
        for (int index = 0; index < order.Length; index++)
        {
            (int a, Letter axisA, int b, Letter axisB, _) = order[index];
            int layer = Math.Max(Earliest(a, axisA), Earliest(b, axisB)), word = layer >> 6;
            ulong vacant = ~(taken[a * words + word] | taken[b * words + word]) & ulong.MaxValue << layer;
            while (vacant == 0)
                vacant = ~(taken[a * words + ++word] | taken[b * words + word]);
            layer = 64 * word + BitOperations.TrailingZeroCount(vacant);
            taken[a * words + word] |= 1UL << layer;
            taken[b * words + word] |= 1UL << layer;
            (end[a], end[b]) = (Math.Max(end[a], layer + 1), Math.Max(end[b], layer + 1));
            depth = Math.Max(depth, layer + 1);
            keys[index] = -((long)layer << 32 | (uint)random.Next());
        }
        Array.Sort(keys, order);

        int Earliest(int wire, Letter axis)
        {
            if (axes[wire] != axis)
                (axes[wire], earliest[wire]) = (axis, end[wire]);
            return earliest[wire];
        }
    }
}
