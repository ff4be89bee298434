using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Layouts;

/// <summary>
/// A beam search that undoes the target by controlled Paulis on the edges of a few qubits, its <em>sites</em>, at their
/// own prices. Where the layout or the outputs are free, it starts from many orders of the outputs at once.
/// </summary>
internal sealed class WeightedBeam
{
    private const int MostMembers = 1 << 13, MostWidth = 200_000, MostDrafts = 12, CandidatesPerPlace = 4;

    // A draft is kept if it is within this of the cheapest, since the price leaves out some one-qubit gates.
    private const float Slack = 0.4f;

    // Gate 3 (a − 1) + (b − 1) keeps the letter a on its first operand and b on its second. Each undoes itself.
    private static readonly Gate[] Gates =
        Array.ConvertAll("xcx xcz xcy cx cz cy ycx ycz ycy".Split(' '), name => GateTable.Find(name)!);

    private static readonly byte[] Ends = [.. Gates.SelectMany(gate => Enumerable.Range(0, 16).Select(gate.Image))
        .Select(image => (byte)(((image & 3) != 0 ? 1 : 0) | (image > 3 ? 2 : 0)))];

    private readonly Problem problem;
    private readonly Device sites;
    private readonly SitePrices prices;
    private readonly uint[] target;

    /// <param name="problem">It is normalised, and the beam <see cref="Suits"/> it.</param>
    /// <param name="sites">The problem's own device, or a connected region if it chooses its layout.</param>
    public WeightedBeam(Problem problem, Device sites)
    {
        (this.problem, this.sites, prices) = (problem, sites, new SitePrices(sites, problem.Metrics));
        target = Array.ConvertAll(
            problem.To.AllRows().Rows(), row => (uint)row.X[0] | (uint)row.Z[0] << SupportScore.MostSites);
    }

    public static bool Suits(Problem problem) =>
        problem is { From: null, Gates.IsCxOnly: false, Qubits: > 2 and <= SupportScore.MostSites }
        && !problem.Metrics[0].IsDepth() && SupportScore.MembersOf(problem) <= MostMembers;

    /// <summary>The cheapest circuit of one search, finished; null if it found none.</summary>
    /// <param name="effort">About so many microseconds.</param>
    /// <param name="usual">The two-qubit gates of a known circuit. The search gives up well beyond them.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Solution? Search(long effort, int usual, Random random, CancellationToken cancellation)
    {
        bool hasGroup = problem.To.Group.Count > 0;
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        var score = new SupportScore(problem, prices.Trees, hasGroup ? Between(0.3, 0.6) : Between(0.6, 1));
        float greed = (float)(hasGroup ? Between(3, 8) : Between(0.5, 1.5));
        long perNode = 600 + (prices.Edges.Length + 6) * (120 + 3 * SupportScore.MembersOf(problem));
        int width = (int)Math.Clamp(1000 * effort / (usual + 2) / perNode, 2, MostWidth);

        var walk = new Levels(this, score, greed, cancellation);
        walk.Begin(problem.Permute || problem.Device.ChoosesLayout
            ? OutputOrders.Of(problem.Qubits, width, walk.DistanceOf, random, cancellation)
            : [[.. Enumerable.Range(0, problem.Qubits)]]);
        for (int level = 0; level < usual + usual / 4 + 3 && !walk.IsOver; level++)
            walk.Advance(width);

        Solution? best = null;
        foreach (Solution draft in walk.Drafts())
            if (Finisher.TryFinish(problem, draft, out Solution? finished, out _)
                && (best is null || finished.Cost.Beats(best.Cost, problem.Metrics)))
                best = finished;
        return best;
    }

    /// <summary>The target's rows with output i on the site <c>order[i]</c>.</summary>
    private uint[] RowsOf(int[] order)
    {
        uint[] rows = new uint[target.Length];
        for (int row = 0; row < rows.Length; row++)
            for (int qubit = 0; qubit < order.Length; qubit++)
                rows[row] |= (target[row] >> qubit & (1u << SupportScore.MostSites | 1)) << order[qubit];
        return rows;
    }

    /// <summary>By tracked operator, the mask of the site that it must start on, or 0.</summary>
    private uint[] HomesOf(int[] order)
    {
        IReadOnlyList<int>? wires = !problem.FixesRows ? problem.Inputs
            : problem is { Permute: true, Device.ChoosesLayout: true } ? null
            : [.. Enumerable.Range(0, order.Length)];
        return wires is null ? new uint[order.Length]
            : [.. wires.Select(wire => 1u << (problem.Device.ChoosesLayout ? order[wire] : wire))];
    }

    /// <summary>Names the sites as wires, so that the draft starts as the problem says.</summary>
    private Solution Draft(List<Operation> gates, int[] order, int[] inputs)
    {
        int n = order.Length;
        int[] siteOf = !problem.Device.ChoosesLayout ? [.. Enumerable.Range(0, n)] : problem.FixesRows ? inputs : order;
        int[] wireOf = Permutations.Inverse(siteOf);
        return new Solution(
            new Circuit(n, gates.ConvertAll(gate => gate.On(wireOf))),
            Array.ConvertAll(order, site => wireOf[site]),
            problem.Inputs ?? (problem.IsEncoder ? Array.ConvertAll(inputs, site => wireOf[site]) : []))
        {
            Device = problem.Device.ChoosesLayout
                ? sites.Whole!.On(Array.ConvertAll(siteOf, site => sites.Layout![site]))
                : null,
        };
    }

    // Move is 9 times an edge plus a gate. Root is the place of the outputs' order.
    private readonly record struct Node(int Parent, int Move, int Root, float Paid, ulong Frame);

    /// <summary>One search. Level d holds the rows that d gates leave of the target.</summary>
    private sealed class Levels(WeightedBeam beam, SupportScore score, float greed, CancellationToken cancellation)
    {
        private readonly int count = beam.target.Length;
        private readonly List<Node> nodes = [];
        private readonly List<(Node Last, int[] Inputs)> ends = [];

        // Two sets of rows with one key count as one. That can cost a better circuit, and nothing else.
        private readonly Dictionary<ulong, float> met = [];
        private List<int[]> orders = [];
        private List<uint[]> homes = [];
        private uint[] rows = [];
        private int first;
        private float ceiling = float.MaxValue;

        public bool IsOver => first == nodes.Count;

        public float DistanceOf(int[] order)
        {
            score.List(beam.RowsOf(order), beam.HomesOf(order));
            return score.Sum;
        }

        public void Begin(List<int[]> roots)
        {
            (orders, homes, rows) = (roots, roots.ConvertAll(beam.HomesOf), new uint[roots.Count * count]);
            for (int root = 0; root < roots.Count; root++)
            {
                beam.RowsOf(roots[root]).CopyTo(rows, nodes.Count * count);
                Admit(new Node(-1, 0, root, 0, SitePrices.LastFrame), rows.AsSpan(nodes.Count * count, count));
            }
        }

        public void Advance(int width)
        {
            int end = nodes.Count, moves = Gates.Length * beam.prices.Edges.Length;
            int[] candidates = Candidates(CandidatesPerPlace * width, moves);
            uint[] next = new uint[Math.Min(width, candidates.Length) * count];
            for (int place = 0; place < candidates.Length && nodes.Count - end < width; place++)
            {
                cancellation.ThrowIfCancellationRequested();
                (int local, int move) = Math.DivRem(candidates[place], moves);
                Node parent = nodes[first + local];
                (float price, ulong frame) = PriceOf(move, parent.Frame);
                Span<uint> child = next.AsSpan((nodes.Count - end) * count, count);
                Apply(OperationOf(move), rows.AsSpan(local * count, count), child);
                Admit(new Node(first + local, move, parent.Root, parent.Paid + price, frame), child);
            }
            (first, rows) = (end, next);
        }

        public IEnumerable<Solution> Drafts()
        {
            foreach ((Node last, int[] inputs) in ends.Where(end => end.Last.Paid <= ceiling)
                .OrderBy(end => end.Last.Paid).Take(MostDrafts))
            {
                List<Operation> gates = [];
                for (Node node = last; node.Parent >= 0; node = nodes[node.Parent])
                    gates.Add(OperationOf(node.Move));
                yield return beam.Draft(gates, orders[last.Root], inputs);
            }
        }

        private static void Apply(Operation operation, ReadOnlySpan<uint> before, Span<uint> after)
        {
            (Gate gate, int a, int b) = operation;
            for (int row = 0; row < before.Length; row++)
            {
                int pattern = SupportScore.PatternOf(before[row], a, b);
                uint change = (uint)(pattern ^ gate.Image(pattern));
                after[row] = before[row] ^ Spread(change) << a ^ Spread(change >> 2) << b;
            }

            static uint Spread(uint letter) => (letter & 1) | (letter & 2) << SupportScore.MostSites - 1;
        }

        /// <summary>The best moves from the last level, each as node × moves + move.</summary>
        private int[] Candidates(int most, int moves)
        {
            float[] ranks = new float[2 * most + moves];
            int[] items = new int[ranks.Length];
            Span<float> changes = stackalloc float[Gates.Length];
            (int listed, float worst) = (0, float.MaxValue);
            for (int local = 0; first + local < nodes.Count; local++)
            {
                cancellation.ThrowIfCancellationRequested();
                Node node = nodes[first + local];
                score.List(rows.AsSpan(local * count, count), homes[node.Root]);
                for (int move = 0; move < moves; move++)
                {
                    (int edge, int gate) = Math.DivRem(move, Gates.Length);
                    if (gate == 0)
                        score.Changes(beam.prices.Edges[edge].A, beam.prices.Edges[edge].B, Ends, changes);
                    float rank = node.Paid + greed * score.Distance(score.Sum + changes[gate]);
                    if (rank < worst && PriceOf(move, node.Frame).Price is var price && rank + price < worst
                        && node.Paid + price <= ceiling)
                        (ranks[listed], items[listed++]) = (rank + price, local * moves + move);
                }
                if (listed < 2 * most)
                    continue;
                Array.Sort(ranks, items, 0, listed);
                (listed, worst) = (most, ranks[most - 1]);
            }
            Array.Sort(ranks, items, 0, listed);
            return items[..Math.Min(listed, most)];
        }

        private void Admit(Node node, ReadOnlySpan<uint> own)
        {
            score.List(own, homes[node.Root]);
            if (score.Inputs(beam.problem.Qubits) is { } inputs)
            {
                ends.Add((node, inputs));
                ceiling = Math.Min(ceiling, node.Paid + Slack);
            }
            else if (score.Key() is var key && !(met.TryGetValue(key, out float paid) && paid <= node.Paid))
            {
                met[key] = node.Paid;
                nodes.Add(node);
            }
        }

        private (float Price, ulong Frame) PriceOf(int move, ulong frame) =>
            beam.prices.Of(move / 9, 1 + move % 9 / 3, 1 + move % 3, frame);

        private Operation OperationOf(int move) =>
            new(Gates[move % 9], beam.prices.Edges[move / 9].A, beam.prices.Edges[move / 9].B);
    }
}
