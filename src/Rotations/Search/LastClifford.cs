using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Rotations.Circuits;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Rotations.Search;

/// <summary>Ends a tour that has done all its rotations, by the methods for a Clifford alone.</summary>
internal static class LastClifford
{
    // About what those methods take for their first circuit, and what one elimination takes for each pair of wires.
    private const long FirstCircuitEffort = 20_000_000, EffortPerPair = 4000;

    /// <summary>The moves that bring each axis of the end onto its wire; null if the graph allows none.</summary>
    /// <param name="letterOf">The letter that an axis of the end has on a wire now.</param>
    public static TourStep[]? Moves(Func<int, int, Letter> letterOf, TourRules rules, EffortMeter meter)
    {
        int n = rules.Wires;
        Pauli[] rows = [.. Enumerable.Range(0, 2 * n).Select(row =>
            Pauli.FromLetters(n, wire => letterOf(TourStep.Axis(row % n, row < n ? Letter.X : Letter.Z), wire)))];
        if (rows.Index().All(row => row.Item.Support().SequenceEqual([row.Index % n])))
            return [];
        var problem = new Problem(Target.OfUnitary(new Tableau(n, rows).Inverse(), Match.Unitary))
        {
            Permute = rules.Ending == TourEnd.Permuted,
            Metrics = [rules.DepthFirst ? Metric.TwoQubitDepth : Metric.TwoQubit],
            Coupling = rules.Graph is not { } graph ? Coupling.AllPairs(n)
                : new(n, Enumerable.Range(0, n).SelectMany(graph.Neighbours, (a, b) => (a, b))),
        };

        // After a brief search, one elimination must do.
        bool isBrief = meter.Spent < FirstCircuitEffort;
        meter.Add(EffortPerPair * n * n + (isBrief ? 0 : FirstCircuitEffort));
        Solution? found = isBrief
            ? Drafter.Of(problem)?.Draft(Elimination.Greedy)
            : Heuristic.First(problem, HeuristicKind.Auto);
        return found is null || FirstLayer.Find(problem, found) is not { } layer ? null
            : Stripping.StepsOf(
                new Circuit(n, [.. layer.Select((gate, wire) => new Operation(gate, wire)),
                    .. found.Circuit.Operations]));
    }
}
