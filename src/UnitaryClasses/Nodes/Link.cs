using System.Runtime.CompilerServices;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Nodes;

/// <summary>A node's score, its parent's place in the queue above, and the number of the move from there.</summary>
internal readonly struct Link
{
    [MethodImpl(Lanes.Inline)]
    public Link(uint score, uint move, uint parent) => Bits = score | move << 8 | parent << 16;

    public uint Bits { get; }

    public int Score => (byte)Bits;

    public int Move => (byte)(Bits >> 8);

    public int Parent => (int)(Bits >> 16);
}
