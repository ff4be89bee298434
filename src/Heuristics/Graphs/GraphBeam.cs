using System.Runtime.CompilerServices;
using CliffordCnf.Heuristics.Beams;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Graphs;

/// <summary>
/// A beam search for few two-qubit gates that removes the edges of a graph state. It starts from many random choices of
/// pivots, and follows each gate with <see cref="FreeMoves"/>.
/// </summary>
internal static class GraphBeam
{
    private const int Children = 2, Patience = 12;
    private const float Noise = 0.3f, AnyLoss = 1e4f;

    /// <summary>
    /// By degree, what a vertex adds to the score. It is concave, so that light vertices are freed first.
    /// </summary>
    public static float[] Scores(int vertices, double power) => [.. Enumerable.Range(0, vertices + 2)
        .Select(degree => (float)(4 * Math.Pow(degree / 4.0, power) / power))];

    /// <summary>Adds the gates that undo the state, or that bring it as near to that as the search came.</summary>
    public static void Undo(GraphState root, int width, Random random, EffortMeter meter, List<Operation> log)
    {
        int size = root.Graph.Vertices;
        width = Math.Clamp(width, 1, 40_000_000 / (size * (size / 8 + 16) + 400));
        var free = new FreeMoves(size, meter);
        var offers = new BestMoves<GraphMove>(width == 1 ? 1 : Children);
        List<Node> beam = [.. Enumerable.Range(0, width).Select(_ => Child(new Node(root, null), null))];
        Node best = beam.MinBy(node => node.State.Graph.Score)!;
        for (int idle = 0; idle < Patience && beam.Count > 0 && !best.State.IsUndone; idle++)
        {
            // Each position has few children, or the beam would fill with one position's moves in every order.
            List<Node> children = [];
            foreach (Node parent in beam)
            {
                meter.Add(4 * size + Offer(parent.State, offers, random) * (12 + size / 48));
                children.AddRange(offers.Drain().Select(offer => Child(parent, offer.Move)));
            }
            beam = [.. children.OrderBy(node => node.State.Graph.Score).DistinctBy(node => node.State.Graph.Hash())
                .Take(width)];
            if ((beam.Find(node => node.State.IsUndone) ?? beam.FirstOrDefault()) is { } first
                && (first.State.IsUndone || first.State.Graph.Score < best.State.Graph.Score - 1e-3))
                (best, idle) = (first, -1);
        }

        GraphState recorded = root.Clone(log);
        foreach ((GraphMove? move, uint seed) in MoveChain<(GraphMove?, uint)>.ToList(best.Moves))
            Take(recorded, move, seed);

        Node Child(Node parent, GraphMove? move)
        {
            Node child = new(parent.State.Clone(), new(parent.Moves, (move, (uint)random.Next())));
            Take(child.State, move, child.Moves!.Last.Seed);
            meter.Add(400 + size * 12 + 6 * child.State.Graph.Edges);
            return child;
        }

        void Take(GraphState state, GraphMove? move, uint seed)
        {
            if (move is not { } gate)
            {
                free.Everywhere(state, AnyLoss, seed);
                return;
            }
            state.Apply(gate);
            free.After(state, gate, seed);
        }
    }

    // Returns a count of the pairs and neighbours that it looked at.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long Offer(GraphState state, BestMoves<GraphMove> offers, Random random)
    {
        Graph graph = state.Graph;

        // A leaf takes one gate whenever it goes, so no other order is tried.
        for (int a = 0; a < graph.Vertices; a++)
        {
            if (graph.Degree(a) != 1 || !state.IsWire(a))
                continue;
            foreach (int b in graph.Neighbours(a))
            {
                if (!state.IsWire(b))
                    continue;
                Add(new GraphMove(a, b, Adds: false, Toggles: true), 0);
                return 0;
            }
        }

        // With one common neighbour, adding gains no more than removing an edge, but a reference's edge goes no other
        // way.
        bool needsTwo = state.References == 0;
        long looked = 0;
        Span<ulong> near = stackalloc ulong[Pauli.WordsFor(graph.Vertices)], once = stackalloc ulong[near.Length];
        for (int a = 1; a < graph.Vertices; a++)
        {
            if (graph.Degree(a) == 0 || !state.IsWire(a))
                continue;
            graph.Row(a).CopyTo(near);
            once.Fill(needsTwo ? 0 : ulong.MaxValue);
            foreach (int between in graph.Neighbours(a))
            {
                ReadOnlySpan<ulong> row = graph.Row(between);
                for (int word = 0; word <= a >> 6; word++)
                    (near[word], once[word]) = (near[word] | once[word] & row[word], once[word] | row[word]);
            }
            looked += graph.Degree(a);
            foreach (int b in new SetBits(near))
            {
                if (b >= a)
                    break;
                looked++;
                bool joined = graph.Joins(a, b);
                int common = graph.Common(a, b);
                if (!state.IsWire(b))
                    continue;
                if (joined)
                    Add(new GraphMove(a, b, Adds: false, Toggles: true), common);
                for (int turn = 0; turn < 2 && common > 0; turn++)
                {
                    (int into, int from) = turn == 0 ? (a, b) : (b, a);
                    if (2 * common + (joined ? 2 : 0) + 1 >= graph.Degree(from))
                        Add(new GraphMove(into, from, Adds: true, Toggles: joined), common);
                }
            }
        }
        return looked;

        void Add(GraphMove move, int common)
        {
            if (move.Change(graph, common) is var score && score < offers.Limit)
                offers.Add(score + Noise * random.NextSingle(), 0, move);
        }
    }

    private sealed record Node(GraphState State, MoveChain<(GraphMove? Move, uint Seed)>? Moves);
}
