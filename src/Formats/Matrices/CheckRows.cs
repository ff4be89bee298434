using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>Turns the check matrices of a CSS code, and its logical operators if it names any, into rows.</summary>
internal static class CheckRows
{
    /// <summary>Takes the X checks from one file and the Z checks from another.</summary>
    public static void Add(RowList list, MatrixFile xFile, MatrixFile zFile)
    {
        (FileMatrix xs, FileMatrix zs) = (Pick(xFile, Letter.X), Pick(zFile, Letter.Z));
        Add(list, xs, zs, Logicals(xFile, Section.LogicalX), Logicals(zFile, Section.LogicalZ));

        static FileMatrix Pick(MatrixFile file, Letter axis)
        {
            if (file.Matrices is [var (name, _)] && (name is null || !MatrixNames.IsKnown(name.Text)))
                return file.Only();
            return Checks(file, axis) ?? throw file.Source.Error(file.Matrices[0].Name?.Number ?? 1,
                $"the {axis} checks are wanted from this file, "
                + $"but it has only {UserText.Quote(file.Matrices[0].Name?.Text)}");
        }
    }

    /// <summary>Takes both kinds of check from one file.</summary>
    /// <param name="bothFromOne">Whether a single matrix stands for both.</param>
    public static void Add(RowList list, MatrixFile file, bool bothFromOne)
    {
        if (bothFromOne && file.Matrices.Count == 1)
        {
            FileMatrix both = file.Only();
            Add(list, both, both, null, null);
            return;
        }
        Add(list, Needed(Letter.X), Needed(Letter.Z), Logicals(file, Section.LogicalX),
            Logicals(file, Section.LogicalZ));

        FileMatrix Needed(Letter axis) =>
            Checks(file, axis) ?? throw file.Source.Error(file.Matrices[^1].Name?.Number ?? 1,
            $"the {axis} checks are missing; add them as H{axis.Keyword()}, give them with "
            + $"{OptionName.Of($"h{axis.Keyword()}")}, "
            + $"or pass {OptionName.Of("as", "checks")} to use one matrix for both");
    }

    private static FileMatrix? Checks(MatrixFile file, Letter axis)
    {
        foreach ((TextLine? name, FileMatrix matrix) in file.Matrices)
            if (name is null || !MatrixNames.IsKnown(name.Text))
                throw file.Source.Error(name?.Number ?? (matrix.Rows > 0 ? matrix.LineOf(0) : 1),
                    $"{(name is null ? "this matrix" : UserText.Quote(name.Text))} is none of a code's Hx, Hz, Lx "
                    + "and Lz; rename it, or take it out");
        return file.Find(name => MatrixNames.ChecksOf(name) == axis);
    }

    private static FileMatrix? Logicals(MatrixFile file, Section section) =>
        file.Find(name => Labels.SectionOf(name) == section);

    private static void Add(RowList list, FileMatrix xs, FileMatrix zs, FileMatrix? logicalX, FileMatrix? logicalZ)
    {
        int n = xs.Rows > 0 || zs.Columns == 0 ? xs.Columns : zs.Columns;
        if (n == 0 || n > Limits.Qubits)
            throw xs.Error(1, n == 0 ? "the check matrices have no columns" : Limits.Passed(Limits.Qubits, "qubits"));
        Append(xs, "Hx", Letter.X, Section.Main);
        Append(zs, "Hz", Letter.Z, Section.Main);
        if (RowTarget.Clash(n, [.. list.All], 0) is var (earlier, later, _))
            throw zs.Error(
                zs.LineOf(later.Number - 1 - xs.Rows), $"{later} and {earlier} share an odd number of qubits, "
                + "so these checks do not commute");
        // Beside checks of the other type, a transpose would not fit. Alone, one has redundant rows.
        if ((xs.Rows == 0 ? zs : zs.Rows == 0 ? xs : null) is { MayBeTransposed: true } alone
            && new StabilizerGroup(list.All.Select(row => row.Pauli)).Rank < list.Count)
            throw alone.Error(1, Alist.TwoReadings);
        if (list.Count == 0)
            list.Add(Pauli.Identity(n), 1);
        Append(logicalX, "Lx", Letter.X, Section.LogicalX);
        Append(logicalZ, "Lz", Letter.Z, Section.LogicalZ);
        list.IsCode = true;
        list.Notes.Add(xs == zs
            ? $"check matrix of {xs.Rows} rows for both X and Z, qubit 0 first"
            : $"check matrices with {xs.Rows} X and {zs.Rows} Z rows, qubit 0 first");

        void Append(FileMatrix? matrix, string name, Letter letter, Section section)
        {
            if (matrix is null || matrix is { Rows: 0, Columns: 0 })
                return;
            if (matrix.Columns != n)
                throw matrix.Error(matrix.Rows > 0 ? matrix.LineOf(0) : 0, $"the rows of {name} have {matrix.Columns} "
                    + $"columns, but those of {(xs.Rows > 0 ? $"Hx in {xs.File}" : $"Hz in {zs.File}")} have {n}");
            for (int row = 0; row < matrix.Rows; row++)
            {
                int line = matrix.LineOf(row);
                list.Add(new Row(Pauli.FromLetters(n, qubit => matrix[row, qubit] ? letter : Letter.I),
                    Math.Max(line, 1), list.Count + 1)
                {
                    Section = section,
                    Name = $"row {row + 1} of {name} ({matrix.File}{(line > 0 ? $":{line}" : "")})",
                });
            }
        }
    }
}
