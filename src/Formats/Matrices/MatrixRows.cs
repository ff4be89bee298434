using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>Turns matrices into the rows that they stand for.</summary>
internal static class MatrixRows
{
    public static void Read(RowList list, ReadOptions options)
    {
        InputText source = list.Source;
        if (source.ZChecks is not null && options.As is not (null or MatrixKind.Checks))
            throw new InputException($"{OptionName.Of("as", options.As.Keyword())} takes one matrix, not two");
        if (options.As == MatrixKind.Graph)
        {
            GraphRows.Add(list, options);
            return;
        }
        list.IsBareMatrix = options.As is null && source is { ZChecks: null, Bytes: null }
            && !source.Text.Any(char.IsLetter);
        var file = new MatrixFile(source, options);
        MatrixFile? zFile = source.ZChecks is null ? null : new MatrixFile(source.ZChecks, options);
        if (zFile is not null)
            CheckRows.Add(list, file.OfOneKind(), zFile.OfOneKind());
        else if (options.As == MatrixKind.Parity)
            AddParity(list, file.OfOneKind().Only());
        else if (options.As is not null || file.Matrices.Exists(each => MatrixNames.ChecksOf($"{each.Name?.Text}") > 0))
            CheckRows.Add(list, file.OfOneKind(), bothFromOne: options.As is not null);
        else
            AddTableau(list, file, options.Columns);
        foreach (MatrixFile each in zFile is null ? [file] : new[] { file, zFile })
        {
            if (each.Remarks.Find(remark => Titles.Words(remark.Text) is ["n" or "N", var n] && n != $"{list.Qubits}")
                is { } stated)
                throw each.Source.Error(
                    stated.Number, $"{UserText.Quote(stated.Text)} does not fit {list.Qubits} qubits");
        }
        list.Titles.AddRange(file.Remarks.UnionBy(zFile?.Remarks ?? [], remark => remark.Text));
    }

    private static void AddTableau(RowList list, MatrixFile file, ColumnOrder? columns)
    {
        foreach ((TextLine? name, FileMatrix matrix) in file.Matrices)
        {
            // Cirq and Stim both write xs and zs, for the halves of each row and for the two kinds of row.
            Section? section = Labels.Stem($"{name?.Text}") is "xs" or "zs" ? null : Labels.SectionOf($"{name?.Text}");
            if (name is not null && section is null)
                file.Remarks.Add(file.Matrices.Count == 1 ? name : throw Labels.Unknown(file.Source, name));
            if (columns is null && matrix.Layout is null && MatrixMarket.Starts(file.Source) && MayInterleave(matrix))
                throw matrix.Error(1, "the columns could be all x bits and then all z bits, or each qubit's two in "
                    + $"turn, as QDistRnd has them; pass {OptionName.Of("columns", "blocks")} or interleaved, or for "
                    + $"another kind of matrix {OptionName.Of("as")}");
            list.Section = section ?? Section.Main;
            list.IsBareMatrix = file.Matrices.Count == 1 && section is null && columns is null
                && matrix is { Layout: null, Bars.Length: < 2 }
                && (file.Source.Bytes is not null || !file.Source.Text.Contains("Clifford("));
            matrix.AddAsTableau(list, columns == ColumnOrder.Interleaved && matrix.Layout is null);
        }
    }

    // Whether interleaved columns give other rows, which are a code's too.
    private static bool MayInterleave(FileMatrix matrix)
    {
        Row[] rows = [.. Enumerable.Range(0, matrix.Rows).Select(row => new Row(matrix.PauliOf(row, true), 1, row))];
        return matrix.Columns % 2 == 0 && rows.Any(row => row.Pauli != matrix.PauliOf(row.Number, false))
            && RowTarget.Clash(matrix.Columns / 2, rows, 0) is null;
    }

    // X on an input spreads to the wires in its column. Z on an input goes to that row of the inverse.
    private static void AddParity(RowList list, FileMatrix matrix)
    {
        int n = matrix.Rows;
        if (n != matrix.Columns || n == 0)
            throw matrix.Error(n == 0 ? 1 : matrix.LineOf(n - 1),
                $"a parity matrix is square, but this has {n} rows and {matrix.Columns} columns");
        // Each row carries a marker of its own through the elimination, which leaves the inverse in the markers.
        var reduced = new StabilizerGroup([]);
        for (int row = 0; row < n; row++)
        {
            reduced.Add(
                Pauli.FromLetters(2 * n, at => (at < n ? matrix[row, at] : at == n + row) ? Letter.Z : Letter.I));
            if (reduced.Pivots[^1].Qubit >= n)
                throw matrix.Error(matrix.LineOf(row),
                    $"row {row + 1} is zero or a sum of earlier rows, so the matrix is not invertible");
        }
        list.Section = Section.Destabilizers;
        for (int input = 0; input < n; input++)
            list.Add(Pauli.FromLetters(n, wire => matrix[wire, input] ? Letter.X : Letter.I), 1);
        list.Section = Section.Main;
        foreach ((Pauli marked, _) in reduced.Generators.Zip(reduced.Pivots).OrderBy(entry => entry.Second.Qubit))
            list.Add(Pauli.FromLetters(n, wire => marked[n + wire]), 1);
        list.Notes.Add("parity matrix, row i for wire i");
    }
}
