using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Proving;

/// <summary>Each wire's three letters, pulled back to the start, and the set of strings that are done.</summary>
/// <remarks>
/// A wire is a <em>plane</em>: the least two of its three strings, of 16 bits each, with x and z interleaved. One-qubit
/// gates leave that as it is.
/// </remarks>
internal struct Station
{
    public const int MostWires = 8, MostStrings = 64;

    public WirePlanes Wires;
    public ulong Done;

    public static uint PlaneOf(uint x, uint z)
    {
        uint least = Math.Min(Math.Min(x, z), x ^ z), most = Math.Max(Math.Max(x, z), x ^ z);
        return least | (least ^ most) << 16;
    }

    /// <summary>The string of a letter on a wire. Its plane says which is which.</summary>
    public readonly uint this[int wire, Letter letter] =>
        (Wires[wire] & 0xFFFF & (uint)-((int)letter & 1)) ^ (Wires[wire] >> 16 & (uint)-((int)letter >> 1));

    [InlineArray(MostWires)]
    internal struct WirePlanes
    {
        private uint first;
    }
}

/// <summary>The moves and the order of the strings, as they are seen from one end of the circuit.</summary>
internal sealed class Side
{
    private readonly int wires;
    private readonly bool sorts;

    // By Pauli, the strings that equal it and those that anticommute with it; and by string, those that come first.
    private readonly ulong[] equal, crossing, before;

    // One string for each Pauli among them, to count those.
    private readonly ulong distinct;

    /// <param name="strings">In the form of a <see cref="Station"/>.</param>
    /// <param name="precedes">Whether one of two strings that anticommute must be done before the other.</param>
    /// <param name="sorts">Whether the wires may be renamed at will.</param>
    public Side(int wires, uint[] strings, Func<int, int, bool> precedes, bool sorts)
    {
        (this.wires, this.sorts) = (wires, sorts);
        (equal, crossing, before) = (new ulong[1 << 2 * wires], new ulong[1 << 2 * wires], new ulong[strings.Length]);
        All = strings.Length == 0 ? 0 : ulong.MaxValue >> 64 - strings.Length;
        for (int index = 0; index < strings.Length; index++)
        {
            distinct |= equal[strings[index]] == 0 ? 1UL << index : 0;
            equal[strings[index]] |= 1UL << index;
            for (int bit = 0; bit < 2 * wires; bit++)
                crossing[1 << bit] |= (ulong)(strings[index] >> (bit ^ 1) & 1) << index;
        }
        for (int pauli = 1; pauli < crossing.Length; pauli++)
            crossing[pauli] = crossing[pauli & -pauli] ^ crossing[pauli & pauli - 1];
        for (int index = 0; index < strings.Length; index++)
            for (int other = 0; other < strings.Length; other++)
                before[index] |= precedes(other, index) ? crossing[strings[index]] & 1UL << other : 0;
    }

    /// <summary>The set of all strings.</summary>
    public ulong All { get; }

    public Station After(in Station station, Move move)
    {
        Station next = station;
        uint first = station[move.A, move.AxisA], second = station[move.B, move.AxisB];
        if (move.AxisA != Letter.I)
        {
            next.Wires[move.A] = Station.PlaneOf(first, station[move.A, (Letter)((int)move.AxisA % 3 + 1)] ^ second);
            next.Wires[move.B] = Station.PlaneOf(second, station[move.B, (Letter)((int)move.AxisB % 3 + 1)] ^ first);
        }
        if (move.Swaps)
            (next.Wires[move.A], next.Wires[move.B]) = (next.Wires[move.B], next.Wires[move.A]);
        Settle(ref next);
        return next;
    }

    /// <summary>
    /// Does every string that can be done. That loses nothing: a string that is done only frees others.
    /// </summary>
    public void Settle(ref Station station)
    {
        ulong waiting = Standing(station) & ~station.Done;
        for (ulong rest = waiting; rest != 0;)
        {
            int index = BitOperations.TrailingZeroCount(rest);
            rest &= rest - 1;
            if ((before[index] & ~station.Done) == 0)
                rest = waiting &= ~(station.Done |= 1UL << index);
        }
    }

    /// <summary>The same for two stations that differ only by a renaming of wires which is free.</summary>
    public Station Sorted(Station station)
    {
        if (sorts)
            ((Span<uint>)station.Wires)[..wires].Sort();
        return station;
    }

    /// <summary>Whether the strings that remain show that so many more gates cannot do them.</summary>
    public bool Exceeds(in Station station, int gates)
    {
        // A gate brings at most four new strings onto a wire, and takes at most one wire from a string.
        ulong left = All & ~station.Done;
        if (BitOperations.PopCount(left & distinct & ~Standing(station)) > 4 * gates)
            return true;
        if (gates >= wires - 1)
            return false;
        Span<ulong> above = stackalloc ulong[Station.MostWires];
        for (int wire = 0; wire < wires; wire++)
        {
            ulong filled = crossing[station[wire, Letter.X]] | crossing[station[wire, Letter.Z]];
            for (int count = gates + 1; count > 0; count--)
                above[count] |= above[count - 1] & filled;
            above[0] |= filled;
        }
        return (above[gates + 1] & left) != 0;
    }

    private ulong Standing(in Station station)
    {
        ulong standing = 0;
        for (int wire = 0; wire < wires; wire++)
        {
            uint x = station.Wires[wire] & 0xFFFF, z = station.Wires[wire] >> 16;
            standing |= equal[x] | equal[z] | equal[x ^ z];
        }
        return standing;
    }
}
