using System.Globalization;
using System.Text.RegularExpressions;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer.Formats.Documents;

namespace CliffordCnf.Stabilizer.Formats.Devices;

/// <summary>
/// Reads the calibration table that IBM offers as CSV. A row is a qubit, and a cell of a two-qubit gate lists its
/// edges as <c>0_1:0.003;0_2:0.004</c>, or by the other qubit alone as <c>1:0.003;2:0.004</c>.
/// </summary>
internal static partial class IbmTableReader
{
    /// <summary>Null if the text has no such header.</summary>
    public static DeviceListing? TryRead(InputText source)
    {
        TextLine[] lines = source.Content();
        int at = Array.FindIndex(lines, 0, Math.Min(lines.Length, 20), line => Header().IsMatch(line.Text));
        if (at < 0)
            return null;
        List<CsvRow> table = Csv.Read(source, lines[at..], Csv.SeparatorOf(lines[at]));
        string[] header = [.. table[0].Cells.Select(name => name.ToLowerInvariant())];
        int index = header.IndexOf("qubit"), operational = header.IndexOf("operational");
        // Old tables leave the number of qubit 0 blank.
        int[] qubits = [.. table.Skip(1).Select((row, place) => place == 0 && row[index] == "" ? 0
            : int.TryParse(row[index].TrimStart('Q'), NumberStyles.Float, CultureInfo.InvariantCulture, out int qubit)
                && qubit is >= 0 and < Limits.Qubits
                ? qubit
                : throw source.Error(row.Line, $"{UserText.Quote(row[index])} is not a qubit's number"))];
        if (index < 0 || qubits.Length == 0 || qubits.Distinct().Count() < qubits.Length)
            throw source.Error(table[0].Line, "the table must have one row for each qubit");
        HashSet<int> working = [.. qubits.Where((_, place) => operational < 0 || IsYes(table[place + 1]))];
        var listing = new DeviceListing(source.Name, qubits.Max() + 1) { StatesEveryError = true };
        foreach ((CsvRow row, int qubit) in table.Skip(1).Zip(qubits))
        {
            if (row.Cells.Length > header.Length)
                throw source.Error(row.Line, $"the header names {header.Length} columns, but this row has more");
            // It is done in software, so some tables have no column for it.
            Add("rz", qubit, -1, 0);
            foreach ((int column, string name) in header.Select(GateOf).Index().Where(each => each.Item != ""))
            {
                if (GateSet.GatesNamed(name) is not [Gate gate, ..])
                    listing.PassOver(name);
                else if (gate.Arity == 1)
                    Add(name, qubit, -1, Error(row[column], row));
                else if (!IsBlank(row[column]))
                    foreach (string edge in Parting().Split(row[column].TrimEnd(';', ' ')))
                        AddEdge(name, qubit, edge, row);
            }
        }
        return listing;

        bool IsYes(CsvRow row) => row[operational].ToLowerInvariant() switch
        {
            "yes" or "true" => true,
            "no" or "false" => false,
            var cell => throw source.Error(row.Line, $"{UserText.Quote(cell)} under 'Operational' is not yes or no"),
        };

        double? Error(string cell, CsvRow row) => IsBlank(cell) ? null
            : Numbers.Parse(cell.Replace(',', '.')) is { Imaginary: 0, Real: >= 0 and <= 1 and var error } ? error
            : throw source.Error(row.Line, $"{UserText.Quote(cell)} is not an error, which is a number from 0 to 1");

        void Add(string name, int a, int b, double? error) =>
            listing.Add(name, a, b, new GateData(working.Contains(a) && (b < 0 || working.Contains(b)) ? error : 1));

        void AddEdge(string name, int qubit, string text, CsvRow row)
        {
            GroupCollection parts = Edge().Match(text).Groups;
            int a = int.TryParse(parts["a"].Value, out int stated) ? stated : qubit;
            if (!int.TryParse(parts["b"].Value, out int b) || a == b || !qubits.Contains(a) || !qubits.Contains(b))
                throw source.Error(row.Line, $"{UserText.Quote(text)} is not an edge between two of the table's qubits "
                    + "with its error, as in 0_1:0.003; is the file cut short, or did a spreadsheet make it a time?");
            Add(name, a, b, Error(parts["error"].Value, row));
        }
    }

    private static bool IsBlank(string cell) => cell.ToLowerInvariant() is "" or "undefined" or "nan" or "n/a";

    // The gate whose errors a column holds, or "" for any other column.
    private static string GateOf(string header) => header.Replace("error rate", "error").Split(' ') switch
    {
        [.., var name, "error"] => name.Trim('(', ')') switch
        {
            "pauli-x" => "x",
            "cnot" => "cx",
            // One pulse of sx between two turns about Z.
            "u2" => "sx",
            "id" or "assignment" or "readout" => "",
            var gate => gate,
        },
        _ => "",
    };

    [GeneratedRegex("""^(?=.* error)(?:.*[,;\t])?[" ]*qubit[" ]*(?:[,;\t]|$)""", RegexOptions.IgnoreCase)]
    private static partial Regex Header();

    [GeneratedRegex(" *(?:;|, ) *")]
    private static partial Regex Parting();

    // No number has a zero before another digit, as a time such as 01:00.0 has.
    [GeneratedRegex("^[a-z]*(?:(?<a>[0-9]+)_)?(?<b>0|[1-9][0-9]*): *(?<error>(?!0[0-9])[^:]*)$")]
    private static partial Regex Edge();
}
