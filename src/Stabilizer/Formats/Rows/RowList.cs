namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Rows as a reader found them, each with its line, before their algebra is checked.</summary>
internal sealed class RowList(InputText source)
{
    private readonly List<(Section Section, Row Row)> rows = [];

    public InputText Source => source;

    /// <summary>The format, the qubit order and anything assumed, for the input's description.</summary>
    public List<string> Notes { get; } = [];

    public int Count => rows.Count;

    public int Qubits => rows[0].Row.Pauli.Qubits;

    /// <summary>The section that the next rows go to.</summary>
    public Section Section { get; set; }

    public Row[] this[Section wanted] => [.. rows.Where(entry => entry.Section == wanted).Select(entry => entry.Row)];

    /// <summary>The section that a label opens, or null if it only names a row.</summary>
    public static Section? SectionOf(string label)
    {
        string word = string.Concat(label.Where(letter => char.IsLetter(letter) || letter == '\u0304'))
            .ToLowerInvariant().Replace("\u0304", "bar").Replace("operators", "").Replace("operator", "");
        return word switch
        {
            "xs" => Section.Destabilizers,
            "zs" or "generators" => Section.Main,
            "logicalx" or "logicalxs" or "xlogical" or "xlogicals" or "lx" or "xl" or "xbar" => Section.LogicalX,
            "logicalz" or "logicalzs" or "zlogical" or "zlogicals" or "lz" or "zl" or "zbar" => Section.LogicalZ,
            _ when word.StartsWith("destab", StringComparison.Ordinal) => Section.Destabilizers,
            "stabilizer" or "stabilizers" or "stabiliser" or "stabilisers" or "stabs" => Section.Main,
            _ => null,
        };
    }

    public void Add(Pauli pauli, int line)
    {
        if (rows.Count > 0 && pauli.Qubits != Qubits)
            throw source.Error(line, $"this row has {pauli.Qubits} qubits, but the row on line {rows[0].Row.Line} "
                + $"has {Qubits}");
        if (pauli.Qubits > Limits.Qubits)
            throw source.Error(line, Limits.Passed(Limits.Qubits, "qubits"));
        if ((long)rows.Count * pauli.Qubits > Limits.Letters)
            throw source.Error(line, Limits.Passed(Limits.Letters, "letters in all rows"));
        rows.Add((Section, new Row(pauli, line, rows.Count + 1)));
    }
}
