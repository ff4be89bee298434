using CliffordCnf.Heuristics.Beams;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>One way to run a beam.</summary>
/// <param name="Counted">What it keeps low. <see cref="Metric.Depth"/> has no beam of its own.</param>
/// <param name="Weights">How it scores positions.</param>
/// <param name="Completed">Whether it works on the <see cref="Drafter.Completed"/> problem.</param>
internal sealed record BeamStyle(Metric Counted, Weights Weights, bool Completed)
{
    // Beyond this, a beam that counts every gate does no better than tidying a circuit of few two-qubit gates.
    private const int MostQubitsForGates = 12;

    /// <summary>The styles worth trying on a problem, given some solution.</summary>
    public static List<BeamStyle> For(Drafter drafter, Solution solution)
    {
        Problem problem = drafter.Problem;
        List<BeamStyle> styles = For(problem, completed: false);
        // On a graph, a wire without a full row pair of its own is hard to close.
        bool lacksRowPairs =
            problem is { FixesRows: true, IsUnitary: false } or { Inputs: not null, To.Tracked.Count: 0 };
        if (problem.From is not null || lacksRowPairs && !drafter.CouplingGraph.IsComplete)
        {
            styles.RemoveAll(style => lacksRowPairs && !drafter.CouplingGraph.IsComplete && style.Weights.Focus > 0);
            styles.AddRange(For(drafter.Completed(solution).Problem, completed: true));
        }
        return styles;
    }

    /// <summary>About how many cells are read to expand one position.</summary>
    public long Effort(Drafter drafter)
    {
        long n = drafter.Problem.Qubits, moves =
            drafter.CouplingGraph.Links * CellMove.Classes(drafter.Problem.Gates).Length;
        moves = Counted == Metric.Gates ? 8 * moves
            : Weights.Focus > 0 ? moves / 3
            : Completed || drafter.Problem.IsUnitary ? 2 * moves : moves;
        return moves * (n + 4) + (drafter.CouplingGraph.IsComplete ? 10 : 20) * n * n + 400;
    }

    private static List<BeamStyle> For(Problem problem, bool completed)
    {
        var styles = new List<BeamStyle>();
        if (problem.Metrics.Take(2).Any(metric => metric is Metric.Gates or Metric.Depth)
            && problem.Qubits <= MostQubitsForGates && problem.From is null)
            styles.Add(Counting(Metric.Gates).First(style => style.Weights.Focus == 0));
        if (problem.Metrics[0] is Metric.Depth or Metric.TwoQubitDepth)
            styles.AddRange(Counting(Metric.TwoQubitDepth));
        // On a graph the gates for one wire after another overlap in time, so few gates are shallow too.
        if (problem.Metrics[0] != Metric.TwoQubitDepth || problem.MaxTwoQubit is not null
            || !problem.Coupling.LinksAllPairs)
            styles.AddRange(Counting(Metric.TwoQubit));
        return styles;

        IEnumerable<BeamStyle> Counting(Metric metric) => Weights.For(problem, metric == Metric.TwoQubitDepth)
            .Select(weights => new BeamStyle(metric, weights, completed));
    }
}
