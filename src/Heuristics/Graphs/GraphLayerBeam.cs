using System.Runtime.CompilerServices;
using CliffordCnf.Problems;

namespace CliffordCnf.Heuristics.Graphs;

/// <summary>
/// The beam for few two-qubit layers on a graph state. Each position tries several greedy layers, in which the vertices
/// of highest degree choose their gates first. Its score is convex, since the busiest vertex sets the depth.
/// </summary>
/// <param name="layers">How many layers to try at each depth.</param>
internal sealed class GraphLayerBeam(Attempt attempt, int layers, double power)
    : GraphBeam(attempt, 1 + layers / Tries, Tries, degree => Math.Pow(degree, power))
{
    private const int Tries = 6;

    public static Solution Draft(Attempt attempt) => attempt.Draft(Elimination.Prefixes, residual =>
        new GraphLayerBeam(attempt, States(attempt), attempt.Between(1.2, 2.7)) { Patience = 3 }.Undo(residual));

    protected override void Expand(GraphState position, float score)
    {
        for (int count = Level == 0 ? layers : Math.Min(layers, Tries); count > 0; count--)
            Try(position);
    }

    protected override void Apply(GraphState state, GraphStep step, bool isFirst)
    {
        if (!isFirst)
            Layer(state, new Random(step.Seed));
        Pivoting.Everywhere(state, isFirst ? float.MaxValue / 2 : 0, (uint)step.Seed);
        int size = state.Graph.Vertices;
        Spend(2000 + size * size * (2L + size / 64) / 2 + 40L * state.Graph.Edges);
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
            (GraphGate Move, float Change) best = (default, 0);
            foreach (int b in idle)
            {
                bool joined = graph.Joins(a, b);
                int common = graph.Common(a, b);
                if (joined)
                    Weigh(new GraphGate(a, b, Adds: false, Toggles: true), common);
                for (int turn = 0; turn < 2 && common > 0; turn++)
                {
                    // Scoring takes a degree's time, so only those that remove nearly the most edges are scored.
                    (int into, int from) = turn == 0 ? (a, b) : (b, a);
                    int removed = 2 * common + (joined ? 2 : 0) - graph.Degree(from);
                    mostRemoved = Math.Max(mostRemoved, removed);
                    if (removed >= mostRemoved - 2)
                        Weigh(new GraphGate(into, from, Adds: true, Toggles: joined), common);
                }
            }
            if (best.Change < 0)
            {
                state.Apply(best.Move);
                idle.Remove(best.Move.A + best.Move.B - a);
            }

            void Weigh(GraphGate move, int common)
            {
                float change = move.Change(graph, common) * (1 + 0.2f * random.NextSingle());
                best = change < best.Change ? (move, change) : best;
            }
        }
    }
}
