using System.Numerics;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Gathers Pauli strings and their labels until the width and the qubit order are known.</summary>
internal sealed class PauliRows(RowList list, ReadOptions options)
{
    private readonly List<Entry> entries = [];
    private TextLine? label;

    public RowList List => list;

    public InputText Source => list.Source;

    public ReadOptions Options => options;

    public int Count => entries.Count;

    /// <summary>Whether each label is the Pauli of which its row is the image.</summary>
    public bool HasArrows { get; set; }

    /// <summary>The width of sparse rows, if the file states it.</summary>
    public int? Width { get; set; }

    /// <summary>Takes the label of the next row, which may open a section.</summary>
    public void Label(string text, int line)
    {
        if (text.Trim(' ', '\t', '"', '\'', '{') is (['-'] or ['-', not (' ' or '-'), ..]) and var signed)
            throw Source.Error(line, $"the label {UserText.Quote(signed)} has a sign; put it before the row's string");
        if (!text.Any(char.IsLetterOrDigit))
            return;
        if (label is not null && Labels.SectionOf(label.Text) is null)
            list.Titles.Add(Count == 0 ? label : throw Labels.Unknown(Source, label));
        label = new TextLine(line, text);
        bool endsLogicals = list.Section is Section.LogicalX or Section.LogicalZ && Labels.Stem(text) is "g" or "s";
        list.Section = Labels.SectionOf(text) ?? (endsLogicals ? Section.Main : list.Section);
    }

    /// <summary>Takes a string from which blanks and product signs are gone.</summary>
    public void Add(string text, int line, Complex? coefficient = null)
    {
        entries.Add(new Entry(new PauliText(Source, line, text, options.FirstQubit), list.Section, label, coefficient));
        label = null;
    }

    /// <summary>Puts the rows into the list.</summary>
    /// <param name="format">The form's name, for the user.</param>
    /// <param name="order">
    /// The end at which this form has qubit 0. Null if tools differ, so that the user must say.
    /// </param>
    /// <param name="isCertain">
    /// Whether the form leaves no doubt about the order, so that the option does not count.
    /// </param>
    public void Finish(string format, QubitOrder? order = QubitOrder.Left, bool isCertain = false)
    {
        if (Count == 0)
            return;
        if (label is not null && Labels.SectionOf(label.Text) is null)
            list.Titles.Add(label);
        bool sparse = entries.Exists(entry => entry.Text.IsSparse);
        int width = Math.Max(Width ?? 1, entries.Max(entry => entry.Text.Width));
        RefuseRowsInTitles(sparse, width);
        bool mayCountFromOne = options.FirstQubit == 0 && !entries.Exists(entry => entry.Text.NamesZero);
        if (sparse && Width is null)
            width = StatedWidth(width, mayCountFromOne);

        bool reversed =
            !sparse && (isCertain ? order : options.QubitOrder ?? Assumed(order)) == QubitOrder.Qiskit;
        foreach ((PauliText text, Section section, TextLine? name, Complex? coefficient) in entries)
        {
            if (sparse && !text.IsSparse && !text.IsBareIdentity)
                throw Source.Error(text.Line, "this row has no qubit numbers, but others have; write all rows one way");
            Pauli pauli = sparse || text.IsBareIdentity && coefficient is not null
                ? text.Sparse(width)
                : text.Dense(reversed);
            list.Add(
                new Row(pauli with { Negative = pauli.Negative ^ coefficient?.Real < 0 }, text.Line, list.Count + 1)
                {
                    Section = section,
                    Label = reversed && name is not null && PauliText.IsCapitals(name.Text.Trim())
                    ? name with { Text = string.Concat(name.Text.Reverse()) }
                    : name,
                    Coefficient = pauli.Negative ? -coefficient : coefficient,
                });
        }
        Labels.Settle(list, HasArrows, sparse && mayCountFromOne);
        list.Notes.Add(sparse && format == "Pauli list" ? "sparse Pauli list" : format);
        list.Notes.Add(!sparse ? $"qubit 0 {(reversed ? "rightmost" : "leftmost")}"
            : options.FirstQubit > 0 ? $"qubits by number from {options.FirstQubit}"
            : Width is not null || !mayCountFromOne ? "qubits by number"
            : $"qubits by number from 0 (no row names qubit 0; see {OptionName.Of("first-qubit", "1")})");
    }

    private static bool IsSparseFactor(string word) =>
        word is ['X' or 'Y' or 'Z', >= '0' and <= '9', ..] && word.All("XYZ0123456789".Contains);

    private static bool HoldsRow(string[] words, int width) =>
        words.Any(word => word.Length == width && PauliText.IsCapitals(width > 1 ? word.ToUpperInvariant() : word))
        || words.Count(word => word.Length == 1 && PauliText.IsCapitals(word)) >= width;

    // A title gives the width of sparse rows. A comment does not, but may show that they are counted wrongly.
    private int StatedWidth(int used, bool mayCountFromOne)
    {
        foreach (TextLine line in list.Titles.Concat(Source.Comments()))
        {
            if (Titles.WidthIn(line.Text) is not { } stated)
                continue;
            bool isTitle = list.Titles.Contains(line), offByOne = mayCountFromOne && stated == used - 1;
            if (offByOne || isTitle && stated < used)
                throw Source.Error(line.Number, $"this gives {stated} qubits, but the rows need {used}"
                    + (offByOne ? $"; if they count from 1, pass {OptionName.Of("first-qubit", "1")}" : ""));
            if (isTitle)
                return stated;
        }
        return used;
    }

    // Where nothing shows the order, rows that read the same from both ends need no choice.
    private QubitOrder Assumed(QubitOrder? order)
    {
        if (order == QubitOrder.Left && (list.Titles.Exists(line => Titles.DoubtsOrder(line.Text))
            || Source.Comments().Any(line => Titles.StatesOtherOrder(line.Text))))
            order = null;
        return order ?? (entries.Find(entry => entry.Text.Dense(true) != entry.Text.Dense(false)) is { } differs
            ? throw Source.Error(differs.Text.Line, "qubit 0 could be at either end of these strings; pass "
                + $"{OptionName.Of("qubit-order", "qiskit")} if it is the rightmost letter, or else "
                + OptionName.Of("qubit-order", "left"))
            : QubitOrder.Left);
    }

    private void RefuseRowsInTitles(bool sparse, int width)
    {
        foreach ((int number, string title) in list.Titles)
            if (sparse ? Titles.Words(title).Any(IsSparseFactor) : HoldsRow(Titles.Words(title), width))
                throw Source.Error(number, "this line mixes words with a Pauli string; put # before a remark, "
                    + "or a colon after a label");
    }

    private sealed record Entry(PauliText Text, Section Section, TextLine? Label, Complex? Coefficient);
}
