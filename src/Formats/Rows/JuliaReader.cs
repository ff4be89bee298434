using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>
/// Reads QuantumClifford.jl's literals, <c>S"XX ZZ"</c>, <c>C"…"</c>, <c>T"…"</c> and lists of <c>P"…"</c>, and its
/// printed destabilizers. Its printed stabilizers and operators are plain lists.
/// </summary>
internal static partial class JuliaReader
{
    private const string Format = "QuantumClifford.jl rows";

    private static readonly (string Heading, Section Section)[] Headings =
    [
        ("𝒟ℯ𝓈𝓉𝒶𝒷", Section.Destabilizers), ("𝒮𝓉𝒶𝒷", Section.Main), ("𝒳ₗ", Section.LogicalX), ("𝒵ₗ", Section.LogicalZ),
    ];

    public static bool TryRead(PauliRows rows)
    {
        // A string may close on a line that has nothing but quotes.
        TextLine[] lines = [.. rows.Source.Lines()];
        int literal = Array.FindIndex(lines, line => Opening().IsMatch(line.Text));
        int first = literal >= 0 ? literal : Array.FindIndex(lines, line => SectionOf(line.Text) is not null);
        if (first < 0)
            return false;
        if (literal > 0 && lines[first - 1].Text.EndsWith('['))
            first--;
        rows.List.SkipTitles(rows.Source.Content().Where(line => line.Number < lines[first].Number));
        if (literal >= 0)
            ReadLiterals(rows, lines[first..]);
        else
            ReadPrinted(rows, lines[first..]);
        return true;
    }

    private static Section? SectionOf(string line) =>
        Array.Find(Headings, entry => entry.Heading == line.TrimEnd('━', '0')) is { Heading: not null } found
            ? found.Section
            : null;

    private static void ReadPrinted(PauliRows rows, TextLine[] lines)
    {
        // With logical operators it is a code, which its destabilizers add nothing to.
        bool isCode = lines.Any(line => SectionOf(line.Text) == Section.LogicalX);
        foreach ((int number, string text) in lines)
        {
            if (SectionOf(text) is { } section)
                rows.List.Section = section;
            else if (!isCode || rows.List.Section != Section.Destabilizers)
                rows.Add(text.Replace(" ", ""), number);
        }
        rows.Finish(isCode ? $"{Format} without the destabilizers" : Format, isCertain: true);
    }

    private static void ReadLiterals(PauliRows rows, TextLine[] lines)
    {
        // Between the quotes stand rows. The text outside them must be one of the known expressions.
        var outside = new System.Text.StringBuilder();
        var found = new List<TextLine>();
        bool inside = false;
        foreach ((int number, string text) in lines)
        {
            foreach ((int index, string piece) in text.Replace("\"\"\"", "\"").Split('"').Index())
            {
                inside ^= index > 0;
                outside.Append(index > 0 ? "\"" : "").Append(inside ? "" : piece.Replace(" ", "").Replace("\t", ""));
                if (inside)
                    found.AddRange(Sign().Replace(piece, "$1").Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
                        .Select(row => new TextLine(number, row)));
            }
        }
        string shape = outside.ToString();
        if (!Expression().IsMatch(shape))
            throw rows.Source.Error(lines[^1].Number, inside
                ? "a string has no closing quote; is the file cut short?"
                : "Julia is not run, so the file must hold one literal such as S\"XX ZZ\", or one list of P\"XX\"");
        bool isOperator = shape.Contains("C\"") || shape.Contains("CliffordOperator");
        foreach ((int index, TextLine row) in found.Index())
        {
            rows.List.Section = isOperator && 2 * index < found.Count ? Section.Destabilizers : Section.Main;
            rows.Add(row.Text, row.Number);
        }
        rows.Finish(Format, isCertain: true);
    }

    [GeneratedRegex(@"(?<![\w""'])[SCPT]""(?:""""|[-+ IXYZ_]|$)")]
    private static partial Regex Opening();

    [GeneratedRegex(@"([-+])\s+")]
    private static partial Regex Sign();

    [GeneratedRegex(@"^(?:julia>)?(?:\w+=)?(?:(?:(?:Mixed)?(?:Stabilizer|Destabilizer)|CliffordOperator)\()*"
        + @"(?:[SCPT]""""|\[(?:P"""",?)+\])\)*;?$")]
    private static partial Regex Expression();
}
