using System.Numerics;
using System.Runtime.InteropServices;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Routes;

/// <summary>
/// The beam for a dense target on a connected graph of any width. A level frees one wire, by a plan of the
/// <see cref="Gatherer"/>. It chooses the wire, the row pair or product of stabilizers, and the row that goes first.
/// </summary>
/// <remarks>
/// The score is the weight paid, less a credit for each freed wire by its distance from a centre. That keeps the open
/// wires compact, with cycles and branches that shorten later trees. For a depth, their own depths are added.
/// </remarks>
internal sealed class TreeBeam : Beam<TreeBeam.Remainder, int>
{
    // Per position: so many wires are tried, each with the products of about so many stabilizers.
    private const int MostRoots = 8, Factors = 5;

    // The centre is the most central of so many wires.
    private const int Centres = 6;

    // What a plan frees, if it is not a row pair that has its number.
    private const int Product = -1, Nothing = -2;

    private readonly Gatherer gatherer;
    private readonly CouplingGraph graph;
    private readonly Random random;
    private readonly int[] kept, ready;
    private readonly byte[] cells;
    private readonly float[] credits;
    private readonly bool mindsDepth, isCxOnly;
    private List<Plan> offered = [], taken = [];
    private ulong visits;

    private TreeBeam(Attempt attempt, int n)
        : base(Math.Min(attempt.Size, Widest(n * (n / 2 + 400L), n)), attempt.Random.Next(), attempt.Meter, surplus: 1)
    {
        (gatherer, graph, random) = (new Gatherer(attempt), attempt.Drafter.CouplingGraph, attempt.Random);
        (kept, ready, cells) = (attempt.Drafter.Sorter?.Path ?? [], new int[n], new byte[n]);
        (mindsDepth, isCxOnly) = (attempt.Problem.Metrics[0].IsDepth(), attempt.Problem.Gates.IsCxOnly);

        // A later wire takes two trees for a row pair, and about half of one for a stabilizer.
        double perEdge = attempt.Between(0.04, 0.15) * (2 - 1.5 * attempt.Problem.To.Group.Count / n);
        credits = Array.ConvertAll(
            Enumerable.Range(0, Centres).Select(_ => graph.Distances(random.Next(n))).MinBy(edges => edges.Sum())!,
            edges => (float)(perEdge * edges));
    }

    public static double EffortPerGate(Problem problem) => problem.FixesRows ? 1000 : 20_000 + 200 * problem.Qubits;

    /// <summary>For a depth, most runs free only the wires off a long path, and leave the rest to its sort.</summary>
    public static IEnumerable<Solution> Drafts(Attempt attempt)
    {
        if (attempt.Problem.Metrics[0].IsDepth() && attempt.Random.Next(4) > 0)
            attempt = attempt with { Drafter = attempt.Drafter with { Sorter = PathSorter.AtRandom(attempt) } };
        return [attempt.Draft(Elimination.Greedy, residual => new TreeBeam(attempt, residual.Qubits).Undo(residual))];
    }

    protected override bool Advance()
    {
        (taken, offered) = (offered, []);
        return true;
    }

    protected override Remainder Take(Remainder parent, int choice, Remainder? spare)
    {
        Plan plan = taken[choice];
        var child = new Remainder(
            parent.Rows.CopyTo(spare?.Rows), [.. parent.Closed], [.. parent.Ends], new int[ready.Length], plan);
        Spend(1000 + graph.Qubits * graph.Qubits / 20 + plan.Steps.Length * (40 + graph.Qubits / 8));
        foreach ((int a, int b, Box box) in plan.Steps)
            foreach (Move move in box.Moves)
                child.Rows.Transform(move with { A = a, B = b });
        Deepen(parent.Ready, plan.Steps, child.Ready);
        int rowPair = plan.RowPair == Product ? Nearest(child, plan.Root, 1)[0] : plan.RowPair;
        if (rowPair != Nothing)
            child.Ends[rowPair] = plan.Root;
        child.Closed[plan.Root] = true;
        return child;
    }

    // Two plans hardly ever lead to the same rows.
    protected override ulong Hash(Remainder position) => ++visits;

    protected override float Score(Remainder position) =>
        Level + kept.Length == graph.Qubits || !position.Ends.Contains(-1) ? Done : -Level;

    protected override void Expand(Remainder position, float score)
    {
        (Residual rows, bool[] closed) = (position.Rows, position.Closed);
        int[] open = [.. Enumerable.Range(0, closed.Length).Where(wire => !closed[wire])];
        int[] homeless = [.. Enumerable.Range(rows.Stabilizers, rows.Count - rows.Stabilizers)
            .Where(rowPair => position.Ends[rowPair] < 0 && rows.Homes[rowPair] < 0)];
        bool hasStabilizers = position.Ends.AsSpan(0, rows.Stabilizers).Contains(-1);
        int[] roots = [.. gatherer.Leaves(kept is [] ? open[random.Next(open.Length)] : kept[0], closed, kept)
            .OrderByDescending(root => credits[root] + 0.2f * random.NextSingle())];
        Spend(60 * closed.Length);
        for (int index = 0; index < MostRoots && (index < roots.Length || !hasStabilizers); index++)
        {
            int root = roots[index % roots.Length], rowPair = rows.Homes.IndexOf(root);
            if (rowPair < 0 && rows.IsEmpty(root))
            {
                Array.Clear(cells);
                Try(position, root, Nothing);
                continue;
            }
            // The other rows are reduced too, and keep as near to the root as they can.
            int[] nearest = hasStabilizers ? Nearest(position, root, Factors) : [];
            if (rowPair < 0 && hasStabilizers)
                TryProducts(position, root, nearest);
            if (rowPair >= 0 || homeless.Length > 0)
                TryRowPair(position, root, rowPair >= 0 ? rowPair : homeless[random.Next(homeless.Length)]);
        }
    }

    private static void Deepen(int[] before, ReadOnlySpan<(int, int, Box)> steps, int[] after)
    {
        before.CopyTo(after.AsSpan());
        foreach ((int a, int b, Box box) in steps)
            after[a] = after[b] = Math.Max(after[a], after[b]) + box.Moves.Length;
    }

    // The elimination finds partners for lone rows and for reserved inputs.
    private void Undo(Residual residual)
    {
        if (residual.Reserved.Count > 0 || residual.Paired.IndexOf(false, residual.Stabilizers) >= 0)
            return;
        var root = new Remainder(residual.CopyTo(null), new bool[graph.Qubits],
            [.. Enumerable.Repeat(-1, residual.Count)], new int[graph.Qubits], null);
        Stack<Plan> plans = [];
        for (Plan? plan = Ends(root).First().Position.Last; plan is not null; plan = plan.Before)
            plans.Push(plan);
        foreach ((int a, int b, Box box) in plans.SelectMany(plan => plan.Steps))
            foreach (Move move in box.Moves)
                residual.Apply(move with { A = a, B = b });
    }

    // Brings the stabilizers into echelon form, and returns about so many that keep nearest to a wire.
    private int[] Nearest(Remainder position, int root, int count)
    {
        List<int> inwards = graph.Outwards(root, position.Closed);
        inwards.Reverse();
        Spend(1000 + 3L * inwards.Count * position.Rows.Reduce(inwards, position.Ends) + 150 * inwards.Count);
        return position.Rows.Avoiding(
            Enumerable.Range(0, position.Rows.Stabilizers).Where(row => position.Ends[row] < 0), inwards, count);
    }

    private void TryRowPair(Remainder position, int root, int rowPair)
    {
        byte[] given = position.Rows.Cells(rowPair);

        // Any two of the rows and their product will do. For CX gates alone, each must be of one type.
        for (int turn = 0; turn < (isCxOnly ? 2 : 3); turn++)
        {
            for (int wire = 0; wire < cells.Length; wire++)
            {
                int z = given[wire] & 3, x = given[wire] >> 2;
                cells[wire] = (byte)(turn == 0 ? z | x << 2 : turn == 1 ? x | z << 2 : z ^ x | x << 2);
            }
            Try(position, root, rowPair);
        }
    }

    // In the order of a Gray code.
    private void TryProducts(Remainder position, int root, int[] stabilizers)
    {
        byte[][] factors = Array.ConvertAll(stabilizers, position.Rows.Cells);
        byte[] product = new byte[cells.Length];
        for (int step = 1; step < 1 << factors.Length; step++)
        {
            byte[] factor = factors[BitOperations.TrailingZeroCount(step)];
            int letters = 0;
            for (int wire = 0; wire < cells.Length; wire++)
                letters |= cells[wire] = product[wire] ^= factor[wire];
            if (!isCxOnly || letters != (int)Letter.Y)
                Try(position, root, Product);
        }
    }

    private void Try(Remainder position, int root, int rowPair)
    {
        float paid = gatherer.Gather(cells, root, position.Closed) + (position.Last?.Paid ?? 0);
        Spend(100 + 3 * cells.Length + 40 * gatherer.Steps.Count);
        float credit = credits[root] + (position.Last?.Credit ?? 0), score = paid - (graph.Qubits - Level) * credit;
        if (mindsDepth)
        {
            Deepen(position.Ready, CollectionsMarshal.AsSpan(gatherer.Steps), ready);
            score = score / 2 - ready[root];
            for (int wire = 0; wire < ready.Length; wire++)
                score += position.Closed[wire] ? 0 : ready[wire];
        }
        if (score >= Limit)
            return;
        Offer(score, offered.Count);
        offered.Add(new Plan(position.Last, root, rowPair, [.. gatherer.Steps], paid, credit));
    }

    /// <summary>How a wire is freed, and the weight and the credit once it is.</summary>
    internal sealed record Plan(
        Plan? Before, int Root, int RowPair, (int Parent, int Child, Box Box)[] Steps, float Paid, float Credit);

    /// <param name="Ends">By row pair, its wire once it is freed, and until then −1.</param>
    /// <param name="Ready">By wire, the two-qubit depth so far.</param>
    internal sealed record Remainder(Residual Rows, bool[] Closed, int[] Ends, int[] Ready, Plan? Last);
}
