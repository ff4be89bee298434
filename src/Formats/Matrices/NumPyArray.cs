using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>
/// An array in NumPy's <c>.npy</c> format: a header that is a Python dictionary, then the raw entries.
/// </summary>
internal sealed class NumPyArray
{
    private readonly string name;
    private readonly ReadOnlyMemory<byte> data;
    private readonly char type;
    private readonly int size;
    private readonly bool bigEndian, byColumns;

    public NumPyArray(string name, ReadOnlyMemory<byte> bytes)
    {
        this.name = name;
        Node header = ReadHeader(bytes.Span, out int start);
        header.AllowOnly("descr", "fortran_order", "shape");
        string code = header["descr"].Text;
        if (code is [_, 'O', ..])
            throw Error("this holds Python objects, which are never unpickled; save an array of numbers, or a sparse "
                + "matrix with scipy.sparse.save_npz");
        if (code is not ['<' or '>' or '|', var letter, .. var digits] || !int.TryParse(digits, out size)
            || (letter, size) is not (('b', 1) or ('i' or 'u', 1 or 2 or 4 or 8) or ('f', 2 or 4 or 8 or 16)
                or ('c', 8 or 16 or 32) or ('S' or 'U', > 0 and < 1_000_000)))
            throw Error($"its entries are of the type {UserText.Quote(code)}, not numbers");
        (type, bigEndian, byColumns) = (letter, code[0] == '>', header["fortran_order"].AsInteger(0, 1) == 1);
        size *= type == 'U' ? 4 : 1;
        Shape = [.. (header["shape"].IsScalar ? [header["shape"]] : header["shape"].AsList())
            .Select(side => side.AsInteger(0, int.MaxValue))];
        double count = Shape.Aggregate(1.0, (product, side) => product * side);
        if (count > Limits.Letters)
            throw Error(Limits.Passed(Limits.Letters, "entries of a matrix"));
        (Count, data) = ((int)count, bytes[start..]);
        if (data.Length > count * size)
            throw Error("more follows its first array; save each matrix in a file of its own, or use numpy.savez");
        if (data.Length < count * size)
            throw Error($"the file is cut short: it holds {data.Length / size} of its {Count} entries"
                + (Shape is [_, int columns] && !byColumns ? $", and ends in row {data.Length / size / columns + 1}"
                : ""));
    }

    public int[] Shape { get; }

    public int Count { get; }

    /// <summary>The value of an array with no dimensions, for a message or a name.</summary>
    public string Text => Count != 1 ? ""
        : type == 'S' ? Encoding.Latin1.GetString(data.Span).TrimEnd('\0')
        : type == 'U' ? new UTF32Encoding(bigEndian, false).GetString(data.Span).TrimEnd('\0')
        : Numbers.Show(this[0]);

    /// <summary>An entry, counted in the order in which the last index runs fastest.</summary>
    public Complex this[long index]
    {
        get
        {
            if (index < 0 || index >= Count || type is 'S' or 'U')
                throw Error(type is 'S' or 'U' ? "its entries are text, not numbers" : "an index is out of range");
            ReadOnlySpan<byte> entry = data.Span.Slice((int)(byColumns ? ByColumns(index) : index) * size, size);
            return type == 'c' ? new Complex(Real(entry[..(size / 2)]), Real(entry[(size / 2)..])) : Real(entry);
        }
    }

    public static bool Starts(ReadOnlySpan<byte> bytes) => bytes is [0x93, ..] && bytes[1..].StartsWith("NUMPY"u8);

    public long IntegerAt(long index) => this[index] is { Imaginary: 0, Real: var real } && double.IsInteger(real)
        ? (long)real
        : throw Error("an index is not a whole number");

    /// <summary>The array as a matrix. One with a single dimension is a row, or no row if it is empty.</summary>
    public FileMatrix ToMatrix()
    {
        (int rows, int columns) = Shape switch
        {
            [int length] => (Math.Min(length, 1), length),
            [int height, int width] => (height, width),
            _ => throw Error($"it has {Shape.Length} dimensions, but a matrix has 2"),
        };
        var matrix = new FileMatrix(name, 0, rows, columns);
        for (int index = 0; index < Count; index++)
            matrix.Add(index / columns, index % columns, this[index], 0);
        return matrix;
    }

    private Node ReadHeader(ReadOnlySpan<byte> bytes, out int start)
    {
        if (!Starts(bytes) || bytes.Length < 12 || bytes[6] is < 1 or > 3)
            throw Error("this is no array in NumPy's format, or it is cut short");
        int opening = bytes[6] == 1 ? 10 : 12;
        long length = opening == 10
            ? BinaryPrimitives.ReadUInt16LittleEndian(bytes[8..])
            : BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]);
        start = opening + length <= bytes.Length ? opening + (int)length : throw Error("its header is cut short");
        return NodeReader.Read(new InputText(name, Encoding.UTF8.GetString(bytes[opening..start])), 1);
    }

    private long ByColumns(long index)
    {
        long place = 0;
        for (int axis = Shape.Length - 1; axis >= 0; index /= Shape[axis--])
            place = place * Shape[axis] + index % Shape[axis];
        return place;
    }

    private double Real(ReadOnlySpan<byte> entry)
    {
        UInt128 bits = 0;
        for (int index = 0; index < entry.Length; index++)
            bits = bits << 8 | entry[bigEndian ? index : entry.Length - 1 - index];
        int unused = 64 - 8 * entry.Length;
        return (type, entry.Length) switch
        {
            ('b' or 'u', _) => (ulong)bits,
            ('i', _) => (long)bits << unused >> unused,
            (_, 2) => (double)BitConverter.UInt16BitsToHalf((ushort)bits),
            (_, 4) => BitConverter.UInt32BitsToSingle((uint)bits),
            (_, 8) => BitConverter.UInt64BitsToDouble((ulong)bits),
            // A long double is IEEE's quadruple type, or x86's 80 bits with padding. Only 0 and 1 matter here.
            _ when bits == (UInt128)0x3FFF << 112 || bits << 48 == (UInt128)0x3FFF8 << 108 => 1,
            _ => bits << 49 == 0 ? 0 : double.NaN,
        };
    }

    private InputException Error(string problem) => new(name, problem);
}
