using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>Applies the gates that bring one row pair onto one wire.</summary>
internal sealed class Disentangler(Residual residual, GateSet gates)
{
    private readonly MoveTable?[] tables = new MoveTable?[3];

    // The two-qubit depth on each wire so far. Taking the earliest wires first keeps the circuit shallow.
    private readonly int[] ready = new int[residual.Qubits];

    /// <summary>Orders wires by the depth that they have reached, the earliest first.</summary>
    public int CompareReady(int a, int b) => ready[a] != ready[b] ? ready[a] - ready[b] : a - b;

    /// <summary>Along a tree, the Z row first. The X row goes with it where that is no dearer.</summary>
    public void AlongTree(int rowPair, List<(int Child, int Parent)> tree, bool rowByRow)
    {
        MoveTable one = Table(MoveTable.Aim.ClearZ), both = Table(MoveTable.Aim.Clear);
        bool[] carriesMore = new bool[residual.Qubits];
        foreach ((int child, int parent) in tree)
        {
            int cells = Cells(rowPair, child, parent);
            bool together = !rowByRow && !carriesMore[child] && both.Distance(cells) <= one.Distance(cells) + 1;
            Follow(together ? both : one, rowPair, child, parent);
            carriesMore[parent] |= carriesMore[child] || residual[rowPair, child] != 0;
        }
        foreach ((int child, int parent) in tree)
            Follow(both, rowPair, child, parent);
    }

    /// <summary>Moves the Z row's letter from one wire to another.</summary>
    public void ClearZ(int rowPair, int from, int to) => Follow(Table(MoveTable.Aim.ClearZ), rowPair, from, to);

    /// <summary>Every wire straight into the root.</summary>
    public void AlongStar(int rowPair, int root, List<int> support)
    {
        // A root that the row misses is joined last, so that it is paid for once.
        int hub = (residual[rowPair, root] & 3) != 0 ? root : support.Find(wire => (residual[rowPair, wire] & 3) != 0);
        var tree = new List<(int, int)>();
        support.Sort(CompareReady);
        foreach (int wire in support)
            if (wire != hub && wire != root)
                tree.Add((wire, hub));
        if (hub != root)
            tree.Add((hub, root));
        AlongTree(rowPair, tree, rowByRow: true);
    }

    /// <summary>
    /// Both rows at once, with all pairs at hand: a gate turns two cells of rank 2 into cells of rank 1, and a gate
    /// clears each of those.
    /// </summary>
    public void InTournament(int rowPair, int root, List<int> support)
    {
        Comparer<int> byReady = Comparer<int>.Create(CompareReady);
        MoveTable clear = Table(MoveTable.Aim.Clear);
        List<int> full = support.FindAll(wire => Cell.Rank(residual[rowPair, wire]) == 2);
        full.Sort(CompareReady);
        int hub = full.Contains(root) ? root : full[^1];
        full.Remove(hub);
        for (int index = 0; index < full.Count; index += 2)
            Follow(Table(MoveTable.Aim.Split), rowPair, full[index], full[index + 1]);

        // One gate joins two cells of rank 1 if the same rows have a letter in both.
        for (int rows = 1; rows < 4; rows++)
        {
            List<int> queue = support.FindAll(
                wire => wire != hub && wire != root && Cell.Rows(residual[rowPair, wire]) == rows);
            queue.Sort(CompareReady);
            for (int next = 0; next < queue.Count; next++)
            {
                int child = queue[next], parent = ++next < queue.Count ? queue[next] : hub;
                Follow(clear, rowPair, child, parent);
                if (parent != hub)
                    queue.Insert(~queue.BinarySearch(next + 1, queue.Count - next - 1, parent, byReady), parent);
            }
        }
        if (hub != root)
            Follow(clear, rowPair, hub, root);
    }

    private MoveTable Table(MoveTable.Aim aim) => tables[(int)aim] ??= MoveTable.Of(gates, aim);

    private int Cells(int rowPair, int a, int b) => residual[rowPair, a] | residual[rowPair, b] << 4;

    // Of the moves that serve, the one that disturbs the fewest other rows on the child.
    private void Follow(MoveTable table, int rowPair, int child, int parent)
    {
        while (table.FirstMoves(Cells(rowPair, child, parent)) is [Move best, ..] moves)
        {
            int fewest = int.MaxValue;
            for (int index = 0; index < moves.Count && moves.Count > 1; index++)
            {
                int crossings = residual.Crossings(parent, moves[index].AxisB);
                if (crossings < fewest)
                    (best, fewest) = (moves[index], crossings);
            }
            residual.Apply(best with { A = child, B = parent });
            ready[child] = ready[parent] = Math.Max(ready[child], ready[parent]) + 1;
        }
    }
}
