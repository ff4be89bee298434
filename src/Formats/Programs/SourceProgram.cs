using System.Text;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>
/// Any OpenQASM or Stim circuit as statements on flat qubit indices. To write a changed one, replace
/// <see cref="Statements"/> and call <see cref="CircuitWriter"/>.
/// </summary>
/// <param name="Qubits">The width.</param>
/// <param name="Surroundings">The language and the registers. Measurements and resets are among the statements.</param>
internal sealed record SourceProgram(int Qubits, Surroundings Surroundings)
{
    public IReadOnlyList<Statement> Statements { get; init; } = [];

    /// <summary>The source line of each statement, if the program was read from text.</summary>
    public IReadOnlyList<int> Lines { get; init; } = [];

    /// <summary>OpenQASM's includes, declarations and definitions, in their order, each as text.</summary>
    public IReadOnlyList<string> Declarations { get; init; } = [];

    /// <summary>The source line of each declaration, if the program was read from text.</summary>
    public IReadOnlyList<int> DeclarationLines { get; init; } = [];

    /// <summary>The comments that are no part of a statement's or a declaration's text, by their places.</summary>
    public IReadOnlyList<Comment> Comments { get; init; } = [];

    /// <summary>The gates of the table that <see cref="Declarations"/> define, by their name and meaning.</summary>
    public IReadOnlyList<Gate> DefinedGates { get; init; } = [];

    /// <summary>By name, the declaration of each other gate, subroutine, alias and number that is no input.</summary>
    public IReadOnlyDictionary<string, string> Definitions { get; init; } = new Dictionary<string, string>();

    /// <summary>
    /// Each name that OpenQASM's Clifford statements had, with their gate; or with null, where the statement stood for
    /// several gates or was rounded.
    /// </summary>
    public IReadOnlyCollection<(string Name, Gate? Gate)> Spellings { get; init; } = [];

    /// <summary>OpenQASM's global names other than those of gates, each with whether it is a subroutine's.</summary>
    public IReadOnlyDictionary<string, bool> Names { get; init; } = new Dictionary<string, bool>();

    /// <summary>The lines of words above the source's first statement. They are written back as comments.</summary>
    public IReadOnlyList<TextLine> Titles { get; init; } = [];

    /// <summary>The gate set whose names OpenQASM output uses. Null is the table's names.</summary>
    public GateSet? Gates { get; init; }

    public CircuitFormat Format => Surroundings.Format;

    /// <summary>
    /// Whether the last qubit occurs in no statement, so that a format without declarations would lose it.
    /// </summary>
    public bool LastQubitIsIdle => Qubits > 0 && !Statements.Any(statement =>
        statement.Kept?.Slots.Contains(Qubits - 1) ?? statement.Operation.Touches(Qubits - 1));

    /// <summary>Appends each statement on a line of its own, with the comments, and indents the loops.</summary>
    /// <param name="marker">What starts a comment.</param>
    /// <param name="write">Appends one statement with no line break after it, or nothing.</param>
    public void WriteStatements(StringBuilder text, string marker, Action<Statement> write)
    {
        int depth = 0, next = Comments.Count(comment => comment.Place < 0);
        for (int index = 0; index <= Statements.Count; index++)
        {
            for (; next < Comments.Count && Comments[next] is { Trails: false } line && line.Place == index; next++)
                Indented().Append(marker).Append(line.Text).Append('\n');
            if (index == Statements.Count)
                return;
            depth -= Statements[index].Kept?.Kind == KeptKind.LoopEnd ? 1 : 0;
            int start = Indented().Length;
            write(Statements[index]);
            for (; next < Comments.Count && Comments[next].Place == index; next++)
                text.Append(text.Length > start ? "  " : "").Append(marker).Append(Comments[next].Text);
            if (text.Length > start)
                text.Append('\n');
            depth += Statements[index].Kept?.Kind == KeptKind.LoopStart ? 1 : 0;
        }

        StringBuilder Indented() => text.Append(' ', 4 * Math.Min(depth, 8));
    }

    /// <summary>How the source writes each qubit: <c>a[2]</c>, <c>$5</c> or <c>5</c>.</summary>
    public string[] QubitNames() => Surroundings.Registers.Count > 0
        ? [.. Surroundings.Registers.SelectMany(
        register => Enumerable.Range(0, register.Size).Select(register.Element))]
        : [.. Enumerable.Range(0, Qubits).Select(qubit => Format == CircuitFormat.Stim ? $"{qubit}" : $"${qubit}")];
}
