using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Cuts;

/// <summary>Puts moves to sleep by their children's shortfalls. Each thread has its own.</summary>
/// <remarks>
/// A <em>cut</em> splits the qubits as evenly as can be. Its rank is that of the smaller side's rows on the other
/// side's outputs. A position's <em>shortfall</em> is what the ranks of all cuts lack to be full. It is the same
/// throughout a class, highest at the goal, and near its least for nearly all positions.
/// </remarks>
internal abstract class CutSieve
{
    /// <summary>The highest cut-off. Sums stop at 255, and a shortfall that high has no child below this.</summary>
    public const int MostCutoff = 235;

    /// <summary>A bit for each qubit of each cut's smaller side.</summary>
    /// <remarks>Of two halves either may stand, so that no qubit is in more than 15 of these without another.</remarks>
    public static int[] Sides(int qubits) => [.. Enumerable.Range(0, 1 << qubits)
        .Where(side => int.PopCount(side) == qubits / 2 && (qubits % 2 == 1 || side % 2 == 1))
        .Select((side, index) => qubits % 2 == 0 && index % 4 >= 2 ? side ^ (1 << qubits) - 1 : side)];

    /// <param name="width">The bytes of a vector; by default all that the processor has.</param>
    public static CutSieve For(Space space, int? width = null) => (width ?? Kernels.Width) switch
    {
        64 => new RankSieve<Bytes512>(space),
        32 => new RankSieve<Bytes256>(space),
        _ => new RankSieve<Bytes128>(space),
    };

    /// <summary>Leaves awake the moves to children on one side of a cut-off.</summary>
    /// <param name="nodes">Their own shortfalls, 255 at most, are written in place of their cut-offs.</param>
    /// <param name="cutoff">Above <see cref="MostCutoff"/>, all moves stay awake.</param>
    /// <param name="keepsLow">Whether the children below the cut-off are wanted, or all the others.</param>
    /// <returns>The least of the nodes' own shortfalls.</returns>
    public abstract int Narrow(NodeQueue nodes, int cutoff, bool keepsLow);
}
