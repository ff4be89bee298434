using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Finds the comments that the parsers pass over, and gives each its place in the program.</summary>
internal static partial class CommentReader
{
    public static SourceProgram Attach(SourceProgram program, InputText source)
    {
        Regex pattern = program.Format switch
        {
            CircuitFormat.Stim => InStim(),
            CircuitFormat.Qc => InQc(),
            _ => InQasm(),
        };
        List<Found> found = [.. In(source.Text, pattern)];
        if (found.Count == 0)
            return program;

        // A statement or a declaration that is kept as text has its inner comments already.
        IEnumerable<(string Text, int Line)> copied = program.Statements.Select(statement => statement.Kept)
            .OfType<KeptStatement>().Select(kept => (string.Join(' ', kept.Pieces), kept.Line))
            .Concat(program.Declarations.Zip(program.DeclarationLines));
        HashSet<(int, string)> inner = [.. copied.SelectMany(
            each => In(each.Text, pattern), (each, comment) => (each.Line + comment.Line - 1, comment.Text))];
        HashSet<int> titles = [.. program.Titles.Select(title => title.Number)];
        found.RemoveAll(comment => inner.Contains((comment.Line, comment.Text)) || titles.Contains(comment.Line));

        int[] lines = Ascending(program.Lines), declared = Ascending(program.DeclarationLines);
        string[] above = new string[declared.Length], after = new string[declared.Length];
        int top = pattern == InQasm() && Version().Match(source.Text) is { Success: true } version
            ? 1 + source.Text.AsSpan(0, version.Index).Count('\n')
            : 0;
        List<Comment> comments = [];
        foreach ((string text, int line, bool trails) in found)
        {
            int statement = CountUpTo(lines, trails ? line : line - 1);
            int declaration = CountUpTo(declared, trails ? line : line - 1);
            if (trails && statement > 0 && lines[statement - 1] == line)
                comments.Add(new Comment(text, statement - 1, Trails: true));
            else if (trails && declaration > 0 && declared[declaration - 1] == line)
                after[declaration - 1] += $"  //{text}";
            else if (line <= top || statement == 0 && pattern != InQasm() || WireNotes.IsNote(text))
                comments.Add(new Comment(text, -1));
            else if (declaration < declared.Length
                && (statement == lines.Length || declared[declaration] <= lines[statement]))
                above[declaration] += $"//{text}\n";
            else
                comments.Add(new Comment(text, statement));
        }
        return program with
        {
            Comments = [.. comments.OrderBy(comment => 2L * comment.Place + (comment.Trails ? 1 : 0))],
            Declarations = [.. program.Declarations.Select((text, index) => above[index] + text + after[index])],
        };
    }

    private static IEnumerable<Found> In(string text, Regex pattern)
    {
        if (!text.AsSpan().ContainsAny('/', '#'))
            yield break;
        int line = 1, counted = 0;
        foreach (System.Text.RegularExpressions.Match match in pattern.Matches(text))
        {
            if (match.Groups["text"] is not { Success: true } comment)
                continue;
            line += text.AsSpan(counted..match.Index).Count('\n');
            counted = match.Index;
            ReadOnlySpan<char> before = text.AsSpan(0, counted).TrimEnd(" \t");
            bool trails = before is [.., not '\n'];
            foreach ((int offset, string part) in comment.Value.Split('\n').Index())
                yield return new Found(part.TrimEnd(), line + offset, trails && offset == 0);
        }
    }

    // A statement from an included file or a subcircuit has a line of that other place.
    private static int[] Ascending(IReadOnlyList<int> lines)
    {
        int highest = 0;
        return [.. lines.Select(line => highest = Math.Max(highest, line))];
    }

    private static int CountUpTo(int[] ascending, int line) =>
        ~Array.BinarySearch(ascending, line, Comparer<int>.Create((item, limit) => item <= limit ? -1 : 1));

    [GeneratedRegex($"""
        "[^"\n]*"|^[ \t]*{Qasm.Directives.Pragma}.*|(?://|^[ \t]*\#)(?<text>.*)|/\*(?<text>(?s:.*?))(?:\*/|\z)
        """, RegexOptions.Multiline)]
    private static partial Regex InQasm();

    [GeneratedRegex(@"(?<=\w)\[[^\[\]\n]*\]|#(?<text>.*)")]
    private static partial Regex InStim();

    [GeneratedRegex("(?:#|//)(?<text>.*)")]
    private static partial Regex InQc();

    [GeneratedRegex(@"^[ \t]*OPENQASM\b", RegexOptions.Multiline)]
    private static partial Regex Version();

    private sealed record Found(string Text, int Line, bool Trails);
}
