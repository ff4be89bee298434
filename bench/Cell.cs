using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Bench;

/// <summary>
/// A kind of instance. With a length: the paper's random circuits, for the fewest gates under <c>rows</c>.
/// Without: uniform Cliffords, for the fewest CX.
/// </summary>
internal sealed record Cell(int Qubits, int? Length = null)
{
    /// <summary>A third kind: a name, and the way to draw a problem on so many qubits.</summary>
    public (string Name, Func<int, SplitMix, Problem> Draw)? Own { get; init; }

    /// <summary>A cell's draws are the same in every suite, and more draws leave the first ones as they are.</summary>
    public Instance Draw(ulong seed, int number)
    {
        var random = SplitMix.For(seed, Qubits, Length ?? 0, number);
        if (Own is { } own)
            return new Instance(this, number, own.Draw(Qubits, random), null);
        if (Length is not { } length)
            return new Instance(
                this, number, new Problem(new Target(Match.Unitary, RandomTableaus.Unitary(Qubits, random))), null);
        Circuit circuit = RandomCircuits.Mixed(Qubits, length, random);
        var problem = new Problem(Target.OfUnitary(circuit.ToTableau(), Match.Rows)) { Metrics = [Metric.Gates] };
        return new Instance(this, number, problem, circuit);
    }

    public IEnumerable<Instance> Draws(ulong seed, int count) =>
        Enumerable.Range(0, count).Select(number => Draw(seed, number));

    public override string ToString() => $"{Qubits}q-{Own?.Name ?? (Length is null ? "uniform" : $"{Length}g")}";
}
