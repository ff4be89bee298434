using System.Numerics;
using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Matrices;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>
/// Reads Paulis under a header: CSV, Markdown, LaTeX, pandas' text, or Cirq's <c>stable | destable</c>. The header
/// alone says what each column holds.
/// </summary>
internal sealed class TableReader(PauliRows rows, string[] header, int headerLine, List<CsvRow> body)
{
    private enum Role
    {
        Unknown,
        Name,
        Remark,
        Factor,
        Qubit,
        Paulis,

        /// <summary>A header such as "stabilizer", which is that of names if another column has the Paulis.</summary>
        PaulisOrName,
    }

    public static bool TryRead(PauliRows rows, TextLine[] lines)
    {
        int first = Array.FindIndex(lines, line => Cells(line).Any(IsPaulis)
            && !(Csv.SeparatorOf(line) == ' ' && Titles.HasProse(line.Text)));
        if (first < 1 || BitHeader.Is(lines[first].Text) && BitCells.OccurIn(lines[first..]))
            return false;
        // The first rows may be mistyped, so the header need not be the line above.
        int at = Array.FindIndex(lines, 0, Math.Min(first, 20), line => IsHeader(line, lines[first], false));
        if (at < 0 && !IsHeader(lines[at = first - 1], lines[first], true))
            return false;
        char separator = Csv.SeparatorOf(lines[at]);
        rows.List.SkipTitles(lines[..at]);
        List<CsvRow> table = Csv.Read(rows.Source, lines[at..], separator);
        // Pandas has no name for its first column.
        bool indexed = separator == ' ' && table[^1].Cells.Length == table[0].Cells.Length + 1;
        new TableReader(rows, indexed ? ["", .. table[0].Cells] : table[0].Cells, table[0].Line, table[1..]).Read();
        return true;
    }

    private static string[] Cells(TextLine line) => Csv.Glance(line, Csv.SeparatorOf(line)).Cells;

    private static bool IsPaulis(string cell) =>
        cell.TrimStart('+', '-', ' ') is [var first, ..] text && PauliText.LetterOf(first) is not null
        && text.All("IXYZixyz_0123456789₀₁₂₃₄₅₆₇₈₉ *⊗·{}".Contains);

    // Words are a title unless they are parted as the row is. With blanks between, each must be a header of its own.
    private static bool IsHeader(TextLine line, TextLine row, bool ofAnyNames)
    {
        char separator = Csv.SeparatorOf(line);
        string[] cells = Cells(line);
        Role[] roles = [.. cells.Select(RoleOf)];
        return cells.Length > 1 && row.Text.Contains(separator) && !$"{line.Text[^1]}{row.Text[0]}".Any(":=[".Contains)
            && (separator != ' ' ? (separator != ',' || !line.Text.Contains(", ") || row.Text.Contains(", "))
                    && (ofAnyNames ? cells.Length == Cells(row).Length : roles.Any(role => role >= Role.Factor))
                : !roles.Contains(Role.Unknown) && roles.Any(role => role >= Role.Qubit)
                    && cells.Where(cell => RoleOf(cell) > Role.Qubit).CountBy(cell => Labels.SectionOf(cell) ?? 0)
                        .All(kind => kind.Value == 1));
    }

    private static Role RoleOf(string name) => Labels.Stem(name) switch
    {
        "" or "q" or "qubit" or "wire" when Labels.IndexOf(name) is not null => Role.Qubit,
        "" => name.Any(char.IsLetter) ? Role.Paulis : Role.Name,
        "name" or "id" or "index" or "row" or "no" or "type" or "kind" => Role.Name,
        "sign" or "signs" or "phase" or "r" or "coef" or "weight" or "eigenvalue" or ['c', 'o', 'e', 'f', 'f', ..]
            => Role.Factor,
        "string" or "term" or ['p', 'a', 'u', 'l', 'i', ..] => Role.Paulis,
        "generator" or "check" or "label" => Role.PaulisOrName,
        _ => Labels.SectionOf(name) is not null ? Role.PaulisOrName : Csv.IsRemark(name) ? Role.Remark : Role.Unknown,
    };

    private void Read()
    {
        ILookup<Role, int> columns = Enumerable.Range(0, header.Length).ToLookup(column => RoleOf(header[column]));
        int[] qubits = [.. columns[Role.Qubit].OrderBy(column => Labels.IndexOf(header[column]))];
        bool hasLetters = qubits.Length > 0 || columns.Contains(Role.Paulis);
        int[] strings = [.. columns[hasLetters ? Role.Paulis : Role.PaulisOrName]];
        int[] names = [.. columns[Role.Name], .. hasLetters ? columns[Role.PaulisOrName] : []];
        int factor = columns[Role.Factor].FirstOrDefault(-1);
        if (columns.Contains(Role.Unknown))
            throw Fault($"the header {UserText.Quote(header[columns[Role.Unknown].First()])} is not known; head the "
                + "columns 'name', 'pauli', 'sign' or 'note', or number each qubit's, as in q0, q1, q2");
        if (!Labels.CountUp(qubits.Select(column => header[column])))
            throw Fault("the header must number each qubit's column once, as in q0, q1, q2");
        if (columns[Role.Factor].Count() > 1 || strings.Length + Math.Sign(qubits.Length) != 1
            && (qubits.Length > 0 || factor >= 0 || strings.Length == 0
                || strings.Any(column => Labels.SectionOf(header[column]) is null)))
            throw Fault("a table has one column of Paulis and perhaps one of signs; or else several, each with its own "
                + "signs and one of the headers 'stabilizers', 'destabilizers', 'logical x' and 'logical z'");

        Complex?[] factors = factor < 0 ? new Complex?[body.Count] : Factors(factor);
        foreach ((int index, CsvRow row) in body.Index())
        {
            if (row.Cells.Length > header.Length && RoleOf(header[^1]) != Role.Remark)
                throw rows.Source.Error(row.Line, $"the header names {header.Length} columns, but this row has more");
            string name = names.Select(column => row[column]).FirstOrDefault(HasMeaning) ?? $"g{index}";
            if (qubits.Length > 0)
                Add(Section.Main, Letters(row, qubits));
            foreach (int column in strings.Where(column => strings.Length == 1 || row[column] != ""))
                Add(Labels.SectionOf(header[column]) ?? Section.Main, row[column]);

            void Add(Section section, string cell)
            {
                rows.List.Section = section;
                rows.Label(section == Section.Main && strings.Length < 2 ? name : "", row.Line);
                rows.Add(new Phrase(cell, row.Line, Labelled: true).Strings(true).ToArray() is [var text] ? text
                    : throw rows.Source.Error(row.Line, $"the cell {UserText.Quote(cell)} is not a Pauli string; give "
                        + "each row a line of its own, with no blanks in its string"), row.Line, factors[index]);
            }
        }
        bool inDoubt = header.Any(Titles.DoubtsOrder);
        rows.Finish("table of Paulis", inDoubt ? null : QubitOrder.Left, isCertain: qubits.Length > 0);
        rows.List.Titles.AddRange(columns[Role.Remark].Select(column => new TextLine(headerLine, header[column])));
    }

    // Any name will do, and is passed over, unless it speaks of the row's role or sign, or is a row itself.
    private static bool HasMeaning(string name) => Labels.SectionOf(name) is not null || Labels.NamesOtherRole(name)
        || name.StartsWith('-') || Labels.Stem(name) is "x" or "z" or "d" or "s" || PauliText.IsCapitals(name);

    private string Letters(CsvRow row, int[] qubits) =>
        qubits.All(column => row[column].TrimStart('+', '-', ' ').Length == 1)
            ? (qubits.Count(column => row[column][0] == '-') % 2 == 1 ? "-" : "")
                + string.Concat(qubits.Select(column => row[column][^1]))
            : throw rows.Source.Error(row.Line, "a qubit's cell is empty, or is no letter; write I for the identity");

    // A 1 is a minus sign among bits and a plus sign among factors. A 0 or a −1 shows which they are.
    private Complex?[] Factors(int column)
    {
        bool areSigns = Labels.Stem(header[column]) is "sign" or "signs" or "phase" or "r";
        Complex?[] numbers = [.. body.Select(row => row[column] switch
        {
            "+" => 1,
            "" when areSigns => 1,
            "-" => -1,
            var cell => Numbers.Parse(cell.Replace(',', '.')),
        })];
        bool areBits = areSigns && numbers.Contains(0);
        return numbers.All(number => number is not null && (!areSigns || number == 1 || number == (areBits ? 0 : -1)))
            && !(areSigns && body.All(row => row[column] is ['1', ..]))
            ? [.. numbers.Select(number => areBits ? 1 - 2 * number : number)]
            : throw Fault($"the column {UserText.Quote(header[column])} must hold "
                + (areSigns ? "+ and -, or ±1, or 0 and 1; ones alone could be plus or minus" : "numbers"));
    }

    private InputException Fault(string cause) => rows.Source.Error(headerLine, cause);
}
