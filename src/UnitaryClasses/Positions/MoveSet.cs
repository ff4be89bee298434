using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>One bit for each <see cref="Move"/> number.</summary>
/// <remarks>
/// Moves act on the input side: the two other rows of each qubit are multiplied by the other qubit's row for its axis.
/// A move's number is 9 · the edge's number + its lane. The <em>first path</em> to a class is the shortest, and then
/// the least when paths are compared number by number. Every rule that drops a path drops only those that do not begin
/// a first path.
/// </remarks>
internal readonly struct MoveSet(Vector256<ulong> words)
{
    /// <summary>Every move's number is below this.</summary>
    public const int Limit = 256;

    public readonly Vector256<ulong> Words = words;

    /// <summary>A bit for each of the nine moves from this one on.</summary>
    [MethodImpl(Lanes.Inline)]
    public uint OnEdge(int move) =>
        (uint)(Words[move >> 6] >> move | Words[(move >> 6) + 1 & 3] << 1 << ~move) & 511;

    /// <summary>Writes the moves in ascending order, and returns how many there are.</summary>
    [MethodImpl(Lanes.Hot)]
    public int CopyTo(Span<byte> moves)
    {
        int count = 0;
        for (int word = 0; word < 4; word++)
            for (ulong bits = Words[word]; bits != 0; bits &= bits - 1)
                moves[count++] = (byte)(64 * word + BitOperations.TrailingZeroCount(bits));
        return count;
    }
}
