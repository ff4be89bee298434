using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// Decides "at most so many gates" without a solver: depth first from the target through inverse gates, into tables
/// of all that is near the start. A table only ever understates a distance, so it cuts off no circuit, and a wider one
/// may take its place at any time. Any number of threads may step at once.
/// </summary>
internal sealed class FewestGatesSearch
{
    // A wider table saves about nine tenths of the visits that consult it, and each bound takes ten times as many as
    // the last. So it is begun before those visits have cost as much.
    private const int WideningPerVisit = 5, FreeWidening = 5_000, WideningPerStep = 20_000;

    private readonly Lock gate = new();
    private readonly Perimeter[] perimeters;
    private readonly IEnumerator<int>?[] widenings;
    private readonly bool[] isTaken;
    private readonly PackedRows target;
    private readonly DescentRules rules;
    private readonly long[] consulted = new long[2];

    public FewestGatesSearch(Problem problem, long mostBytes)
    {
        int n = problem.Qubits;
        PackedRows start = PackedRows.Of(problem.StartOn([]).Tracked);
        target = PackedRows.Of(problem.To.Tracked);
        Operation[] menu = problem.Device.Operations();
        PackedGate[] inverses = Array.ConvertAll(menu, operation => new PackedGate(operation.Inverse));
        var gates = new GateGraph(Array.ConvertAll(menu, operation => new PackedGate(operation)), n);
        PairGraph? pairs = problem.Gates.OnlyCzClass && n > 2 ? new PairGraph(n) : null;
        perimeters = pairs is null
            ? [new(start, gates, mostBytes)]
            : [new(start, gates, mostBytes / 2), new(start, pairs, mostBytes / 2)];
        (widenings, isTaken) = (new IEnumerator<int>?[perimeters.Length], new bool[perimeters.Length]);
        rules = new DescentRules(start, inverses, new WordFilter(inverses, n),
            new PackedDemand(OneQubitDemand.Terms.Of(problem.Gates)), gates, pairs);
    }

    /// <summary>It needs fixed rows at both ends, and qubits that are all alike.</summary>
    public static bool Suits(Problem problem) =>
        problem is { FixesRows: true, From: null, Permute: false, Symmetries.WiresAreAlike: true }
        && problem.Qubits <= PackedRows.MostQubits
        && problem.Device.Operations().Length <= WordFilter.MostMoves;

    public OpenBranches Begin(int gates) => new(gates, new Branch(target, gates, 0, 0, []));

    /// <summary>
    /// Works for about a millisecond, and gives the rows visited; 0 if other threads have all the work.
    /// </summary>
    public long Advance(OpenBranches open)
    {
        if (TakeWidening() is >= 0 and int index)
            return Widen(index);
        if (open.Take() is not { } branch)
            return 0;
        var descent = new Descent(rules, perimeters[0].Table, perimeters[^1].Table);
        open.Finish(descent.Explore(branch), descent.Postponed);
        lock (gate)
        {
            consulted[0] += descent.Inside;
            consulted[1] += descent.Visits - descent.Inside;
        }
        return descent.Visits;
    }

    private int TakeWidening()
    {
        lock (gate)
        {
            for (int index = 0; index < perimeters.Length; index++)
            {
                if (isTaken[index])
                    continue;
                if (widenings[index] is null && perimeters[index].WideningCost <= FreeWidening
                    + WideningPerVisit * consulted[index])
                    widenings[index] = perimeters[index].Widen().GetEnumerator();
                if (isTaken[index] = widenings[index] is not null)
                    return index;
            }
            return -1;
        }
    }

    private long Widen(int index)
    {
        IEnumerator<int> widening = widenings[index]!;
        long visits = 1;
        bool goesOn = true;
        while (visits < WideningPerStep && (goesOn = widening.MoveNext()))
            visits += widening.Current;
        lock (gate)
            (widenings[index], isTaken[index]) = (goesOn ? widening : null, false);
        return visits;
    }
}
