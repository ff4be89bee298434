using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Rotations.Circuits;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Rotations.Search;

/// <summary>Ends a tour that has done all its rotations, by the methods for a Clifford alone.</summary>
internal static class LastClifford
{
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
        };
        if (rules.Graph is { } graph)
            problem = problem with
            {
                Coupling = new(n, Enumerable.Range(0, n).SelectMany(graph.Neighbours, (a, b) => (a, b))),
            };
        meter.Add(20_000L * n * n);
        return Heuristic.First(problem.Normalised(), HeuristicKind.Auto) is { } found ? Stripping.StepsOf(found.Circuit) : null;
    }
}
