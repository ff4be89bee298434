using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>A circuit with the choices that belong to it.</summary>
/// <param name="Circuit">The gates.</param>
/// <param name="Permutation">Target qubit i ends on wire <c>Permutation[i]</c>.</param>
/// <param name="Inputs">A code's input wires, by logical qubit; empty under any other match.</param>
internal sealed record Solution(Circuit Circuit, IReadOnlyList<int> Permutation, IReadOnlyList<int> Inputs)
{
    // A copy made by "with" inherits this, so it says what it was worked out for.
    private Weighed? weighed;

    /// <summary>A circuit that permutes nothing and has no input wires.</summary>
    public Solution(Circuit circuit)
        : this(circuit, Enumerable.Range(0, circuit.Qubits).ToArray(), [])
    {
    }

    /// <summary>If rotations may come in any order, the index in the problem's list of each that it applies.</summary>
    public IReadOnlyList<int> Order { get; init; } = [];

    /// <summary>The device under its wires, if that has weights or is part of a larger one.</summary>
    public Device? Device { get; init; }

    /// <summary>The device qubit of each wire, if there is a <see cref="Device"/> and it has a layout.</summary>
    public IReadOnlyList<int>? Layout => Device?.Layout;

    public Cost Cost => Device is not { HasWeights: true } ? Circuit.Cost
        : weighed is { } known && ReferenceEquals(known.Device, Device) && known.Circuit == Circuit ? known.Cost
        : (weighed = new(Circuit, Device, Circuit.Cost with { Weight = Device.WeightOf(Circuit.Operations) })).Cost;

    /// <summary>The same gates with the wires renamed so that each of the target's qubits ends on its own.</summary>
    public Solution Unpermuted()
    {
        int[] names = Permutations.Inverse(Permutation);
        return new Solution(new Circuit(names.Length, [.. Circuit.Operations.Select(each => each.On(names))]))
        {
            Inputs = [.. Inputs.Select(wire => names[wire])],
        };
    }

    private sealed record Weighed(Circuit Circuit, Device Device, Cost Cost);
}
