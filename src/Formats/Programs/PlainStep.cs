using CliffordCnf.Stabilizer.Formats.Qasm;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>A statement in terms that every library has: a gate by Qiskit's name, or one of the source's own.</summary>
/// <param name="Name">Null for a statement of the source.</param>
/// <param name="Angle">That of <c>rx</c>, <c>ry</c> or <c>rz</c>.</param>
internal readonly record struct PlainStep(string? Name, IReadOnlyList<int> Wires, Angle? Angle, KeptStatement? Source)
{
    /// <param name="gates">The set whose names to use: with <c>rz</c> and no <c>s</c>, S is a rotation.</param>
    public static IEnumerable<PlainStep> AllOf(IEnumerable<Statement> statements, GateSet gates)
    {
        foreach ((Operation operation, KeptStatement? kept) in statements)
        {
            if (kept is { Angle: { } angle })
                yield return new(kept.Name, kept.Qubits, kept.Name[0] == 't' ? null : angle.Reduced(), null);
            else if (kept is not null)
                yield return new(null, kept.Qubits, null, kept);
            else if (gates.NameOf(operation.Gate) is ['r', _, '(', ..] turn)
                yield return new(turn[..2], [operation.A], AngleOf(turn), null);
            else
                foreach ((Gate gate, int a, int b) in CommonGates.Spell(operation))
                    yield return new(gate.Name, b < 0 ? [a] : [a, b], null, null);
        }
    }

    private static Angle AngleOf(string turn) =>
        Stabilizer.Angle.Of(turn[2..] switch { "(pi)" => Math.PI, "(pi/2)" => Math.PI / 2, _ => -Math.PI / 2 });
}
