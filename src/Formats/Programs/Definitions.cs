using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>The same text means the same in two programs only if they define its names alike.</summary>
internal static partial class Definitions
{
    /// <summary>A name that both programs depend on, and that they do not define by the same words; or null.</summary>
    public static string? FirstUnlike(SourceProgram first, SourceProgram second) =>
        first.Definitions.Count + second.Definitions.Count == 0 ? null
        : Needed(first).Intersect(Needed(second))
            .FirstOrDefault(name => !WordsOf(first, name).SequenceEqual(WordsOf(second, name)));

    // The words of the statements that stay text, the symbols in the others' angles, and all that defines those.
    private static HashSet<string> Needed(SourceProgram program)
    {
        var opening = new Opening(Limits.Gates);
        HashSet<string> needed = [.. program.Statements.Select(statement => statement.Kept).OfType<KeptStatement>()
            .SelectMany(kept => kept.Opens?.Invoke(opening) is { } parts
                ? parts.Rotations.SelectMany(rotation => rotation.Angle.Terms.ToArray(), (_, term) => term.Name)
                : kept.Pieces.SelectMany(Words))];
        for (Queue<string> open = new(needed); open.TryDequeue(out string? name);)
            foreach (string word in WordsOf(program, name).Where(needed.Add))
                open.Enqueue(word);
        return needed;
    }

    private static IEnumerable<string> WordsOf(SourceProgram program, string name) =>
        Words(program.Definitions.GetValueOrDefault(name, ""));

    private static IEnumerable<string> Words(string text) =>
        Word().Matches(text).Select(match => match.Groups["word"].Value).Where(word => word != "");

    [GeneratedRegex(@"//.*|/\*(?s:.*?)\*/|(?<word>\w+|\S)")]
    private static partial Regex Word();
}
