using CliffordCnf.Cnf;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder;

/// <summary>
/// What a formula's variables say about the circuit. It is plain data and the same for all encodings,
/// so a stored formula can be decoded without building it again. A literal here may be a constant.
/// </summary>
/// <param name="Gates">In running order: the circuit has each operation whose literal is true.</param>
/// <param name="Outputs">If the literal is true, the target's qubit ends on the wire. Empty if none is moved.</param>
/// <param name="Inputs">If the literal is true, the wire is an input of the code. Empty for other tasks.</param>
internal sealed record ModelMap(
    IReadOnlyList<(Literal When, Operation Operation)> Gates,
    IReadOnlyList<(Literal When, int Qubit, int Wire)> Outputs,
    IReadOnlyList<(Literal When, int Logical, int Wire)> Inputs)
{
    /// <summary>If the literal is true, the wire lies on the device's qubit. Empty if the layout is fixed.</summary>
    public IReadOnlyList<(Literal When, int Wire, int Qubit)> Places { get; init; } = [];

    /// <summary>
    /// In running order, the index of each rotation whose literal is true. Empty if their order follows.
    /// </summary>
    public IReadOnlyList<(Literal When, int Index)> Rotations { get; init; } = [];

    /// <summary>
    /// The circuit as the model has it. It may use any gate of the table in either direction, and may lack
    /// a first layer of one-qubit gates.
    /// </summary>
    public Solution Draft(Problem problem, Model model)
    {
        int qubits = problem.Qubits;
        int[] layout =
            [.. Places.Where(each => model[each.When]).OrderBy(each => each.Wire).Select(each => each.Qubit)];
        Device? whole = problem.Device.Whole;
        int[] permutation = [.. Enumerable.Range(0, qubits)];
        foreach ((Literal when, int qubit, int wire) in Outputs)
            if (model[when])
                permutation[qubit] = wire;
        return new Solution(
            new Circuit(qubits, [.. Gates.Where(gate => model[gate.When]).Select(gate => gate.Operation)]),
            permutation,
            [.. Inputs.Where(input => model[input.When]).OrderBy(input => input.Logical).Select(input => input.Wire)])
        {
            Order = [.. Rotations.Where(each => model[each.When] && each.Index < problem.Rotations?.Rotations.Count)
                .Select(each => each.Index)],
            Device = Replay.AreWires(layout, qubits, whole?.Coupling.Qubits ?? 0) ? whole?.On(layout) : null,
        };
    }
}
