using System.IO.Compression;
using System.IO.Hashing;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>Reads <c>.npz</c> files: named arrays in a zip archive, or one of SciPy's sparse matrices.</summary>
internal static class NumPyArchive
{
    private const int MostArrays = 1000;

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public static void Read(MatrixFile file, byte[] bytes)
    {
        string name = file.Source.Name;
        Dictionary<string, NumPyArray> arrays = Unpack(name, bytes);
        if (arrays.ContainsKey("format") && arrays.ContainsKey("data") && arrays.ContainsKey("shape"))
        {
            file.Add(null, Sparse(name, arrays));
            return;
        }
        foreach ((string key, NumPyArray array) in arrays)
        {
            if (array.Shape is [])
                file.AddRemark(new TextLine(1, $"{key}: {array.Text}"));
            else
                file.Add(new TextLine(1, key), array.ToMatrix());
        }
    }

    private static Dictionary<string, NumPyArray> Unpack(string name, byte[] bytes)
    {
        try
        {
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Any(entry => !entry.FullName.EndsWith(".npy", StringComparison.Ordinal)))
                throw new InputException(name, 1, InputText.NoText);
            if (archive.Entries.Count > MostArrays)
                throw new InputException(name, Limits.Passed(MostArrays, "arrays in an archive"));
            if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > Limits.Bytes)
                throw new InputException(name, Limits.Passed(Limits.Bytes, "bytes once it is unpacked"));
            var arrays = new Dictionary<string, NumPyArray>();
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                // No more is unpacked than the archive's directory promised.
                byte[] content = new byte[entry.Length];
                using (Stream stream = entry.Open())
                    stream.ReadExactly(content);
                string key = entry.FullName[..^4];
                // The runtime's zip reader does not check this sum, and a damaged bit would give another code.
                if (Crc32.HashToUInt32(content) != entry.Crc32
                    || !arrays.TryAdd(key, new NumPyArray($"{name} ({key})", content)))
                    throw new InvalidDataException();
            }
            return arrays;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            throw new InputException(name, "this archive is damaged or cut short");
        }
    }

    private static FileMatrix Sparse(string name, Dictionary<string, NumPyArray> arrays)
    {
        NumPyArray shape = arrays["shape"], data = arrays["data"];
        if (shape.Count != 2 || shape.IntegerAt(0) < 0 || shape.IntegerAt(1) < 0)
            throw new InputException(name, "the shape of this sparse array is not that of a matrix");
        var matrix = new FileMatrix(name, 0, shape.IntegerAt(0), shape.IntegerAt(1));
        switch (arrays["format"].Text, data.Shape)
        {
            case ("csr" or "csc", [_]):
                bool byColumns = arrays["format"].Text == "csc";
                foreach ((long major, long minor, long at) in Compressed(byColumns ? matrix.Columns : matrix.Rows))
                    matrix.Add(byColumns ? minor : major, byColumns ? major : minor, data[at], 0);
                break;
            case ("bsr", [_, > 0 and int height, > 0 and int width]):
                foreach ((long major, long minor, long at) in Compressed(matrix.Rows / height))
                    for (int cell = 0; cell < height * width; cell++)
                        matrix.Add(major * height + cell / width, minor * width + cell % width,
                            data[at * height * width + cell], 0);
                break;
            case ("coo", [int count]):
                for (int at = 0; at < count; at++)
                    matrix.Add(Coordinate("row", 0, at), Coordinate("col", 1, at), data[at], 0);
                break;
            case ("dia", [_, int length]):
                for (int at = 0; at < data.Count; at++)
                    if (at % length - Part("offsets").IntegerAt(at / length) is >= 0 and long row
                        && row < matrix.Rows && at % length < matrix.Columns)
                        matrix.Add(row, at % length, data[at], 0);
                break;
            default:
                throw new InputException(name, "this is none of SciPy's forms csr, csc, bsr, coo and dia");
        }
        return matrix;

        NumPyArray Part(string key) =>
            arrays.GetValueOrDefault(key) ?? throw new InputException(name, $"the sparse matrix lacks its '{key}'");

        long Coordinate(string key, int axis, int at) => arrays.TryGetValue("coords", out NumPyArray? both)
            ? both.IntegerAt((long)axis * data.Count + at)
            : Part(key).IntegerAt(at);

        IEnumerable<(long Major, long Minor, long At)> Compressed(int majors)
        {
            NumPyArray starts = Part("indptr"), minors = Part("indices");
            if (starts.Count != majors + 1 || starts.IntegerAt(0) != 0 || starts.IntegerAt(majors) != minors.Count
                || Enumerable.Range(0, majors).Any(major => starts.IntegerAt(major) > starts.IntegerAt(major + 1)))
                throw new InputException(name, "the sparse matrix's 'indptr' does not fit its shape and its entries");
            for (int major = 0; major < majors; major++)
                for (long at = starts.IntegerAt(major); at < starts.IntegerAt(major + 1); at++)
                    yield return (major, minors.IntegerAt(at), at);
        }
    }
}
