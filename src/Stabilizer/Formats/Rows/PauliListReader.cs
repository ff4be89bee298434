namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Reads Pauli strings that were typed, or printed by Qiskit, Stim or QMAP, with their labels.</summary>
internal sealed class PauliListReader(RowList list, QubitOrder? order)
{
    private static readonly string[] StimWrappers =
        ["stim.Tableau.from_conjugated_generators(", "stim.PauliString(", "PauliString("];

    private static readonly string[] QiskitWrappers =
        ["Clifford:", "Clifford(", "StabilizerState(", "StabilizerTable:", "PauliList(", "Pauli("];

    private static readonly string[] QiskitKeys = ["Destabilizer = ['", "stabilizer':", "stabilizer\":"];

    private readonly List<Phrase> phrases = [];
    private readonly List<TextLine> titles = [];
    private Section section;
    private bool fromStim, fromQiskit;

    private InputText Source => list.Source;

    public void Read(TextLine[] lines)
    {
        foreach ((int number, string text) in lines)
            ReadLine(number, Unwrapped(text));

        RefuseDoubtfulLayout([.. lines.Skip(titles.Count)]);
        bool severalSpelled = phrases.Count(phrase => phrase.IsSpelledOut) > 1;
        Entry[] rows = [.. phrases.SelectMany(phrase => phrase.Strings(severalSpelled),
            (phrase, text) => new Entry(phrase.Section, new PauliText(Source, phrase.Line, text)))];
        if (rows.Length == 0)
            return;

        bool sparse = rows.Any(row => row.Text.IsSparse);
        bool reversed = !fromStim && (order ?? (fromQiskit ? QubitOrder.Qiskit : QubitOrder.Left)) == QubitOrder.Qiskit;
        int width = rows.Max(row => row.Text.Width);
        foreach ((Section place, PauliText text) in rows)
        {
            if (sparse && !text.IsSparse && !text.IsBareIdentity)
                throw Source.Error(text.Line, "this row has no qubit numbers, but others have; write all rows one way");
            list.Section = place;
            list.Add(sparse ? text.Sparse(width) : text.Dense(reversed), text.Line);
        }
        foreach ((int number, string title) in titles)
            if (sparse ? Words(title).Any(IsSparseFactor) : HoldsRow(Words(title), width))
                throw Source.Error(number, "this line mixes words with a Pauli string; put # before a remark, "
                    + "or a colon after a label");

        list.Notes.Add(sparse ? "sparse Pauli list"
            : fromStim ? "Stim Pauli strings"
            : fromQiskit ? "Qiskit Pauli labels"
            : "Pauli list");
        if (titles.Count > 0)
            list.Notes.Add("title skipped");
        list.Notes.Add(!sparse ? $"qubit 0 {(reversed ? "rightmost" : "leftmost")}"
            : rows.Any(row => row.Text.NamesZero) ? "qubits by number"
            : "qubits by number from 0 (no row names qubit 0)");
    }

    private static string[] Words(string text) =>
        string.Concat(text.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsCapitalString(string word) => !word.AsSpan().ContainsAnyExcept("IXYZ_");

    private static bool IsLongString(string word) => word.Length > 1 && IsCapitalString(word);

    private static bool HoldsRow(string[] words, int width) =>
        words.Any(word => word.Length == width && IsCapitalString(width > 1 ? word.ToUpperInvariant() : word))
        || words.Count(word => word.Length == 1 && IsCapitalString(word)) >= width;

    private static bool IsSparseFactor(string word) =>
        word is ['X' or 'Y' or 'Z', >= '0' and <= '9', ..] && word.All("XYZ0123456789".Contains);

    // A mistyped row has a stray letter or two among Paulis. A word is mostly other letters.
    private static bool HasProse(string text) => Words(text).Any(word =>
        word.Count(letter => char.IsLetter(letter) && PauliText.LetterOf(letter) is null) is > 1 and int others
        && 2 * others > word.Length);

    private void RefuseDoubtfulLayout(TextLine[] lines)
    {
        if (phrases.Where(phrase => phrase.IsGrouped).Skip(1).FirstOrDefault() is { } grouped)
            throw Source.Error(grouped.Line, "blanks here could part the rows or only group the letters of one row; "
                + "put commas between rows, or take the blanks out");
        if (phrases.Count > 1 && phrases.All(phrase => phrase.Text is ['-', ' ', ..] && !phrase.IsSpelledOut))
            throw Source.Error(phrases[0].Line, "the dashes before these rows could be bullets or minus signs; "
                + "take them out, or write each sign with no blank after it");
        if (lines.Sum(line => line.Text.AsSpan().Count('[') - line.Text.AsSpan().Count(']')) > 0)
            throw Source.Error(lines[^1].Number, "a list has no closing ']'; is the file cut short?");
    }

    private string Unwrapped(string text)
    {
        if (!text.AsSpan().ContainsAny(":(="))
            return text;
        // A title such as "Clifford: my example" says nothing about the order.
        bool printed = text.AsSpan().ContainsAny("[(");
        fromStim |= StimWrappers.Any(text.Contains);
        fromQiskit |= (printed && QiskitWrappers.Any(text.Contains)) || QiskitKeys.Any(text.Contains);
        return StimWrappers.Concat(printed ? QiskitWrappers : [])
            .Aggregate(text, (rest, name) => rest.Replace(name, " "));
    }

    private void ReadLine(int number, string text)
    {
        string[] parts = text.Split(':', '=');
        if (parts.Length == 1 && text.Length < 40 && HasProse(text) && !Words(text).Any(IsLongString)
            && RowList.SectionOf(text) is { } heading)
        {
            section = heading;
            return;
        }
        if (phrases.Count == 0 && IsTitle(parts))
        {
            titles.Add(new TextLine(number, text));
            return;
        }
        for (int index = 0; index < parts.Length; index++)
        {
            // The label before a colon runs back to the last comma or bracket, or to the start of the line.
            string part = parts[index];
            int cut = index == parts.Length - 1 ? part.Length
                : index == 0 && !part.AsSpan().ContainsAny("'\"") ? 0
                : part.AsSpan().LastIndexOfAny(",;])") + 1;
            if (cut == 0 && index > 0 && index < parts.Length - 1 && Words(part).Any(IsLongString))
                throw Source.Error(number, "put a comma or a line break between a row and the next label");
            foreach (string piece in part[..cut].Split(']'))
                if (new Phrase(piece, number, section, Labelled: index > 0) is { IsEmpty: false } phrase)
                    phrases.Add(phrase);
            if (cut < part.Length)
                Label(part[cut..], number);
        }
    }

    // "Code: Steane" and "n = 7" are titles, while "Stabilizers: XX, ZZ" has rows and "Stabilizers:" is a label.
    private static bool IsTitle(string[] parts) => parts.Length == 1
        ? HasProse(parts[0])
        : !parts[..^1].Any(part => RowList.SectionOf(part) is not null)
            && (HasProse(parts[^1]) || (parts[^1].Any(char.IsAsciiDigit) && !parts[^1].Any(char.IsLetter)));

    private void Label(string label, int number)
    {
        if (RowList.SectionOf(label) is { } named)
            section = named;
        else if (label.Contains("logical", StringComparison.OrdinalIgnoreCase) && phrases.Count > 0)
            throw Source.Error(number, $"{InputText.Quote(label.Trim())} is neither 'logical x:' nor 'logical z:'");
    }

    private sealed record Entry(Section Section, PauliText Text);
}
