namespace CliffordCnf.Stabilizer;

/// <summary>A gate on wires. A control comes first. <paramref name="B"/> is −1 for a one-qubit gate.</summary>
internal readonly record struct Operation(Gate Gate, int A, int B = -1)
{
    public bool IsTwoQubit => B >= 0;

    public Operation Inverse => this with { Gate = Gate.Inverse };

    public bool Touches(int wire) => A == wire || B == wire;

    /// <summary>The same gate with each wire w moved to <c>wires[w]</c>.</summary>
    public Operation On(IReadOnlyList<int> wires) => new(Gate, wires[A], IsTwoQubit ? wires[B] : -1);

    public override string ToString() => IsTwoQubit ? $"{Gate} {A} {B}" : $"{Gate} {A}";
}
