using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static CliffordCnf.UnitaryClasses.Vectors.Lanes;

namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>
/// Picks a member of a position's class, nearly always the same one for the whole class. It only renames qubits
/// and letters, so two positions with one representative are in one class, whatever the colours are.
/// </summary>
/// <remarks>
/// Colour refinement orders the input qubits and their letters, and ties stay as they stand. That settles the
/// columns, which are then sorted by their bits. A vector of colours has lane 4q for qubit q and the next three for
/// its letters. The result lists the columns, so it serves only for comparison.
/// </remarks>
internal sealed class Representatives(Space space)
{
    private const int Rounds = 3;

    private readonly Vector256<byte> orbits =
        From(lane => lane / 4 < space.Qubits ? 37 * space.Renamings.Orbit(lane / 4) + Kind(space, lane) : 0);

    private readonly Vector256<byte> diagonal = From(lane => space.Permute ? 0 : 1 << lane / 4);

    private readonly Vector256<byte> columnKinds = From(lane => 1 + 4 * Kind(space, lane));

    // With CX alone no gate exchanges letters, so they keep their order.
    private readonly bool keepsLetters = space.Rules.CxOnly;

    [MethodImpl(Hot)]
    [SkipLocalsInit]
    public Vector256<uint> Of(Position position)
    {
        int n = space.Qubits;
        Span<Vector256<byte>> ofRows = stackalloc Vector256<byte>[Position.MostQubits + 1];
        Span<Vector256<byte>> ofColumns = stackalloc Vector256<byte>[Position.MostQubits + 1];
        Span<byte> rows = stackalloc byte[64], colours = stackalloc byte[64];
        Spread(position.Bytes, out Vector256<byte> x, out Vector256<byte> z);
        x.CopyTo(rows);
        z.CopyTo(rows[32..]);
        Meetings(x, z, ofRows);
        Spread(Transposed(position.Bytes), out x, out z);
        Meetings(x, z, ofColumns);

        Vector256<byte> rowColours = orbits, columnColours = columnKinds;
        for (int round = 0; round < Rounds; round++)
        {
            rowColours.CopyTo(colours[32..]);
            columnColours = Refine(columnColours, rowColours, ofColumns);
            rowColours = Refine(rowColours, columnColours, ofRows);
        }
        rowColours.CopyTo(colours);

        Span<int> qubitColours = stackalloc int[Position.MostQubits], order = stackalloc int[Position.MostQubits];
        for (int qubit = 0; qubit < n; qubit++)
            qubitColours[qubit] = colours[32 + 4 * qubit] << 8 | colours[4 * qubit];
        space.Renamings.Sort(qubitColours, order);

        ulong lowX = 0, lowZ = 0, highX = 0, highZ = 0;
        for (int place = 0; place < n; place++)
        {
            int lane = 4 * order[place];
            int a = Rank(colours, lane + 1), b = Rank(colours, lane + 2), c = Rank(colours, lane + 3);
            int least = Least(Least(a, b), c) & 31, most = ~Least(Least(~a, ~b), ~c) & 31;
            (least, most) = keepsLetters ? (lane + 1, lane + 2) : (least, most);
            lowX |= (ulong)rows[least] << 8 * place;
            lowZ |= (ulong)rows[32 + least] << 8 * place;
            highX |= (ulong)rows[most] << 8 * place;
            highZ |= (ulong)rows[32 + most] << 8 * place;
        }
        return SortColumns(Transposed(Vector256.Create(lowX, lowZ, highX, highZ).AsByte()), order);
    }

    private static int Kind(Space space, int lane) => 1 + (space.Rules.CxOnly ? lane % 4 : Math.Min(1, lane % 4));

    [MethodImpl(Inline)]
    private static int Rank(Span<byte> colours, int lane) => colours[32 + lane] << 13 | colours[lane] << 5 | lane;

    // Without a branch, which would be mispredicted half the time.
    [MethodImpl(Inline)]
    private static int Least(int a, int b) => b + (a - b & a - b >> 31);

    [MethodImpl(Inline)]
    private static Vector256<byte> Transposed(Vector256<byte> bytes) =>
        Vector256.Shuffle(TransposeWords(bytes).AsUInt64(), Vector256.Create(0UL, 2, 1, 3)).AsByte();

    // The x and z bits of every row in its lane, and zero in the qubits' lanes.
    [MethodImpl(Hot)]
    private static void Spread(Vector256<byte> bytes, out Vector256<byte> x, out Vector256<byte> z)
    {
        Vector256<byte> qubit = Vector256.Create(
            0x0101010100000000UL, 0x0303030302020202, 0x0505050504040404, 0x0707070706060606).AsByte();
        Vector256<byte> hasX = qubit | Vector256.Create(0x00800080u).AsByte();
        Vector256<byte> hasZ = qubit | Vector256.Create(0x00008080u).AsByte();
        Vector256<byte> rowsX = LowerTwice(bytes), rowsZ = UpperTwice(bytes), eight = Vector256.Create((byte)8);
        x = Lookup(rowsX, hasX) ^ Lookup(rowsZ, hasZ);
        z = Lookup(rowsX, hasX | eight) ^ Lookup(rowsZ, hasZ | eight);
    }

    // A row is zero on exactly one of a qubit's three columns, or on all, which stands for the qubit's own lane.
    [MethodImpl(Inline)]
    private static Vector256<byte> Met(Vector256<byte> x, Vector256<byte> z, Vector256<byte> qubitBit) =>
        Vector256.AndNot(Vector256.Create((byte)2), Vector256.Equals(x & qubitBit, Vector256<byte>.Zero))
        | Vector256.AndNot(Vector256.Create((byte)1), Vector256.Equals(z & qubitBit, Vector256<byte>.Zero));

    // For each qubit of the other side, the lane that each row meets there. The last entry is for the row's own qubit.
    [MethodImpl(Hot)]
    private void Meetings(Vector256<byte> x, Vector256<byte> z, Span<Vector256<byte>> lanes)
    {
        for (int qubit = 0; qubit < space.Qubits; qubit++)
            lanes[qubit] = Met(x, z, Vector256.Create((byte)(1 << qubit))) | Vector256.Create((byte)(4 * (qubit & 3)));
        lanes[Position.MostQubits] = space.Permute
            ? Vector256.Create(Nothing)
            : Met(x, z, diagonal) | Table(0x0404040400000000, 0x0C0C0C0C08080808);
    }

    [MethodImpl(Hot)]
    private Vector256<byte> Refine(Vector256<byte> own, Vector256<byte> other, Span<Vector256<byte>> lanes)
    {
        Vector256<byte> sum = Scramble(own + own + own + Lookup(other, lanes[Position.MostQubits]));
        Vector256<byte> lower = LowerTwice(other), upper = UpperTwice(other);
        for (int qubit = 0; qubit < space.Qubits; qubit++)
            sum += Lookup(qubit < 4 ? lower : upper, lanes[qubit]);
        sum = Scramble(sum);
        Vector256<byte> whole = sum + Lookup(sum, Table(0x0607040502030001, 0x0E0F0C0D0A0B0809));
        whole += Lookup(whole, Table(0x0504070601000302, 0x0D0C0F0E09080B0A));
        return Scramble(sum + whole + whole) + whole;
    }

    // A bijection on bytes that is far from linear.
    [MethodImpl(Inline)]
    private static Vector256<byte> Scramble(Vector256<byte> bytes)
    {
        bytes ^= Lookup(Table(0xD0A00090B06050C0, 0x2010704080F0E030), LowNibbles(bytes));
        return bytes ^ Lookup(Table(0x0A09060003080D07, 0x0F040C0B050E0201), HighNibbles(bytes));
    }

    [MethodImpl(Hot)]
    [SkipLocalsInit]
    private Vector256<uint> SortColumns(Vector256<byte> transposed, Span<int> order)
    {
        int n = space.Qubits;
        Span<byte> bytes = stackalloc byte[32];
        Span<uint> columns = stackalloc uint[Position.MostQubits];
        transposed.CopyTo(bytes);
        columns.Clear();
        for (int place = 0; place < n; place++)
        {
            int qubit = order[place];
            int x = bytes[qubit] | bytes[8 + qubit] << 8, z = bytes[16 + qubit] | bytes[24 + qubit] << 8;
            uint pair = (uint)(keepsLetters ? x << 16 | z
                : Least(Least(x, z), x ^ z) << 16 | ~Least(Least(~x, ~z), ~(x ^ z)));
            int to = place;
            for (; space.Permute && to > 0 && columns[to - 1] > pair; to--)
                columns[to] = columns[to - 1];
            columns[to] = pair;
        }
        return Vector256.Create<uint>(columns);
    }
}
