using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Reads Pauli strings that were typed, or printed by Qiskit, Stim or QMAP, with their labels.</summary>
internal sealed partial class PauliListReader(PauliRows rows)
{
    private static readonly string[] StimWrappers =
    [
        "stim.Tableau.from_conjugated_generators(", "stim.Tableau.from_stabilizers(", "stim.PauliString(",
        "PauliString(",
    ];

    private static readonly string[] QiskitWrappers =
    [
        "StabilizerState.from_stabilizer_list(", "synth_circuit_from_stabilizers(",
        "Clifford:", "Clifford(", "StabilizerState(", "StabilizerTable:", "PauliList(", "Pauli(",
    ];

    private static readonly string[] QiskitKeys = ["Destabilizer = ['", "stabilizer':", "stabilizer\":"];

    private static readonly string[] Arrows = ["|->", "->", "⟼", "↦", "→", "⟶"];

    // A label that no row follows on its line has a phrase with no strings.
    private readonly List<(string? Label, Phrase Phrase)> phrases = [];
    private bool fromStim, fromQiskit, hasRows;

    private InputText Source => rows.Source;

    public void Read(TextLine[] lines)
    {
        foreach ((int number, string text) in WithoutBullets(lines))
            ReadLine(number, WithColon(WithoutArrows(Unwrapped(text))));

        Phrase[] filled = [.. phrases.Select(entry => entry.Phrase).Where(phrase => !phrase.IsEmpty)];
        bool severalSpelled = filled.Count(phrase => phrase.IsSpelledOut) > 1;
        // A text with no Pauli string at all is in some other format, and has no mistyped letter to show.
        if (!filled.Any(phrase => phrase.Strings(severalSpelled).Any(text => Letters().IsMatch(text))))
            return;
        RefuseDoubtfulLayout(filled, [.. lines.Skip(rows.List.Titles.Count)]);
        foreach ((string? label, Phrase phrase) in phrases)
        {
            rows.Label(label ?? "", phrase.Line);
            foreach (string text in phrase.Strings(severalSpelled))
                rows.Add(text, phrase.Line);
        }
        if (fromStim)
            rows.Finish("Stim Pauli strings", isCertain: true);
        else if (fromQiskit)
            rows.Finish("Qiskit Pauli labels", QubitOrder.Qiskit);
        else
            rows.Finish(rows.HasArrows ? "images of Paulis" : "Pauli list");
    }

    private static bool IsLongString(string word) => word.Length > 1 && PauliText.IsCapitals(word);

    // In a table with no header, a row's name stands before a separator, as in "g_1 & X & X".
    private static string WithColon(string text) =>
        Name().Match(text) is { Success: true } found && !Titles.HasProse(text[found.Length..])
        && found.Groups[1].Value is var name && !Letters().IsMatch(name)
        && (Labels.IndexOf(name) is not null || Labels.SectionOf(name) is not null)
            ? $"{name}: {text[found.Length..]}"
            : text;

    // "Code: Steane" and "n = 7" are titles, while "Stabilizers: XX, ZZ" has rows and "Stabilizers:" is a label.
    private static bool IsTitle(string text, string[] parts) =>
        !parts[..^1].Any(part => Labels.SectionOf(part) is not null)
        && (Titles.HasProse(parts[^1]) || !parts[^1].Any(char.IsLetter) && parts[^1].Any(char.IsAsciiDigit)
            && Titles.IsTitle(text));

    private static bool IsDashed(TextLine line) => line.Text is ['-', ' ', ..];

    // A dash before a quote or a sign can only be the bullet of YAML or Markdown, and then so are all the others.
    private IEnumerable<TextLine> WithoutBullets(TextLine[] lines)
    {
        if (lines.Any(line => line.Text is ['-', ' ', '"' or '\'' or '+' or '-', ..]))
            return lines.Select(line => IsDashed(line) ? line with { Text = line.Text[2..] } : line);
        if (lines.Any(line => line.Text[0] == '+'))
            return lines;
        for (int at = 1; at < lines.Length; at++)
            if (lines[at - 1].Text[^1] == ':' && IsDashed(lines[at])
                && !new Phrase(lines[at].Text, 0, Labelled: false).IsSpelledOut
                && lines.Skip(at).TakeWhile(line => !line.Text.Contains(':')).All(IsDashed))
                throw Dashes(lines[at].Number);
        return lines;
    }

    private InputException Dashes(int line) => Source.Error(line, "the dashes before these rows could be bullets or "
        + "minus signs; write a bullet's row with its sign, as in '- +XX', or a minus sign with no blank after it");

    private void RefuseDoubtfulLayout(Phrase[] filled, TextLine[] lines)
    {
        if (filled.Where(phrase => phrase.IsGrouped).Skip(1).FirstOrDefault() is { } grouped)
            throw Source.Error(grouped.Line, "blanks here could part the rows or only group the letters of one row; "
                + "put commas between rows, or take the blanks out");
        if (filled.Length > 1 && filled.All(phrase => phrase.Text is ['-', ' ', ..] && !phrase.IsSpelledOut))
            throw Dashes(filled[0].Line);
        if (lines.Sum(line => line.Text.AsSpan().Count('[') - line.Text.AsSpan().Count(']')) > 0)
            throw Source.Error(lines[^1].Number, "a list has no closing ']'; is the file cut short?");
    }

    private string WithoutArrows(string text)
    {
        if (!text.AsSpan().ContainsAny(">⟼↦→⟶") || Titles.HasProse(text) || !Arrows.Any(text.Contains))
            return text;
        rows.HasArrows = true;
        return Arrows.Aggregate(text, (rest, arrow) => rest.Replace(arrow, ":"));
    }

    private string Unwrapped(string text)
    {
        if (!text.AsSpan().ContainsAny(":(="))
            return text;
        // A title such as "Clifford: my example" says nothing about the order.
        bool printed = text.AsSpan().ContainsAny("[(");
        fromStim |= StimWrappers.Any(text.Contains);
        fromQiskit |= (printed && QiskitWrappers.Any(text.Contains)) || QiskitKeys.Any(text.Contains);
        return StimWrappers.Concat(printed ? QiskitWrappers : []).Concat(["numpy.array(", "np.array(", "array("])
            .Aggregate(text, (rest, name) => rest.Replace(name, " "));
    }

    private void ReadLine(int number, string text)
    {
        string[] parts = text.Split(':', '=');
        if (parts.Length == 1 && text.Length < 40 && Titles.HasProse(text) && !Titles.Words(text).Any(IsLongString)
            && Labels.SectionOf(text) is not null)
        {
            parts = [text, ""];
        }
        else if (!hasRows && IsTitle(text, parts))
        {
            rows.List.SkipTitles([new TextLine(number, text)]);
            return;
        }
        for (int index = 0; index < parts.Length; index++)
        {
            // The label before a colon runs back to the last comma or bracket, or to the start of the line.
            string part = parts[index];
            int cut = index == parts.Length - 1 ? part.Length
                : index == 0 && !part.AsSpan().ContainsAny("'\"") ? 0
                : part.AsSpan().LastIndexOfAny(",;])") + 1;
            if (cut == 0 && index > 0 && index < parts.Length - 1 && Titles.Words(part).Any(IsLongString))
                throw Source.Error(number, "put a comma or a line break between a row and the next label");
            foreach (string piece in part[..cut].Split(']'))
            {
                if (new Phrase(piece, number, Labelled: index > 0) is not { IsEmpty: false } phrase)
                    continue;
                phrases.Add((null, phrase));
                hasRows = true;
            }
            if (cut < part.Length)
                phrases.Add((part[cut..], new Phrase("", number, Labelled: false)));
        }
    }

    [GeneratedRegex(@"^[-+]?(?:[IXYZixyz_]|(?<=[IXYZixyz_0-9{])[0-9₀-₉]|[{}*])+$")]
    private static partial Regex Letters();

    [GeneratedRegex(@"^[| ""*]*(\p{L}[\w{}]*(?: [0-9]+(?=[,;\t]))?)[""*]*(?! +- )[ \t,;|&]+(?=[^:=]+$)")]
    private static partial Regex Name();
}
