using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.UnitaryClasses.Layers;

/// <summary>
/// Finds the fewest layers by walking for one number after another, from 0. Before each walk it deepens the table or
/// the list around the target, whichever is cheaper, for as long as that costs less than the walk would.
/// </summary>
internal sealed class LayerSearch
{
    // Listing the roots only drops paths that meet, so it counts as so many times its effort.
    private const double RootBias = 5;

    // Before anything grows, shares of that effort go to the walk. A path often turns up at the best roots, and what
    // the table's floors spare is known only by trying.
    private const double TrialShare = 0.1;
    private const int Trials = 3;

    // A longer task would keep its thread from the other engines, and the whole walk would take days.
    private const double MostEffortEach = 5e9;

    private readonly WalkStart start;
    private readonly LayerRules rules;
    private readonly LayerList around;
    private readonly LayerTable table;
    private readonly Pool<LayerSweeper> sweepers;
    private readonly Pool<LayerWalker> walkers;
    private readonly int mostDepth;

    // The openings of the roots, from the first on, that lead nowhere in the present number of layers.
    private int done;

    // The effort of an opening in the last trial, if nothing has changed since.
    private double? measured;

    public LayerSearch(WalkStart start, ClassOptions options)
    {
        (this.start, rules, mostDepth) = (start, new LayerRules(start.Space), options.MostDepth);
        around = new LayerList(rules, start.Position, () => Math.Min(options.RootBytes, 1L << 30));
        table = new LayerTable(rules, () => options.TableBytes, (options.Tables ?? new TableOptions()).BitsPerKey);
        (sweepers, walkers) = (new(() => new LayerSweeper(rules)), new(() => new LayerWalker(rules)));
    }

    /// <summary>No circuit has fewer layers. This is the number that is being walked.</summary>
    public int Length { get; private set; }

    /// <summary>The moves' numbers, once the batches have ended with a path.</summary>
    public int[]? Path { get; private set; }

    /// <summary>Whether the batches ended because the goal cannot be reached at all.</summary>
    public bool IsHopeless { get; private set; }

    /// <summary>The expected effort of what is being done now.</summary>
    public double Forecast { get; private set; }

    // The slots between the roots and the table.
    private int Gap => (Length - around.Depth) * rules.Width - table.Depth;

    private double EffortEach => measured ?? Efforts.Probe * Math.Max(1, Gap <= 1 ? 1
        : Math.Pow(rules.Layers(rules.Width), Gap / rules.Width) * rules.Layers(Gap % rules.Width) / rules.Layers(1));

    private double WalkEffort => (around.Openings(around.Depth) - done) * EffortEach;

    /// <summary>The search, which the caller may drop at any point. It gives up at a far too long walk.</summary>
    /// <param name="goesOn">Called with each lower bound on the layers. It returns whether to walk for it.</param>
    public IEnumerable<Batch> Run(Func<int, bool> goesOn)
    {
        Path = start.Space.IsGoal(start.Position) ? [] : null;
        while (Path is null && goesOn(++Length))
        {
            (done, measured) = (0, null);
            foreach (Batch batch in Prepare())
                yield return batch;
            // With a level that is empty, every class that can be reached was met in fewer layers.
            IsHopeless = Path is null && (around.Openings(around.Depth) == 0 || table.EndsBefore(Length));
            if (IsHopeless || Path is not null || EffortEach > MostEffortEach)
                yield break;
            Forecast = WalkEffort;
            yield return Walk(double.PositiveInfinity) with { Label = "walking" };
        }
    }

    private IEnumerable<Batch> Prepare()
    {
        while (Path is null)
        {
            double forTable = Gap > 1 && table.Depth < mostDepth ? table.NextEffort : double.PositiveInfinity;
            double forRoots = around.Depth + 1 < Length && around.Count(around.Depth) > 0 && !around.IsFull
                ? RootBias * around.NextEffort
                : double.PositiveInfinity;
            Forecast = Math.Min(forTable, forRoots);
            for (int trial = 0; trial < Trials && Path is null && Forecast < WalkEffort; trial++)
                if (TrialShare * Forecast > Math.Max(1e5, EffortEach) && EffortEach < MostEffortEach)
                    yield return Walk(TrialShare * Forecast);
            if (Path is not null || Forecast >= WalkEffort)
                yield break;
            int depth = around.Depth;
            foreach (Batch batch in forTable <= forRoots ? table.Grow(sweepers) : around.Deepen(sweepers))
                yield return batch with { Label = batch.Label ?? "listing the classes around the target" };
            (done, measured) = (around.Depth == depth ? done : 0, null);
        }
    }

    private Batch Walk(double mostEffort)
    {
        int first = done, end = around.Openings(around.Depth), size = Batch.ItemsPerTask(EffortEach);
        long spent = 0;
        Batch batch = Batch.Over(end - first, EffortEach, (from, to, cancellation) => walkers.Lend(walker =>
        {
            long before = walker.Effort;
            for (int run = first + from; run < first + to && Path is null; run += NodeQueue.Capacity)
                if (walker.Search(around, run, Math.Min(first + to, run + NodeQueue.Capacity), Length - around.Depth,
                    table, cancellation) is { } path)
                    Path = path;
            Interlocked.Add(ref spent, walker.Effort - before);
            return walker.Effort - before;
        }));
        return batch with
        {
            IsOver = () => Path is not null || spent >= mostEffort,
            Advanced = tasks =>
            {
                done = (int)Math.Min(end, first + (long)tasks * size);
                measured = (double)spent / (done - first);
            },
        };
    }
}
