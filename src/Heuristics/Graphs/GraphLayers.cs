using System.Runtime.CompilerServices;
using CliffordCnf.Heuristics.Beams;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Graphs;

/// <summary>
/// A beam search for few two-qubit layers that undo a graph state. Each position tries several greedy layers, in which
/// the vertices of highest degree choose their gates first.
/// </summary>
internal static class GraphLayers
{
    private const int Tries = 6, Patience = 3;

    /// <summary>
    /// By degree, what a vertex adds to the score. It is convex, since the busiest vertex sets the depth.
    /// </summary>
    public static float[] Scores(int vertices, double power) =>
        [.. Enumerable.Range(0, vertices + 2).Select(degree => (float)Math.Pow(degree, power))];

    /// <summary>Adds the gates that undo the state, or that bring it as near to that as the search came.</summary>
    /// <param name="layers">How many layers to try at each depth.</param>
    public static void Undo(GraphState root, int layers, Random random, EffortMeter meter, List<Operation> log)
    {
        int size = root.Graph.Vertices;
        layers = Math.Clamp(layers, 1, 100_000_000 / (size * (size / 8 + 16) + 400));
        var free = new FreeMoves(size, meter);
        List<Node> beam = [new Node(root, null)];
        Node best = beam[0];
        for (int idle = 0; idle < Patience && !best.State.IsUndone; idle++)
        {
            beam = [.. Enumerable.Range(0, layers).Select(index => Child(beam[index % beam.Count]))
                .OrderBy(node => node.State.Graph.Score).DistinctBy(node => node.State.Graph.Hash())
                .Take(1 + layers / Tries)];
            if (best.Moves is null || beam[0].State.IsUndone
                || beam[0].State.Graph.Score < best.State.Graph.Score - 1e-3)
                (best, idle) = (beam[0], -1);
        }

        GraphState recorded = root.Clone(log);
        foreach ((int depth, int seed) in MoveChain<int>.ToList(best.Moves).Index())
            Take(recorded, seed, depth == 0);

        Node Child(Node parent)
        {
            Node child = new(parent.State.Clone(), new(parent.Moves, random.Next()));
            Take(child.State, child.Moves!.Last, parent.Moves is null);
            return child;
        }

        // The first level has no gates: it draws the pivots.
        void Take(GraphState state, int seed, bool isFirst)
        {
            if (!isFirst)
                Layer(state, new Random(seed));
            free.Everywhere(state, isFirst ? float.MaxValue / 2 : 0, (uint)seed);
            meter.Add(2000 + size * size * (2L + size / 64) / 2 + 40L * state.Graph.Edges);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Layer(GraphState state, Random random)
    {
        Graph graph = state.Graph;
        List<int> idle = [.. Enumerable.Range(0, graph.Vertices)
            .Where(vertex => state.IsWire(vertex) && graph.Degree(vertex) > 0)
            .OrderBy(vertex => graph.Degree(vertex) + 3 * random.NextSingle())];
        while (idle.Count > 1)
        {
            int a = idle[^1], mostRemoved = 1;
            idle.RemoveAt(idle.Count - 1);
            (GraphMove Move, float Change) best = (default, 0);
            foreach (int b in idle)
            {
                bool joined = graph.Joins(a, b);
                int common = graph.Common(a, b);
                if (joined)
                    Try(new GraphMove(a, b, Adds: false, Toggles: true), common);
                for (int turn = 0; turn < 2 && common > 0; turn++)
                {
                    // Scoring takes a degree's time, so only those that remove nearly the most edges are scored.
                    (int into, int from) = turn == 0 ? (a, b) : (b, a);
                    int removed = 2 * common + (joined ? 2 : 0) - graph.Degree(from);
                    mostRemoved = Math.Max(mostRemoved, removed);
                    if (removed >= mostRemoved - 2)
                        Try(new GraphMove(into, from, Adds: true, Toggles: joined), common);
                }
            }
            if (best.Change < 0)
            {
                state.Apply(best.Move);
                idle.Remove(best.Move.A + best.Move.B - a);
            }

            void Try(GraphMove move, int common)
            {
                float change = move.Change(graph, common) * (1 + 0.2f * random.NextSingle());
                best = change < best.Change ? (move, change) : best;
            }
        }
    }

    private sealed record Node(GraphState State, MoveChain<int>? Moves);
}
