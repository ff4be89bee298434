using System.Numerics;

namespace CliffordCnf.Peephole.Routes;

/// <summary>A Clifford on up to four wires, up to the one-qubit gates that follow it, in one word.</summary>
/// <remarks>
/// A <em>vector</em> is a sign-free Pauli at the window's entry, with two bits per wire as in a gate's pattern. The
/// X, Y and Z of a wire, pulled back to the entry, are three vectors: the wire's <em>plane</em>. One-qubit gates only
/// shuffle them, so a plane is stored as its two smallest vectors, in 16 bits.
/// </remarks>
internal static class Planes
{
    public const int MostWires = 4;

    private const int XBits = 0x55;

    public static ulong Entry(int width) => 0x8040_2010_0804_0201UL & ulong.MaxValue >> 16 * (MostWires - width);

    public static int Of(ulong planes, int wire) => (int)(planes >> 16 * wire) & 0xFFFF;

    /// <summary>The plane that two different vectors span.</summary>
    public static ulong Span(int first, int second)
    {
        // The largest vector is the sum of the other two, and clearing the smallest one's top bit finds the middle one.
        int low = Math.Min(Math.Min(first, second), first ^ second), other = low == first ? second : first;
        return (ulong)(uint)(low | Math.Min(other, other ^ low) << 8);
    }

    public static bool Holds(int plane, int vector) =>
        vector == (plane & 0xFF) || vector == plane >> 8 || vector == (plane & 0xFF ^ plane >> 8);

    /// <summary>1 if two vectors anticommute, else 0. Bits above the vectors are ignored.</summary>
    public static int Product(int first, int second) =>
        BitOperations.PopCount((uint)((first >> 1 & second ^ first & second >> 1) & XBits)) & 1;

    /// <summary>The parity of the wires on which the first vector has a z bit and the second an x bit.</summary>
    public static int Crossings(int first, int second) =>
        BitOperations.PopCount((uint)(first >> 1 & second & XBits)) & 1;
}
