using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>A first path from the identity brings in each qubit's letters in the order 0, 1, 2.</summary>
/// <remarks>
/// A one-qubit gate that exchanges two letters which are not yet used commutes with the path so far and keeps the
/// identity's class, so it turns a path that skips a letter into an earlier one. A set of <em>closed</em> letters has
/// bit q for letter 1 of qubit q, and bit 8 + q for its letter 2. A move wakes every move whose letter it opens, as
/// the two do not commute, so closed moves may be taken out of a sleep set for good.
/// </remarks>
internal sealed class LetterOrder
{
    public const int AtIdentity = 0xFFFF;

    private readonly int[] opened;

    // For the low byte of a set of closed letters, and then for its high byte: the moves that choose one of them.
    private readonly Vector256<ulong>[] barred = new Vector256<ulong>[512];

    public LetterOrder(Move[] moves)
    {
        opened = new int[moves.Length];
        ulong[] choosing = new ulong[4 * 24];
        for (int number = 0; number < moves.Length; number++)
        {
            Move move = moves[number];
            int first = 8 * (move.Lane / 3) + move.A, second = 8 * (move.Lane % 3) + move.B;
            opened[number] = 1 << first | 1 << second;
            choosing[4 * first + (number >> 6)] |= 1UL << number;
            choosing[4 * second + (number >> 6)] |= 1UL << number;
        }
        for (int half = 0; half < 2; half++)
            for (int qubits = 1; qubits < 256; qubits++)
                barred[256 * half + qubits] = barred[256 * half + (qubits & qubits - 1)]
                    | Vector256.Create(choosing, 4 * (8 + 8 * half + BitOperations.TrailingZeroCount(qubits)));
    }

    [MethodImpl(Lanes.Inline)]
    public int After(int closed, int move) => closed & ~opened[move];

    [MethodImpl(Lanes.Inline)]
    public MoveSet Restrict(MoveSet moves, int closed) =>
        new(Vector256.AndNot(moves.Words, barred[closed & 255] | barred[256 + (closed >> 8)]));
}
