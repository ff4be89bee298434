using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.UnitaryClasses.Vectors;
using static CliffordCnf.UnitaryClasses.Vectors.Lanes;

namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>
/// The <em>score</em> of a position adds up points for each row, the more the fewer output qubits the row acts on.
/// It is the same throughout a class. Positions near the goal score high, and nearly all others low.
/// </summary>
internal sealed class Scores
{
    /// <summary>Every score is below this, so it fits a byte.</summary>
    public const int Limit = 255;

    public Scores(int qubits)
    {
        // By the number of output qubits that a row leaves alone.
        int[] points = qubits < 8 ? [0, 0, 1, 3, 5, 8, 12] : [0, 0, 1, 2, 4, 6, 8, 10];
        Points = From(lane => lane % 16 is > 0 and int weight && weight <= qubits ? points[qubits - weight] : 0);
    }

    /// <summary>A row's points by its weight.</summary>
    public Vector256<byte> Points { get; }

    /// <summary>The places of some scores, from the highest down. Equal ones keep their order.</summary>
    public static int[] HighestFirst(byte[] scores)
    {
        int[] starts = new int[Limit + 2], order = new int[scores.Length];
        foreach (byte score in scores)
            starts[1 + Limit - score]++;
        for (int rank = 1; rank < starts.Length; rank++)
            starts[rank] += starts[rank - 1];
        for (int index = 0; index < scores.Length; index++)
            order[starts[Limit - scores[index]]++] = index;
        return order;
    }

    [MethodImpl(Hot)]
    public byte Of(Position position)
    {
        // The X rows and the Z rows fill one block, and the Y rows half of another.
        Bytes128 x = new(position.Bytes.GetLower()), z = new(position.Bytes.GetUpper()), y = x ^ z;
        Bytes128 points = new(Points.GetLower()), counts = Kernels.Counts<Bytes128>();
        Bytes128 both = Bytes128.LowWords(x, z) | Bytes128.HighWords(x, z);
        both = Bytes128.Lookup(points, Bytes128.PopCounts(both, counts));
        Bytes128 qubits = both + Bytes128.HighWords(both, both)
            + Bytes128.Lookup(points, Bytes128.PopCounts(y | Bytes128.HighWords(y, y), counts));
        return (byte)(qubits.Vector.AsUInt64().ToScalar() * 0x0101010101010101 >> 56);
    }
}
