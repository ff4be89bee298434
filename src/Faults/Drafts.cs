using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults;

/// <summary>Turns what a search found into a solution.</summary>
internal static class Drafts
{
    /// <param name="starts">For each wire, the Pauli that it starts in an eigenstate of.</param>
    /// <param name="backwards">The gates, from the last to the first.</param>
    /// <param name="measuredInX">The ancillas that need an H before their measurement.</param>
    /// <param name="frame">It has the permutation and the device.</param>
    public static Solution Finish(
        Problem problem, Letter[] starts, IEnumerable<Move> backwards, IEnumerable<int> measuredInX, Solution frame)
    {
        // With iSWAP as the only kind of gate, each move exchanges its wires, and all before it is renamed to match.
        bool swaps = !problem.Gates.Has(GateClass.Cz) && problem.HasOnly(Feature.Faults | Feature.Calibration)
            && problem.Device.Calibration is null;
        int[] wires = [.. Enumerable.Range(0, problem.Qubits)];
        List<Operation> gates = [.. measuredInX.Select(wire => new Operation(GateTable.H, wire))];
        foreach (Move move in backwards)
        {
            if (swaps)
                (wires[move.A], wires[move.B]) = (wires[move.B], wires[move.A]);
            gates.AddRange((move with { A = wires[move.A], B = wires[move.B], Swaps = swaps }).Operations.Reverse());
        }
        gates.AddRange(Enumerable.Range(0, starts.Length).Reverse().Where(wire => starts[wire] != Letter.Z)
            .Select(wire => new Operation(starts[wire] == Letter.X ? GateTable.H : GateTable.Sx, wires[wire])));
        gates.Reverse();
        return Finisher.Finish(problem, frame with { Circuit = new Circuit(problem.Qubits, gates) });
    }
}
