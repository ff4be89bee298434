using System.Runtime.CompilerServices;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Graphs;

/// <summary>
/// The beam for few two-qubit gates on a graph state. Its score is concave in the degrees, so that light vertices are
/// freed first.
/// </summary>
internal sealed class GraphCountBeam(Attempt attempt, int width, double power)
    : GraphBeam(attempt, width, Children, degree => 4 * Math.Pow(degree / 4.0, power) / power)
{
    // Each position has few children, or the beam would fill with one position's gates in every order.
    private const int Children = 2;
    private const float Noise = 0.3f, AnyLoss = 1e4f;

    private readonly Shortlist<GraphGate> gates = new(width == 1 ? 1 : Children);
    private readonly List<GraphGate> best = [];

    public static Solution Draft(Attempt attempt) => attempt.Draft(Elimination.Prefixes, residual =>
        new GraphCountBeam(attempt, States(attempt), attempt.Between(0.45, 0.75)) { Patience = 12 }.Undo(residual));

    protected override void Expand(GraphState position, float score)
    {
        for (int count = 0; count < Width && Level == 0; count++)
            Try(position);
        if (Level == 0)
            return;
        Spend(4 * position.Graph.Vertices + ListGates(position) * (12 + position.Graph.Vertices / 48));
        foreach (GraphGate gate in gates.Drain(best))
            Try(position, gate);
    }

    protected override void Apply(GraphState state, GraphStep step, bool isFirst)
    {
        Spend(400 + 12 * state.Graph.Vertices + 6 * state.Graph.Edges);
        if (isFirst)
        {
            Pivoting.Everywhere(state, AnyLoss, (uint)step.Seed);
            return;
        }
        state.Apply(step.Gate);
        Pivoting.After(state, step.Gate, (uint)step.Seed);
    }

    // Returns a count of the pairs and neighbours that it looked at.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long ListGates(GraphState state)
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
                Add(new GraphGate(a, b, Adds: false, Toggles: true), 0);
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
                    Add(new GraphGate(a, b, Adds: false, Toggles: true), common);
                for (int turn = 0; turn < 2 && common > 0; turn++)
                {
                    (int into, int from) = turn == 0 ? (a, b) : (b, a);
                    if (2 * common + (joined ? 2 : 0) + 1 >= graph.Degree(from))
                        Add(new GraphGate(into, from, Adds: true, Toggles: joined), common);
                }
            }
        }
        return looked;

        void Add(GraphGate move, int common)
        {
            if (move.Change(graph, common) is var score && score < gates.Limit)
                gates.Offer(score + Noise * Random.NextSingle(), move);
        }
    }
}
