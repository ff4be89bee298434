namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Rows as a reader found them, each with its line, before their algebra is checked.</summary>
internal sealed class RowList(InputText source)
{
    public InputText Source => source;

    /// <summary>The format, the qubit order and anything assumed, for the input's description.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The lines and names that were passed over.</summary>
    public List<TextLine> Titles { get; } = [];

    /// <summary>Whether it is a matrix of bits with nothing to show that it is a tableau.</summary>
    public bool IsBareMatrix { get; set; }

    /// <summary>Whether the rows were given as the checks of a code.</summary>
    public bool IsCode { get; set; }

    /// <summary>All rows in the file's order.</summary>
    public List<Row> All { get; } = [];

    public int Count => All.Count;

    public int Qubits => All[0].Pauli.Qubits;

    /// <summary>The section that the next rows go to.</summary>
    public Section Section { get; set; }

    public string Description => string.Join(", ", Notes) + Formats.Titles.Note(Titles);

    public Row[] this[Section wanted] => [.. All.Where(row => row.Section == wanted)];

    public void Add(Pauli pauli, int line) => Add(new Row(pauli, line, Count + 1) { Section = Section });

    public void Add(Row row)
    {
        (int qubits, int line) = (row.Pauli.Qubits, row.Line);
        if (Count > 0 && qubits != Qubits)
            throw source.Error(line, $"this row has {qubits} qubits, but the row on line {All[0].Line} has {Qubits}");
        if (qubits > Limits.Qubits)
            throw source.Error(line, Limits.Passed(Limits.Qubits, "qubits"));
        if ((long)Count * qubits > Limits.Letters)
            throw source.Error(line, Limits.Passed(Limits.Letters, "letters in all rows"));
        All.Add(row);
    }

    /// <summary>Passes over lines above the rows, each of which must be a title.</summary>
    public void SkipTitles(IEnumerable<TextLine> lines)
    {
        foreach (TextLine line in lines)
        {
            if (!Formats.Titles.IsTitle(line.Text))
                throw source.Error(line.Number, $"{UserText.Quote(line.Text)} is no title, and no part of what "
                    + "stands below it; put # before a remark");
            Formats.Titles.RefuseData(source, line);
            Titles.Add(line);
        }
    }
}
