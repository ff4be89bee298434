using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>Turns matrices into the rows that they stand for.</summary>
internal static class MatrixRows
{
    /// <summary>
    /// Reads the input if the options, its format or the names in it show that it is made of matrices.
    /// </summary>
    public static bool TryRead(RowList list, ReadOptions options)
    {
        InputText source = list.Source;
        if (source.ZChecks is not null && options.As is not (null or MatrixKind.Checks))
            throw new InputException($"{OptionName.Of("as", options.As.Keyword())} takes one matrix, not two");
        if (options.As == MatrixKind.Graph)
            GraphRows.Add(list, options.FirstQubit);
        else if (source.ZChecks is { } zChecks)
            CheckRows.Add(list, new MatrixFile(source), new MatrixFile(zChecks));
        else if (options.As is not null || MatrixFile.IsOnlyMatrices(source) || MatrixNames.OccurIn(source.Text))
            Add(list, new MatrixFile(source), options.As);
        else
            return false;
        return true;
    }

    private static void Add(RowList list, MatrixFile file, MatrixKind? kind)
    {
        if (kind == MatrixKind.Checks || kind is null && file.Matrices.Exists(entry =>
            MatrixNames.ChecksOf(entry.Name?.Text ?? "") != Letter.I))
        {
            CheckRows.Add(list, file, bothFromOne: kind == MatrixKind.Checks);
            return;
        }
        FileMatrix matrix = file.Only();
        list.Titles.AddRange(file.Remarks);
        list.IsBareMatrix = kind is null;
        if (kind is null)
            matrix.AddAsTableau(list);
        else
            AddParity(list, matrix);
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
