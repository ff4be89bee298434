using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Peephole;

/// <summary>A Clifford gate or a kept statement, on the wires where it stands now. It never changes.</summary>
internal sealed class Instruction
{
    public Instruction(Operation operation)
        : this(operation.Gate, null, operation.IsTwoQubit ? [operation.A, operation.B] : [operation.A])
    {
    }

    /// <param name="kept">The statement.</param>
    /// <param name="wires">The wire of each of its qubits, then any others that it fences.</param>
    public Instruction(KeptStatement kept, int[] wires)
        : this(null, kept, wires)
    {
    }

    private Instruction(Gate? gate, KeptStatement? kept, int[] wires)
    {
        (Gate, Kept, Wires) = (gate, kept, wires);
        IsGate = kept is null || kept.Kind == KeptKind.Gate && wires.Length > 0;
        IsOrdered = kept is { IsOrdered: true };
    }

    /// <summary>Null for a kept statement.</summary>
    public Gate? Gate { get; }

    public KeptStatement? Kept { get; }

    public int[] Wires { get; }

    /// <summary>Whether it counts in a cost: a unitary gate, Clifford or not.</summary>
    public bool IsGate { get; }

    /// <summary>Whether it keeps its place among all such instructions, whatever their wires.</summary>
    public bool IsOrdered { get; }

    /// <summary>Whether it is a two-qubit Clifford gate.</summary>
    public bool IsTwoQubit => Gate is not null && Wires.Length == 2;

    /// <summary>1 at the start of a loop, −1 at its end, and 0 elsewhere.</summary>
    public int Nesting => Kept?.Kind switch { KeptKind.LoopStart => 1, KeptKind.LoopEnd => -1, _ => 0 };

    public Operation Operation => new(Gate!, Wires[0], Wires.Length == 2 ? Wires[1] : -1);

    /// <summary>A Pauli on this operand that commutes with the instruction, or I if nothing may pass there.</summary>
    public Letter Axis(int operand)
    {
        if (Gate is null)
            return Kept!.Axis(operand);
        for (int letter = 1; letter < 4; letter++)
        {
            int pattern = letter << 2 * operand;
            if (Gate.Image(pattern) == pattern && !Gate.Negates(pattern))
                return (Letter)letter;
        }
        return Letter.I;
    }

    public Instruction At(int[] wires) => wires.AsSpan().SequenceEqual(Wires) ? this : new(Gate, Kept, wires);

    /// <summary>The same instruction with each wire w moved to <c>map[w]</c>.</summary>
    public Instruction Relabelled(int[] map)
    {
        int[]? moved = null;
        for (int operand = 0; operand < Wires.Length; operand++)
            if (map[Wires[operand]] != Wires[operand])
                (moved ??= [.. Wires])[operand] = map[Wires[operand]];
        return moved is null ? this : new(Gate, Kept, moved);
    }

    public bool SameAs(Instruction other) =>
        Gate == other.Gate && ReferenceEquals(Kept, other.Kept) && Wires.AsSpan().SequenceEqual(other.Wires);
}
