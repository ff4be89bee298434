using System.Text;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Gathers the text of a <see cref="KeptStatement"/>, leaving a slot for each qubit.</summary>
internal sealed class Template
{
    private readonly List<string> pieces = [];
    private readonly List<int> slots = [];
    private readonly StringBuilder piece = new();

    /// <summary>An instruction of Stim on some qubits.</summary>
    public static KeptStatement Instruction(KeptKind kind, string name, IEnumerable<int> qubits) => qubits
        .Aggregate(new Template().Add(name), (template, qubit) => template.Add(" ").AddQubit(qubit))
        .ToStatement(kind, name, 0);

    public Template Add(ReadOnlySpan<char> text)
    {
        piece.Append(text);
        return this;
    }

    public Template AddQubit(int qubit)
    {
        pieces.Add(piece.Equals(" ") ? " " : piece.ToString());
        slots.Add(qubit);
        piece.Clear();
        return this;
    }

    public KeptStatement ToStatement(KeptKind kind, string name, int line) =>
        new(kind, name, line, [.. pieces, piece.ToString()], [.. slots]);
}
