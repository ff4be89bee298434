using CliffordCnf.Exact;

namespace CliffordCnf.UnitaryClasses.Lines;

/// <summary>Looks for a path on a line, for one length after another. It needs no table.</summary>
/// <param name="start">The target or its inverse. The search changes to the other whenever that was quicker.</param>
/// <param name="wires">The qubits along the line.</param>
/// <param name="nodesEach">The most positions that one task expands.</param>
internal sealed class LineSearch(WalkStart start, int[] wires, int nodesEach = 8000)
{
    // The newest positions are taken first, and so many at a time, so that few wait.
    private const int MostTasks = 256;

    /// <summary>Where <see cref="Path"/> begins.</summary>
    public WalkStart Start { get; private set; } = start;

    /// <summary>The moves' numbers, once a walk has found a path.</summary>
    public int[]? Path { get; private set; }

    /// <summary>The effort of the last walk, or of its part so far.</summary>
    public long Effort { get; private set; }

    /// <summary>Looks for a path of at most so many moves. The result is the same for any number of threads.</summary>
    public IEnumerable<Batch> Walk(int length) => Walk(Start, length, long.MaxValue);

    /// <summary>Repeats a walk that has failed from the other end, for as long as that is quicker.</summary>
    public IEnumerable<Batch> TryInverse(int length)
    {
        long direct = Effort;
        foreach (Batch batch in Walk(Start.Inverse, length, direct))
            yield return batch;
        (Start, Effort) = Effort < direct ? (Start.Inverse, Effort) : (Start, direct);
    }

    private IEnumerable<Batch> Walk(WalkStart from, int length, long mostEffort)
    {
        Stack<int[]> waiting = new([[]]);
        for (Effort = 0; waiting.Count > 0 && Path is null && Effort < mostEffort;)
        {
            int[][] tasks = new int[Math.Min(waiting.Count, MostTasks)][];
            for (int task = 0; task < tasks.Length; task++)
                tasks[task] = waiting.Pop();
            var walkers = new LineWalker?[tasks.Length];
            int[]?[] found = new int[tasks.Length][];
            bool isFound = false;
            yield return new Batch(tasks.Length, (task, _) =>
            {
                LineWalker walker = walkers[task] = new LineWalker(from.Space, wires, length, nodesEach);
                if ((found[task] = walker.Search(from.Position, tasks[task])) is not null)
                    isFound = true;
                return EffortOf(walker);
            })
            { IsOver = () => isFound };
            Path = Array.Find(found, path => path is not null);
            for (int task = tasks.Length - 1; task >= 0 && Path is null; task--)
            {
                Effort += EffortOf(walkers[task]!);
                for (int index = walkers[task]!.Left.Count - 1; index >= 0; index--)
                    waiting.Push(walkers[task]!.Left[index]);
            }
        }
    }

    private long EffortOf(LineWalker walker) => (walker.Nodes + 10L) * wires.Length * Efforts.LineWire;
}
