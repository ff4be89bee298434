using CliffordCnf.Exact.StateClasses.Forms;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.StateClasses.Translations;

/// <summary>
/// A site that no move touches. It says which tracked rows a word contains, so that those rows keep their identity
/// while the generators change. An encoder with a plane for each logical qubit is a state.
/// </summary>
/// <param name="Columns">One column, or the two of a plane, as sets of tracked rows.</param>
/// <param name="Home">The wire on which its rows start, if they start on one; otherwise −1.</param>
/// <param name="Kind">References with equal numbers may be renamed.</param>
internal sealed record Reference(int[] Columns, int Home, int Kind);

/// <summary>Which wire or reference each site stands for. The wires come first.</summary>
internal sealed class SiteMap
{
    private readonly int columnsPerWire;

    /// <param name="wireKinds">Wires with equal numbers may be renamed.</param>
    /// <param name="tied">Whether each reference is renamed with its home, and not on its own.</param>
    /// <param name="xOnly">Whether the rows have no z bits, so that a wire is one column.</param>
    public SiteMap(int rows, int[] wireKinds, IEnumerable<Reference> references, bool tied, bool xOnly)
    {
        columnsPerWire = xOnly ? 1 : 2;
        Wires = [.. Enumerable.Range(0, wireKinds.Length).OrderBy(wire => wireKinds[wire])];
        References = [.. references.OrderBy(each => -each.Columns.Length).ThenBy(each => each.Kind)
            .ThenBy(each => each.Home)];
        int n = Wires.Length, planes = xOnly ? 0 : n + References.Count(each => each.Columns.Length == 2);
        int[] kinds = new int[n + References.Length];
        for (int site = 1; site < kinds.Length; site++)
        {
            bool isAlike = site < n ? wireKinds[Wires[site]] == wireKinds[Wires[site - 1]]
                : site > n && site != planes && References[site - n].Kind == References[site - n - 1].Kind;
            kinds[site] = kinds[site - 1] + (isAlike ? 0 : 1);
        }

        // A tie matters only where there is something to rename.
        List<(int, int)> ties = [];
        for (int site = n; site < kinds.Length && tied; site++)
            if (References[site - n].Home is >= 0 and int home && wireKinds.AsSpan().Count(wireKinds[home]) > 1)
                ties.Add((SiteOf(home), site));
        Partition = new(rows, planes, kinds, [.. ties]) { IsState = rows == planes && planes == kinds.Length };
    }

    public SitePartition Partition { get; }

    /// <summary>The wire of each site that is one.</summary>
    public int[] Wires { get; }

    public Reference[] References { get; }

    public int SiteOf(int wire) => Array.IndexOf(Wires, wire);

    /// <summary>The rows without their signs, the tracked ones first; qubit q stands on wire <c>order[q]</c>.</summary>
    public RowSpace Pack(Boundary boundary, int[]? order = null)
    {
        RowSpace position = default;
        (Tableau tracked, Tableau group) = (boundary.Tracked, boundary.Group);
        for (int qubit = 0; qubit < Wires.Length; qubit++)
        {
            int first = columnsPerWire * SiteOf(order?[qubit] ?? qubit);
            position[first] = Stacked(tracked.XColumn(qubit), group.XColumn(qubit), tracked.Count);
            if (columnsPerWire == 2)
                position[first + 1] = Stacked(tracked.ZColumn(qubit), group.ZColumn(qubit), tracked.Count);
        }
        int next = columnsPerWire * Wires.Length;
        foreach (Reference reference in References)
            foreach (int column in reference.Columns)
                position[next++] = (ushort)column;
        return position;
    }

    private static ushort Stacked(ReadOnlySpan<ulong> low, ReadOnlySpan<ulong> high, int shift) =>
        (ushort)((low.IsEmpty ? 0 : low[0]) | (high.IsEmpty ? 0 : high[0] << shift));
}
