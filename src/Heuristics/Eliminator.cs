using CliffordCnf.Heuristics.Routes;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>Reduces one row pair after another to a single wire. It always succeeds, in cubic time.</summary>
/// <remarks>Each row pair must lie in one part of the graph, with its home.</remarks>
internal sealed class Eliminator
{
    // Echelon form is cubic too. With more open wires than this it is restored only as often as it is cheap.
    private const int AlwaysReduced = 96, AlwaysReducedIfShallow = 200;

    /// <summary>Among fewer wires, taking the cheapest row pair gains more than merging equal columns.</summary>
    public const int FewestWiresForPrefixes = 12;

    private readonly Residual residual;
    private readonly CouplingGraph graph;
    private readonly Elimination manner;
    private readonly Disentangler disentangler;
    private readonly PrefixMerger merger;
    private readonly int[] ends;
    private readonly bool[] closed;
    private readonly List<int> open = [], waiting = [];
    private int nextReduction = -1;

    private Eliminator(Residual residual, CouplingGraph graph, GateSet gates, Elimination manner)
    {
        (this.residual, this.graph, this.manner) = (residual, graph, manner);
        disentangler = new Disentangler(residual, gates);
        merger = new PrefixMerger(residual, gates.IsCxOnly);
        ends = new int[residual.Count];
        Array.Fill(ends, -1);
        closed = new bool[residual.Qubits];
        waiting.AddRange(Enumerable.Range(0, residual.Count));
        foreach (List<int> component in graph.Components)
            open.AddRange(component);
    }

    /// <summary>Leaves each row pair as Z, or as Z and X, on one wire. Returns those wires.</summary>
    /// <param name="sorter">If not null, the wires off its path are freed first, and it undoes the rest.</param>
    public static int[] Run(
        Residual residual, CouplingGraph graph, GateSet gates, Elimination manner,
        PathSorter? sorter = null, CancellationToken cancellation = default)
    {
        residual.PairLoneRows();
        if (residual.Reserved.Count > 0 && !graph.IsComplete)
            ChooseLogicals(residual, graph, gates, manner);
        var eliminator = new Eliminator(residual, graph, gates, manner);
        if (sorter is not null)
            eliminator.Sort(sorter, gates, cancellation);
        bool merges = manner == Elimination.Prefixes && graph.IsComplete && gates.Has(GateClass.Cz);
        while (eliminator.waiting.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            if (merges && eliminator.open.Count > FewestWiresForPrefixes)
                eliminator.FreeNext();
            else if (graph.IsComplete)
                eliminator.FreeCheapest();
            else
                eliminator.FreeOutermost();
        }
        return eliminator.ends;
    }

    // The outermost wires are freed first, so an input among them needs a row pair. Any encoder supplies one.
    private static void ChooseLogicals(Residual residual, CouplingGraph graph, GateSet gates, Elimination manner)
    {
        int n = residual.Qubits, gatesBefore = residual.Applied.Count;
        IReadOnlyList<int> inputs = residual.Reserved;
        residual.Reserved = [];
        HashSet<int> spare = [.. Enumerable.Range(0, n).Except(Run(residual, graph, gates, manner))];
        foreach (int input in inputs.OrderByDescending(spare.Contains))
        {
            int wire = graph.Outwards(input).First(spare.Contains);
            spare.Remove(wire);
            residual.Add(new RowPair(Pauli.OnQubit(n, wire, Letter.Z), Pauli.OnQubit(n, wire, Letter.X), input));
        }
        residual.Rewind(gatesBefore);
    }

    private void Sort(PathSorter sorter, GateSet gates, CancellationToken cancellation)
    {
        open.Clear();
        open.AddRange(sorter.Path);
        HashSet<int> reached = [.. open];
        for (int next = 0; next < open.Count; next++)
            open.AddRange(graph.Neighbours(open[next]).FindAll(reached.Add));
        while (open.Count > sorter.Path.Length && waiting.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            FreeOutermost();
        }
        sorter.Sort(residual, waiting, gates, cancellation);
        nextReduction = -1;
    }

    private void FreeCheapest()
    {
        // Stabilizers go first, because each takes its wire out of the logical operators for free.
        bool stabilizer = waiting[0] < residual.Stabilizers;
        if (manner is Elimination.Shallow or Elimination.Sparse)
            open.Sort((a, b) => disentangler.CompareReady(b, a));
        if (stabilizer)
            Reduce(open);
        int rowPair = manner == Elimination.RowByRow ? waiting[0] : residual.Avoiding(Cheapest(stabilizer), open);
        List<int> support = open.FindAll(wire => residual[rowPair, wire] != 0);
        int root = stabilizer ? RootOfStabilizer(rowPair, support)
            : residual.Homes[rowPair] >= 0 ? residual.Homes[rowPair]
            : support.Find(wire => Cell.Rank(residual[rowPair, wire]) == 2);
        if (stabilizer || manner == Elimination.RowByRow)
            disentangler.AlongStar(rowPair, root, support);
        else
            disentangler.InTournament(rowPair, root, support);
        Settle(rowPair, root);
    }

    // The rows are taken in their order, and not multiplied again, because the gates so far have cleared the next ones.
    private void FreeNext()
    {
        int rowPair = waiting[0], root = residual.Homes[rowPair];
        if (waiting.Count == residual.Count)
            Reduce(open);
        int last = merger.Gather(rowPair, 0, open.Where(wire => wire != root));
        if (root < 0)
            root = rowPair < residual.Stabilizers ? RootOfStabilizer(rowPair, [last]) : last;
        if (last >= 0 && last != root)
            disentangler.ClearZ(rowPair, last, root);
        if ((last = merger.Gather(rowPair, 1, open.Where(wire => wire != root))) >= 0)
            disentangler.AlongStar(rowPair, root, [root, last]);
        Settle(rowPair, root);
    }

    private List<int> Cheapest(bool stabilizers)
    {
        int[] weights = residual.Weights(open);
        int lowest = int.MaxValue;
        List<int> rowPairs = waiting.FindAll(rowPair => rowPair < residual.Stabilizers == stabilizers);
        foreach (int rowPair in rowPairs)
            lowest = Math.Min(lowest, weights[rowPair]);
        return rowPairs.FindAll(rowPair => weights[rowPair] == lowest);
    }

    // On a pivot, the gates of the star change no other stabilizer on the other wires.
    private int RootOfStabilizer(int rowPair, List<int> support)
    {
        HashSet<int> taken = [.. residual.Reserved, .. residual.Homes];
        int root = open.Find(wire => !taken.Contains(wire)), fewest = int.MaxValue;
        foreach (int wire in support)
        {
            for (Letter axis = Letter.X; axis <= Letter.Y && !taken.Contains(wire); axis++)
            {
                int crossings = (int)axis == residual[rowPair, wire] ? int.MaxValue : residual.Crossings(wire, axis);
                if (crossings < fewest)
                    (root, fewest) = (wire, crossings);
            }
        }
        return root;
    }

    // The other open wires stay connected without the last one.
    private void FreeOutermost()
    {
        int root = open[^1], rowPair = residual.Homes.IndexOf(root);
        if (rowPair < 0 && waiting.TrueForAll(other => residual[other, root] == 0))
        {
            Close(root);
            return;
        }
        if (rowPair < 0 || residual.Stabilizers > 0)
        {
            List<int> inwards = graph.Outwards(root, closed);
            inwards.Reverse();
            Reduce(inwards);
            rowPair = rowPair >= 0 ? rowPair
                : residual.Avoiding(waiting.FindAll(other => residual.Homes[other] < 0), inwards);
        }
        disentangler.AlongTree(
            rowPair, graph.Tree(root, wire => residual[rowPair, wire] != 0, closed), manner == Elimination.RowByRow);
        Settle(rowPair, root);
    }

    private void Reduce(List<int> wires)
    {
        int always = manner == Elimination.Shallow ? AlwaysReducedIfShallow : AlwaysReduced;
        if (waiting[0] >= residual.Stabilizers || manner == Elimination.Sparse
            || wires.Count > always && residual.Applied.Count < nextReduction)
            return;
        // What the first one takes depends on the given generators, and says nothing about the later ones.
        int products = residual.Reduce(wires, ends);
        nextReduction = residual.Applied.Count + (nextReduction < 0 ? 0 : Math.Max(0, products - 4) * wires.Count / 32);
    }

    private void Settle(int rowPair, int wire)
    {
        if (Cell.Clifford(residual[rowPair, wire]) is { IsIdentity: false } gate)
            residual.Apply(new Operation(gate.Inverse, wire));

        // Any other row has Z here at most, and may be multiplied by this row pair's.
        int cell = residual[rowPair, wire];
        residual.Column(2 * wire + 1).Clear();
        residual[rowPair, wire] = cell;
        ends[rowPair] = wire;
        waiting.Remove(rowPair);
        Close(wire);
    }

    private void Close(int wire)
    {
        closed[wire] = true;
        open.Remove(wire);
    }
}
