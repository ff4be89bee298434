using System.Numerics;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>A unitary on at most eight qubits, without its signs.</summary>
/// <remarks>
/// Each input qubit has three <em>rows</em>, the images of its letters X, Z and Y, which are numbered 0, 1 and 2.
/// The four 64-bit words hold the x bits of the X rows, their z bits, and the same for the Z rows. In each word a
/// byte is an input qubit and a bit is an output qubit.
/// </remarks>
internal readonly record struct Position(Vector256<byte> Bytes)
{
    public const int MostQubits = 8;

    public static Position Of(Tableau unitary)
    {
        int n = unitary.Qubits;
        Span<byte> bytes = stackalloc byte[32];
        for (int row = 0; row < 2 * n; row++)
        {
            int place = row < n ? row : 16 + row - n;
            for (int output = 0; output < n; output++)
            {
                int letter = (int)unitary[row, output];
                bytes[place] |= (byte)((letter & 1) << output);
                bytes[place + 8] |= (byte)(letter >> 1 << output);
            }
        }
        return new Position(Vector256.Create<byte>(bytes));
    }

    public static Position Identity(int qubits) => Of(Tableau.Identity(qubits));

    /// <summary>The inverse of a symplectic matrix is its transpose, with X and Z exchanged on both sides.</summary>
    public Position Inverse() =>
        new(Vector256.Shuffle(Lanes.TransposeWords(Bytes).AsUInt64(), Vector256.Create(3UL, 1, 2, 0)).AsByte());

    /// <summary>The x bits of a row in the low byte, and its z bits in the high byte.</summary>
    public int Row(int qubit, int letter) => letter == 2
        ? Row(qubit, 0) ^ Row(qubit, 1)
        : Bytes[16 * letter + qubit] | Bytes[16 * letter + 8 + qubit] << 8;

    /// <summary>The only output qubit that the rows of an input qubit act on, or −1 if they act on several.</summary>
    public int OnlyOutput(int qubit)
    {
        int both = Row(qubit, 0) | Row(qubit, 1), support = (both | both >> 8) & 255;
        return BitOperations.IsPow2(support) ? BitOperations.TrailingZeroCount(support) : -1;
    }

    public override string ToString()
    {
        Span<byte> bytes = stackalloc byte[32];
        Bytes.CopyTo(bytes);
        return Convert.ToHexStringLower(bytes);
    }
}
