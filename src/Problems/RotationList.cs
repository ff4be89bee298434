using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>
/// Rotations that a circuit must apply on its way, each once and on one wire. Their strings are those of the start, so
/// the target's Clifford follows them, and is what the circuit's Clifford gates alone must make.
/// </summary>
/// <param name="rotations">They are merged: none is a Clifford, and no two about one string can meet.</param>
internal sealed class RotationList(IReadOnlyList<Rotation> rotations) : WayCondition
{
    public IReadOnlyList<Rotation> Rotations => rotations;

    /// <summary>Whether those that anticommute may change places too.</summary>
    public bool AnyOrder { get; init; }

    /// <summary>
    /// Under <see cref="AnyOrder"/>, the user's terms that each rotation stands for, and then those that the Clifford
    /// does.
    /// </summary>
    public IReadOnlyList<int[]> Terms { get; init; } = [];

    public override Feature Feature => Feature.Rotations;

    public override string Description =>
        $"each of {rotations.Count} merged rotations once, by its own angle on one wire, "
        + (AnyOrder ? "in any order" : "exchanging only those that commute");

    /// <summary>The order in which a right circuit applies the user's terms; null if that is not free.</summary>
    public int[]? OrderOf(Solution solution) =>
        AnyOrder ? [.. solution.Order.Append(rotations.Count).SelectMany(index => Terms[index])] : null;

    public override string? FindFault(Problem problem, Solution solution)
    {
        Circuit circuit = solution.Circuit;
        IReadOnlyList<int> order = AnyOrder ? solution.Order : [.. Enumerable.Range(0, rotations.Count)];
        if (circuit.Rotations.Count != rotations.Count || !Replay.AreWires(order, rotations.Count, rotations.Count))
            return $"it does not apply each of the {rotations.Count} rotations once";
        foreach ((int place, int wire, Letter axis, Angle angle) in circuit.Rotations)
            if (place > circuit.Operations.Count || (uint)wire >= (uint)circuit.Qubits
                || !problem.Gates.Has(axis, angle))
                return $"'{problem.Gates.NameOf(axis, angle)} {wire}' is not in the gate set";
        var replay = new RotationReplay(circuit.Qubits, Angle.Noise);
        foreach (int index in order.Reverse())
            replay.Rotate(rotations[index].Axis, -rotations[index].Angle);
        return replay.After(circuit) is { IsEmpty: true, HasTurned: false } ? null
            : "its rotations are not the target's, in an order that is allowed";
    }
}
