using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CliffordCnf.Exact.UnitaryClasses.Positions;

/// <summary>One bit for each <see cref="Move"/> number.</summary>
internal readonly struct MoveSet(Vector256<ulong> words)
{
    public readonly Vector256<ulong> Words = words;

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
