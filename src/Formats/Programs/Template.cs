using System.Text;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Gathers the text of a <see cref="KeptStatement"/>, leaving a slot for each qubit.</summary>
internal sealed class Template
{
    private readonly List<string> pieces = [];
    private readonly List<int> slots = [];
    private readonly StringBuilder piece = new();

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
