using System.Text;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>A statement that is not a Clifford gate: its text, and what may move past it.</summary>
/// <param name="Kind">Why it is kept.</param>
/// <param name="Name">Its gate or keyword, such as <c>t</c>, <c>measure</c>, <c>if</c> or <c>REPEAT</c>.</param>
/// <param name="Line">Where it starts in the source.</param>
/// <param name="Pieces">Its text, cut at each qubit: one piece more than <paramref name="Slots"/>.</param>
/// <param name="Slots">The qubit that stands after each piece but the last.</param>
internal sealed record KeptStatement(KeptKind Kind, string Name, int Line, string[] Pieces, int[] Slots)
{
    /// <summary>The qubits that it acts on, each once; a gate's are in the order of its operands.</summary>
    public IReadOnlyList<int> Qubits { get; init; } = Slots.Length < 2 ? Slots : [.. Slots.Distinct()];

    /// <summary>
    /// For each of <see cref="Qubits"/>, a Pauli there that commutes with it, or I. Null if all are I.
    /// </summary>
    public IReadOnlyList<Letter>? Axes { get; init; }

    /// <summary>
    /// Whether it reads or writes classical state, or has a place in time of its own. All such statements must keep
    /// their order among each other, whatever their qubits.
    /// </summary>
    public bool IsOrdered => Kind is not (KeptKind.Gate or KeptKind.Reset or KeptKind.Barrier) || ReadsVariables;

    /// <summary>Whether an angle or a duration depends on a classical variable.</summary>
    public bool ReadsVariables { get; init; }

    /// <summary>
    /// False if the text names a whole register, or an index that is known only at run time. Each of
    /// <see cref="Qubits"/> must then stand on its own wire when the statement runs.
    /// </summary>
    public bool CanRelabel { get; init; } = true;

    /// <summary>How far a gate is from a Clifford, if within <see cref="Rounding.NearMiss"/>; else 0.</summary>
    public double Miss { get; init; }

    /// <summary>
    /// Gives a gate as Clifford gates and rotations on the wires 0, 1 and so on, or null if it has no such form.
    /// </summary>
    public Func<Opening, Circuit?>? Opens { get; init; }

    /// <summary>
    /// The angle of a rotation about its one axis that was written anew, and so has no line; else null.
    /// </summary>
    public Angle? Angle { get; init; }

    /// <summary>A measurement's parts. Empty for one of products, or with noise.</summary>
    public IReadOnlyList<Reading> Readings { get; init; } = [];

    /// <summary>The Pauli on <c>Qubits[operand]</c> that commutes with the statement, or I if none may pass.</summary>
    public Letter Axis(int operand) => Axes?[operand] ?? Letter.I;

    /// <summary>The same statement with each qubit q moved to <c>wires[q]</c>.</summary>
    public KeptStatement On(IReadOnlyList<int> wires)
    {
        if (!CanRelabel && Qubits.Any(qubit => wires[qubit] != qubit))
            throw new InvalidOperationException($"The qubits of '{Name}' on line {Line} cannot be moved.");
        return this with
        {
            Slots = [.. Slots.Select(qubit => wires[qubit])],
            Qubits = [.. Qubits.Select(qubit => wires[qubit])],
            Readings = [.. Readings.Select(reading => reading with { Qubit = wires[reading.Qubit] })],
        };
    }

    /// <summary>The statement in the source's language, given how each qubit is written.</summary>
    public string Text(IReadOnlyList<string> qubitNames)
    {
        var text = new StringBuilder(Pieces[0]);
        for (int slot = 0; slot < Slots.Length; slot++)
            text.Append(qubitNames[Slots[slot]]).Append(Pieces[slot + 1]);
        return text.ToString();
    }
}
