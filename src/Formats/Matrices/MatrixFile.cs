using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>The matrices in a file of any form, with their names, and the remarks that stand beside them.</summary>
internal sealed class MatrixFile
{
    public MatrixFile(InputText source, ReadOptions options)
    {
        Source = source;
        if (source.Bytes is { } bytes && NumPyArchive.Starts(bytes))
            NumPyArchive.Read(this, bytes);
        else if (source.Bytes is not null)
            Add(null, new NumPyArray(source.Name, source.Bytes).ToMatrix());
        else if (MatrixMarket.Starts(source))
            Add(null, MatrixMarket.Read(source));
        else if (Alist.Starts(source))
            Add(null, new Alist(source).Read(options.Alist));
        else if (source.Lines().FirstOrDefault() is { } first && OpensMap(first.Text) && source.Text.Contains(':'))
            ReadDocument(null, NodeReader.Read(source, first.Number));
        else if (source.Lines().Any(line => line.Text is ['-', ' ', ..]))
            ReadDocument(null, new YamlReader(source).Read());
        else
            new MatrixText(this).Read();
        if (Matrices.Count == 0)
            throw source.Error(1, "the input is empty, or holds no matrix of bits; write [] for a matrix with no rows");
    }

    public InputText Source { get; }

    public List<(TextLine? Name, FileMatrix Matrix)> Matrices { get; } = [];

    public List<TextLine> Remarks { get; } = [];

    /// <summary>Whether the file is in a format that holds nothing but matrices.</summary>
    public static bool IsOnlyMatrices(InputText source) =>
        source.Bytes is not null || MatrixMarket.Starts(source) || Alist.Starts(source);

    public void Add(TextLine? name, FileMatrix matrix) => Matrices.Add((name, matrix));

    public void AddRemark(TextLine remark)
    {
        Titles.RefuseData(Source, remark);
        if (Titles.Words(remark.Text.ToLowerInvariant()).Where(word => word is "x" or "z").ToArray() is ["z", "x"])
            throw Source.Error(remark.Number, $"{UserText.Quote(remark.Text)} could mean that the z bits come first; "
                + "put the header 'Z | X' or 'X | Z' in its place");
        Remarks.Add(remark);
    }

    /// <summary>Refuses a tableau, where bits of one kind are wanted.</summary>
    public MatrixFile OfOneKind() => Matrices.Find(entry => entry.Matrix.Layout is not null).Matrix is { } both
        ? throw both.Error(both.Rows > 0 ? both.LineOf(0) : 1, "this matrix has both x and z bits, so give it as the "
            + $"input, with neither {OptionName.Of("as")} nor {OptionName.Of("hx")}")
        : this;

    /// <summary>The one matrix whose name fits, or null if none does.</summary>
    public FileMatrix? Find(Func<string, bool> fits) =>
        Matrices.FindAll(entry => entry.Name is not null && fits(entry.Name.Text)) switch
        {
            [] => null,
            [var only] => only.Matrix,
            [var first, var second, ..] => throw Source.Error(second.Name!.Number,
                $"{UserText.Quote(second.Name.Text)} gives the same matrix as {UserText.Quote(first.Name!.Text)}"),
        };

    /// <summary>The file's only matrix. A name that means nothing becomes a remark.</summary>
    public FileMatrix Only()
    {
        if (Matrices is [_, var (second, _), ..])
            throw Source.Error(second?.Number ?? 1, $"{UserText.Quote(second?.Text)} is a second matrix; keep one in "
                + "the file, or name a code's checks Hx and Hz");
        if (Matrices[0].Name is { } name && name.Text != "arr_0" && !MatrixNames.IsKnown(name.Text))
            Remarks.Add(name);
        return Matrices[0].Matrix;
    }

    // A map may be assigned to a name. Mathematica's matrices open with two braces.
    private static bool OpensMap(string line) =>
        line[0] == '{' || line.Split('=') is [_, var value] && value.TrimStart() is ['{'] or ['{', '"' or '\'', ..];

    private void ReadDocument(TextLine? name, Node node)
    {
        if (node.Kind == NodeKind.Map && node.Fields.Count > 100)
            throw node.Error(Limits.Passed(100, "keys beside a code's matrices"));
        if (node.Kind == NodeKind.Map && (name is null || !MatrixNames.IsKnown(name.Text)) && Remarks.Count < 1000)
        {
            if (name is not null)
                AddRemark(name);
            foreach ((string key, Node value) in node.Fields)
                ReadDocument(new TextLine(value.Line, key), value);
        }
        else if (name is not null && !MatrixNames.IsKnown(name.Text)
            && (node.IsScalar || node.Items.All(item => item.Kind == NodeKind.Text && Titles.HasProse(item.Text))))
        {
            AddRemark(name with { Text = $"{name.Text}: {node.Text}" });
        }
        else
        {
            Add(name, Matrices.Count < 8 ? FileMatrix.Of(node) : throw node.Error(Limits.Passed(8, "matrices")));
        }
    }
}
