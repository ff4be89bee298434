using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>An operation, prepared for <see cref="PackedRows"/>.</summary>
internal sealed class PackedGate(Operation operation)
{
    // The operands' four columns are the bytes of one word, in the order of a gate's pattern bits.
    // A one-qubit gate reads its own wire as the second operand too, and changes nothing there.
    private readonly int first = 8 * operation.A, second = 8 * (operation.IsTwoQubit ? operation.B : operation.A);
    private readonly uint change0 = Change(operation.Gate, 1), change1 = Change(operation.Gate, 2);
    private readonly uint change2 = Change(operation.Gate, 4), change3 = Change(operation.Gate, 8);
    private readonly uint[] outsideTerms = [.. operation.Gate.SignTerms.Select(term => ~(Bytes(term) * 0xFF))];

    public Operation Operation => operation;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PackedRows Apply(in PackedRows rows)
    {
        (ulong x, ulong z, ulong moreX, ulong moreZ) = (rows.X, rows.Z, rows.MoreX, rows.MoreZ);
        Apply(ref x, ref z);
        if (rows.IsUnitary)
            Apply(ref moreX, ref moreZ);
        return new PackedRows(x, z, moreX, moreZ);
    }

    /// <summary>Bit i is set if the gate changes the sign of row i, which depends on its letters alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Flips(in PackedRows rows, int n) => Flips(rows.X, rows.Z) | Flips(rows.MoreX, rows.MoreZ) << n;

    private static uint Bytes(int pattern) => (uint)pattern * 0x00204081 & 0x01010101;

    private static uint Change(Gate gate, int bit) => bit < gate.Patterns ? Bytes(gate.Image(bit) ^ bit) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Apply(ref ulong x, ref ulong z)
    {
        uint xa = (byte)(x >> first), za = (byte)(z >> first), xb = (byte)(x >> second), zb = (byte)(z >> second);
        uint change = xa * change0 ^ za * change1 ^ xb * change2 ^ zb * change3;
        x ^= (ulong)(byte)change << first ^ (ulong)(byte)(change >> 16) << second;
        z ^= (ulong)(byte)(change >> 8) << first ^ (ulong)(change >> 24) << second;
    }

    /// <summary>The same for the rows of one pair of words.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Flips(ulong x, ulong z)
    {
        uint xa = (byte)(x >> first), za = (byte)(z >> first), xb = (byte)(x >> second), zb = (byte)(z >> second);
        uint columns = xa | za << 8 | xb << 16 | zb << 24, flips = 0;
        foreach (uint outside in outsideTerms)
        {
            uint term = columns | outside;
            term &= term >> 16;
            flips ^= term & term >> 8;
        }
        return (byte)flips;
    }
}
