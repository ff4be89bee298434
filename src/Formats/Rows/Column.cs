using System.Numerics;
using CliffordCnf.Stabilizer.Formats.Documents;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>A column of a table of Paulis. Its header and its cells together settle what it holds.</summary>
internal sealed class Column
{
    private readonly string stem;

    private Column(string? header, string[] cells, bool isFirst)
    {
        (Header, Cells, stem) = (header, cells, Labels.Stem(header ?? ""));
        string[] filled = [.. cells.Where(cell => cell != "")];
        Role = filled.Length == 0 && stem == "" ? ColumnRole.Empty
            : NamesRows ? ColumnRole.Name
            : 2 * filled.Count(IsPaulis) > filled.Length ? RoleOfPaulis(filled)
            : (NamesSigns ? filled : cells).All(cell => cell is "+" or "-" or "+1" or "-1")
                && (stem == "" || NamesSigns || NamesCoefficients)
                // With no header and no plus among them, dashes may only part the names from the rows.
                ? header is null && cells.Length > 1 && cells.All(cell => cell == "-") && !isFirst
                    ? ColumnRole.Unknown
                    : ColumnRole.Sign
            : cells.All(cell => NumberIn(cell) is not null) ? RoleOfNumbers(isFirst)
            : cells.All(cell => Labels.SectionOf(cell) is not null)
                || isFirst && !NamesSigns && !NamesCoefficients && cells.All(IsName)
                ? ColumnRole.Name
            : ColumnRole.Unknown;
    }

    /// <summary>Null if the table has no header.</summary>
    public string? Header { get; }

    public string[] Cells { get; }

    public ColumnRole Role { get; private set; }

    /// <summary>The section that the header gives to the column's Pauli strings.</summary>
    public Section? Section => Role == ColumnRole.Paulis ? Labels.SectionOf(stem) : null;

    /// <summary>The number in a header such as <c>q2</c>.</summary>
    public int? Qubit => stem is "" or "q" or "qubit" or "wire" ? Labels.IndexOf(Header ?? "") : null;

    public bool IsFactor => Role is ColumnRole.Sign or ColumnRole.SignBit or ColumnRole.Coefficient;

    /// <summary>Whether the user should be told that the header had no effect.</summary>
    public bool IsPassedOver => Role == ColumnRole.Paulis && stem != "" && !NamesPaulis;

    private bool NamesPaulis =>
        Labels.SectionOf(stem) is not null || stem.StartsWith("pauli", StringComparison.Ordinal);

    private bool NamesRows => stem is "name" or "id" or "index" or "row" or "no" || Header == "#";

    private bool NamesSigns => stem is "sign" or "signs" or "phase" or "r";

    private bool NamesCoefficients =>
        stem is "coefficient" or "coefficients" or "coeff" or "coeffs" or "coef" or "weight" or "eigenvalue";

    public static bool IsKnownHeader(string name) => new Column(name, [], isFirst: false) is var column
        && (name == "" || column.NamesPaulis || column.NamesRows || column.NamesSigns || column.NamesCoefficients
            || column.stem != "" && column.Qubit is not null);

    public static bool IsPaulis(string cell) =>
        cell.TrimStart('+', '-', ' ') is [var first, ..] body && PauliText.LetterOf(first) is not null
        && body.All("IXYZixyz_0123456789₀₁₂₃₄₅₆₇₈₉ *⊗·{}".Contains);

    /// <summary>The columns, or null if this is no table of Paulis.</summary>
    public static Column[]? Of(string[]? header, string[][] body)
    {
        Column[] columns = [.. Enumerable.Range(0, header?.Length ?? body[0].Length).Select(index => new Column(
            header?[index], [.. body.Select(line => index < line.Length ? line[index] : "")], index == 0))];
        // Names such as X1 look like sparse rows. They are names if bits or dense rows stand beside them.
        if (columns[0] is { Role: ColumnRole.Paulis, Section: null } first
            && first.Cells.All(cell => cell.Count(char.IsLetter) == 1 && Labels.IndexOf(cell) is not null))
        {
            if (columns.Count(column => column.Cells.All(cell => BitCells.Bit(cell) is not null)) > 1)
                return null;
            if (columns.Skip(1).Any(column => column.HoldsLetters && !column.Cells.Any(cell => cell.Any(char.IsDigit))))
                first.Role = ColumnRole.Name;
        }
        return columns.Any(column => column.HoldsLetters) ? columns : null;
    }

    /// <summary>Why the table cannot be read in just one way, or null if it can.</summary>
    public static string? Fault(Column[] columns)
    {
        Column[] letters = [.. columns.Where(column => column.HoldsLetters)];
        if (Array.Find(columns, column => column.Role == ColumnRole.Unknown) is { } unknown)
            return $"the column {UserText.Quote(unknown.Header)} holds no Paulis or names, and no signs "
                + "such as + and -; take it out, or head it 'note'";
        int factors = columns.Count(column => column.IsFactor);
        if (letters.All(column => column.Role == ColumnRole.Qubit))
        {
            int[] numbers = [.. letters.Select(column => column.Qubit ?? -1).Order()];
            bool numbered = numbers[0] is 0 or 1 && numbers.SequenceEqual(Enumerable.Range(numbers[0], numbers.Length));
            if (!numbered && letters.Any(column => column.Header is not (null or "")))
                return "the header must number each qubit's column once, as in q0, q1, q2";
        }
        else if (letters.Length > 1 && (factors > 0 || letters.Any(column => column.Section is null)))
        {
            return "several columns hold Pauli strings, so each needs its own signs, and one of the headers "
                + "'stabilizers', 'destabilizers', 'logical x' and 'logical z'";
        }
        return factors > 1 ? "more than one column holds signs or coefficients" : null;
    }

    public Complex FactorAt(int row) => Role switch
    {
        ColumnRole.Sign => Cells[row].StartsWith('-') ? -1 : 1,
        ColumnRole.SignBit => 1 - 2 * NumberIn(Cells[row])!.Value,
        _ => NumberIn(Cells[row])!.Value,
    };

    /// <summary>A row's label. Under a header, any name will do, unless it speaks of the row's role.</summary>
    public string NameAt(int row) => Cells[row].TrimEnd('=', ':', ' ') is var name
        && (Header is null || Labels.SectionOf(name) is not null || Labels.NamesOtherRole(name)
            || name.StartsWith('-') || Labels.Stem(name) is "x" or "z" or "d" or "s") ? name : $"{row}";

    private bool HoldsLetters => Role is ColumnRole.Paulis or ColumnRole.Qubit;

    // A spreadsheet may write a decimal comma.
    private static Complex? NumberIn(string cell) => Numbers.Parse(cell.Replace(',', '.'));

    // With no header to say so, a name is a word with a number. Anything else may be a label, or a mistyped row.
    private bool IsName(string cell) => cell.Any(char.IsLetter) && !cell.TrimEnd(':', '=').AsSpan().ContainsAny(":=")
        && (Header is not null || Labels.SectionOf(cell) is not null
            || Labels.IndexOf(cell) is not null && Titles.Words(cell) is [_] or [_, [>= '0' and <= '9', ..]]);

    private ColumnRole RoleOfPaulis(string[] filled) => !NamesPaulis
        && 2 * filled.Count(cell => cell.TrimStart('+', '-', ' ').Length == 1) > filled.Length
            ? ColumnRole.Qubit
            : ColumnRole.Paulis;

    // A 1 is a minus sign among bits and a plus sign among factors, so the other cells must show which these are.
    private ColumnRole RoleOfNumbers(bool isFirst)
    {
        Complex[] numbers = [.. Cells.Select(cell => NumberIn(cell)!.Value)];
        bool bits = numbers.All(number => number == 0 || number == 1), hasZero = numbers.Contains(0);
        bool counts = isFirst && numbers[0].Real is 0 or 1
            && numbers.Index().All(entry => entry.Item == numbers[0] + entry.Index);
        return NamesCoefficients ? ColumnRole.Coefficient
            : NamesSigns ? bits ? hasZero ? ColumnRole.SignBit : ColumnRole.Unknown
                : numbers.All(number => number == 1 || number == -1) ? ColumnRole.Coefficient : ColumnRole.Unknown
            : counts && (!bits || Header == "") ? ColumnRole.Name
            : Header is null && !bits && !hasZero && !Cells.All(cell => cell.EndsWith('.')) ? ColumnRole.Coefficient
            : ColumnRole.Unknown;
    }
}
