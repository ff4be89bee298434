using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>The two ends of a search.</summary>
internal enum End
{
    Start,
    Target,
}

/// <summary>
/// The question that a <see cref="StateSearch"/> answers: the fewest moves from one of the targets to the class of one
/// of the starts. Renaming sites takes moves to moves, so all members of a class are equally far from the starts.
/// </summary>
/// <param name="Wires">How many of the first sites are wires. No move touches the others.</param>
internal sealed record StateSpace(
    SitePartition Partition, int Wires, PointMoves Moves, RowSpace[] Starts, RowSpace[] Targets)
{
    /// <summary>Lower bounds on the way that is left, where the coupling graph gives any.</summary>
    public CutBound? Cuts { get; init; }

    public RowSpace[] Roots(End end) => end == End.Start ? Starts : Targets;
}
