using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using CliffordCnf.Peephole.Routes;
using CliffordCnf.Peephole.Subcircuits;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole;

/// <summary>
/// Improves a circuit pass by pass. Cheap windows go first; a pass that gains little raises the effort, which doubles
/// the sweeps and admits larger windows. With one thread the same calls give the same circuits.
/// </summary>
internal sealed class WindowSearch
{
    public const int FullEffort = 10;

    private const int ShortestSlice = 400, LongestSlice = 8000, InstructionsPerWire = 24, ShortestRun = 16;

    private readonly Terms terms;
    private readonly Pass pass;
    private readonly SubcircuitSolver subcircuits;
    private readonly Memo<ulong[][]> memo = new(capacity: 60_000);
    private readonly ConcurrentBag<RouteSearch> idle = [];
    private readonly Random random;
    private Schedule current;

    /// <param name="terms">The terms, which the circuit must already meet.</param>
    /// <param name="start">The circuit.</param>
    /// <param name="solve">Resynthesises the windows that are too wide for a search over routes.</param>
    /// <param name="inZero">Per wire, whether it is known to start in |0⟩. Null if none is.</param>
    public WindowSearch(
        Terms terms, Schedule start, WindowSolver solve, int threads = 1, int seed = 0, bool[]? inZero = null)
    {
        (this.terms, subcircuits, random) = (terms, new SubcircuitSolver(solve), new Random(seed));
        Restart(start);
        pass = new Pass(terms, inZero ?? new bool[terms.Qubits], threads) { Ceiling = terms.RaisesNone ? Cost : null };
    }

    /// <summary>The first circuit found at the lowest cost.</summary>
    public Schedule Best { get; private set; }

    public Cost Cost { get; private set; }

    /// <summary>From 0. Past <see cref="FullEffort"/>, more passes are unlikely to gain anything.</summary>
    public int Effort { get; private set; }

    public int Passes { get; private set; }

    /// <summary>Goes on from another circuit, and keeps what the caches know.</summary>
    [MemberNotNull(nameof(Best), nameof(current), nameof(Cost))]
    public void Restart(Schedule start)
    {
        (Best, current, Effort) = (start, start, 0);
        Cost = CostMeter.CostOf(start.Instructions, terms);
    }

    /// <summary>One pass of overlapping windows over the whole circuit.</summary>
    /// <param name="mostEffort">Bounds the time that the pass takes.</param>
    /// <param name="cancellation">Ends the pass early; what it has gained is kept.</param>
    public void Anneal(int mostEffort, CancellationToken cancellation)
    {
        Cost before = Cost;
        int effort = Math.Min(Effort, mostEffort);
        Run(EvenCuts(), races: true, annealer =>
        {
            annealer.Anneal(effort, 1 << effort);
            if (effort > 0 && !terms.Gates.IsCxOnly)
                annealer.Tidy(1 + (1 << effort) / 16);
        }, cancellation);
        Passes++;
        // On a long circuit some window always gains a gate, so only a fair share counts as progress.
        Metric first = terms.Metrics[0];
        int share = effort >= FullEffort ? 0 : before[first] / 100;
        if (before[first] - Cost[first] <= share && (effort > 0 || before.Gates - Cost.Gates <= before.Gates / 100))
            Effort++;
    }

    /// <summary>A pass that only clears one-qubit gates away.</summary>
    public void Tidy(CancellationToken cancellation) =>
        Run(EvenCuts(), races: true, annealer => annealer.Tidy(4), cancellation);

    /// <summary>
    /// Resynthesises each long run of Clifford gates in one piece, however many slices it would fill.
    /// </summary>
    public void ReplaceRuns(CancellationToken cancellation)
    {
        Instruction[] instructions = current.Instructions;
        List<int> cuts = [0];
        for (int start = 0, end; start < instructions.Length; start = end + 1)
        {
            end = Array.FindIndex(instructions, start, instruction => instruction.Gate is null) is >= 0 and int kept
                ? kept : instructions.Length;
            if (end - start >= Math.Max(ShortestRun, terms.Qubits))
                cuts.AddRange(start == 0 ? [end] : [start, end]);
        }
        if (cuts.Count == 1)
            return;
        if (cuts[^1] < instructions.Length)
            cuts.Add(instructions.Length);
        Run(cuts, races: false, annealer =>
        {
            if (Array.TrueForAll(annealer.Best.Instructions, instruction => instruction.Gate is not null))
                annealer.TryWhole(Effort);
        }, cancellation);
    }

    // The cuts move from pass to pass, so that no two gates are parted for good. What stands before the first gate
    // or after the last has a slice of its own, which keeps final measurements final.
    private List<int> EvenCuts()
    {
        Instruction[] instructions = current.Instructions;
        int first = Array.FindIndex(instructions, instruction => instruction.IsGate);
        int end = Array.FindLastIndex(instructions, instruction => instruction.IsGate) + 1;
        int size = Math.Clamp(InstructionsPerWire * terms.Qubits, ShortestSlice, LongestSlice);
        List<int> cuts = first > 0 ? [0, first] : [0];
        if (end - first > size + size / 2)
            for (int cut = first + random.Next(size / 4, size + size / 4); cut < end - size / 4; cut += size)
                cuts.Add(cut);
        return end > 0 && end < instructions.Length ? [.. cuts, end, instructions.Length]
            : [.. cuts, instructions.Length];
    }

    private void Run(List<int> cuts, bool races, Action<Annealer> work, CancellationToken cancellation)
    {
        int seed = random.Next();
        current = pass.Run(current, cuts, (slice, job) =>
        {
            if (cancellation.IsCancellationRequested)
                return slice;
            RouteSearch routes = idle.TryTake(out RouteSearch? spare) ? spare : new RouteSearch(terms, memo);
            var annealer = new Annealer(slice, routes, subcircuits, new Random(seed ^ job * 1_000_003), cancellation);
            work(annealer);
            idle.Add(routes);
            return annealer.Best;
        }, races);
        if (CostMeter.CostOf(current.Instructions, terms) is var cost && cost.Beats(Cost, terms.Metrics))
            (Best, Cost) = (current, cost);
    }
}
