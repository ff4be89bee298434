using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// Decides "at most so many gates" without a solver: depth first from the target through inverse gates, into tables
/// of all that is near the start, and with the signs left to the end. A table only ever understates a distance, so it
/// cuts off no circuit, and a wider one may take its place at any time. Any number of threads may step at once.
/// </summary>
internal sealed class FewestGatesSearch
{
    // A wider table saves most of the visits that consult it, and each bound takes about five times as many as the
    // last. So it is begun before those visits have cost as much.
    private const double WideningPerVisit = 1.5;
    private const int FreeWidening = 5_000, WideningPerStep = 20_000;

    // A filter on longer runs of moves is made once the search has had so many visits for each run.
    private const int VisitsPerRun = 20;

    private readonly Lock gate = new();
    private readonly Perimeter[] perimeters;
    private readonly IEnumerator<int>?[] widenings;
    private readonly bool[] isTaken;
    private readonly PackedRows target;
    private readonly long[] consulted = new long[2];
    private volatile DescentRules rules;
    private volatile Operation[]? spare;

    public FewestGatesSearch(Problem problem, long mostBytes)
    {
        int n = problem.Qubits;
        PackedRows start = PackedRows.Of(problem.StartOn([]).Tracked);
        target = PackedRows.Of(problem.To.Tracked);
        var menu = new MoveMenu(problem.Device.Operations(), n);
        var gates = new GateGraph(
            Array.ConvertAll(menu.Moves, move => new PackedGate(move[0].Operation.Inverse)), n);
        PairGraph? pairs = problem.Gates.OnlyCzClass && n > 2 ? new PairGraph(n) : null;
        perimeters = pairs is null
            ? [new(start, gates, mostBytes)]
            : [new(start, gates, mostBytes / 2), new(start, pairs, mostBytes / 2)];
        (widenings, isTaken) = (new IEnumerator<int>?[perimeters.Length], new bool[perimeters.Length]);
        rules = new DescentRules(start, menu, new WordFilter(menu, 2), new PackedDemand(problem.Gates, n),
            new SignChoice(menu, problem.To.Tracked), gates, pairs);
    }

    /// <summary>It needs fixed rows at both ends, and qubits that are all alike.</summary>
    public static bool Suits(Problem problem) =>
        problem is { FixesRows: true, From: null, Permute: false, Symmetries.WiresAreAlike: true }
        && problem.Qubits <= PackedRows.MostQubits
        && problem.Device.Operations().Length <= WordFilter.MostMoves;

    public OpenBranches Begin(int gates)
    {
        int run = rules.Filter.LongestRun + 1;
        double runs = Math.Pow(rules.Menu.Moves.Length, run);
        if (run <= WordFilter.MostRun && runs <= WordFilter.MostRuns && VisitsPerRun * runs <= consulted.Sum())
            rules = rules with { Filter = new WordFilter(rules.Menu, run) };
        var open = new OpenBranches(gates, new Branch(target, rules.Signs.AtTarget, gates, default, []));
        if (spare is { } circuit && circuit.Length <= gates)
            open.Finish(circuit, []);
        return open;
    }

    /// <summary>
    /// Works for about a millisecond, and gives the rows visited; 0 if other threads have all the work.
    /// </summary>
    public long Advance(OpenBranches open)
    {
        if (TakeWidening() is >= 0 and int index)
            return Widen(index);
        if (open.Take() is not { } branch)
            return 0;
        var descent = new Descent(rules, perimeters[0].Table, perimeters[^1].Table, open.Gates)
        {
            WantsSpare = spare?.Length != open.Gates + 1,
        };
        Operation[]? found = descent.Explore(branch);
        if (descent.Spare is not null)
            spare = descent.Spare;
        open.Finish(found, descent.Postponed);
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
