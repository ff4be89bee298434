namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Reads the tableau that Stim prints, in which each row runs downwards.</summary>
internal static class StimTableauReader
{
    public static bool TryRead(RowList list)
    {
        if (list.Source.Lines().FirstOrDefault(line => line.Text.StartsWith("+-xz-", StringComparison.Ordinal))
            is not { Number: int first })
            return false;
        list.SkipTitles(list.Source.Content().Where(line => line.Number < first));
        TextLine[] lines = [.. list.Source.Lines().Where(line => line.Number >= first)];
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
        return true;
    }
}
