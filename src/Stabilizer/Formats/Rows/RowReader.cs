namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Tells the forms of a tableau apart, and reads the one that Stim prints downwards.</summary>
internal static class RowReader
{
    public static RowList Read(InputText source, QubitOrder? order)
    {
        // Spreadsheets save an empty row as a run of separators, and people draw a rule under a title.
        TextLine[] filled =
            [.. source.Lines().Where(line => line.Text.AsSpan().ContainsAnyExcept(",;\t\" "))];
        TextLine[] lines =
            [.. filled.Where(line => line.Text.Length < 3 || line.Text.AsSpan().ContainsAnyExcept("-=|+ "))];
        var list = new RowList(source);
        int grid = Array.FindIndex(filled, line => line.Text.StartsWith("+-xz-", StringComparison.Ordinal));
        if (grid >= 0)
            ReadStimTableau(list, filled[grid..]);
        else if (BitMatrixReader.IsMatrix(lines))
            new BitMatrixReader(list).Read(lines);
        else
            new PauliListReader(list, order).Read(lines);
        return list.Count > 0 ? list : throw source.Error(lines.Length > 0 ? lines[0].Number : 1,
            "nothing here is an OpenQASM or Stim circuit, a list of Pauli strings or a matrix of bits");
    }

    private static void ReadStimTableau(RowList list, TextLine[] lines)
    {
        int n = lines[0].Text.Count(letter => letter == 'x');
        if (lines.Length != n + 2)
            throw list.Source.Error(lines[^1].Number,
                $"Stim's tableau on {n} qubits has {n + 1} lines under its header, but this has {lines.Length - 1}");
        string[] cells = [.. lines.Skip(1).Select(line => line.Text.TrimStart('|').Replace(" ", "").Replace("\t", ""))];
        for (int index = 0; index < cells.Length; index++)
        {
            string allowed = index == 0 ? "+-" : "_IXYZ";
            if (cells[index].Length != 2 * n || cells[index].AsSpan().ContainsAnyExcept(allowed))
                throw list.Source.Error(
                    lines[index + 1].Number, $"this line needs {n} pairs of the characters {allowed}");
        }
        for (int row = 0; row < 2 * n; row++)
        {
            int column = row < n ? 2 * row : 2 * (row - n) + 1;
            list.Section = row < n ? Section.Destabilizers : Section.Main;
            Letter LetterAt(int qubit) => PauliText.LetterOf(cells[qubit + 1][column])!.Value;
            list.Add(Pauli.FromLetters(n, LetterAt, cells[0][column] == '-'), lines[0].Number);
        }
        list.Notes.Add("Stim tableau, qubit 0 on top");
    }
}
