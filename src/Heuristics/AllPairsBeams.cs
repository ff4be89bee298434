using CliffordCnf.Heuristics.Graphs;
using CliffordCnf.Heuristics.Rows;
using CliffordCnf.Heuristics.Sliced;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Heuristics;

/// <summary>Says which kinds of beam suit a problem on all pairs, and runs one of them.</summary>
internal static class AllPairsBeams
{
    // Echelon form leaves many stabilizers lighter than the dense score expects.
    private const int MostDenseStabilizers = 40;

    /// <summary>Whether the beams take a problem that needs no <see cref="Restriction"/>.</summary>
    public static bool Take(Problem problem) => problem.Gates.IsCxOnly
        ? problem.Coupling.IsUnrestricted && problem.From is null && (problem.IsUnitary || !problem.FixesRows)
        : problem.Coupling.LinksAllPairs && problem.Gates.Has(GateClass.Cz);

    public static IEnumerable<BeamKind> For(Problem problem)
    {
        int stabilizers = problem.To.Group.Count;
        if (problem.IsUnitary && problem.Qubits <= SlicedBeam.MostQubits)
            yield return BeamKind.Sliced;
        yield return BeamKind.SparseRows;
        if (!problem.IsUnitary && !problem.IsState && stabilizers <= MostDenseStabilizers)
            yield return BeamKind.DenseRows;
        if (4 * stabilizers >= problem.Qubits)
            yield return BeamKind.Graph;
        if (4 * stabilizers >= problem.Qubits && problem.Metrics[0].IsDepth())
            yield return BeamKind.GraphLayers;
    }

    /// <summary>A draft. Each call draws its own scores, so that equal widths look in other places.</summary>
    /// <param name="size">About how many times the effort of the narrowest beam to spend.</param>
    public static Solution Draft(
        BeamKind kind, Drafter drafter, double size, Random random, SharedJobs jobs, EffortMeter meter)
    {
        Problem problem = drafter.Problem;
        bool cxOnly = problem.Gates.IsCxOnly;
        double draw = random.NextDouble();
        if (kind == BeamKind.SparseRows)
        {
            Pauli[] light = LightGenerators.Of(problem.To.Group.Rows(), (int)Math.Min(size / 2 + 1, 30), random, meter);
            drafter = drafter with
            {
                Problem = problem with { To = problem.To with { Group = new Tableau(problem.Qubits, light) } },
            };
        }
        return drafter.Draft(Elimination.Prefixes, inverse: random.Next(2) == 0, residual =>
        {
            if (kind == BeamKind.Sliced)
                new SlicedBeam(cxOnly, 0.9 + 0.2 * draw, jobs, meter).Undo(residual, random);
            else if (kind == BeamKind.Graph)
                GraphUndoing.Apply(residual, GraphBeam.Scores(2 * residual.Qubits, 0.45 + 0.3 * draw),
                    (state, log) => GraphBeam.Undo(state, (int)size, random, meter, log));
            else if (kind == BeamKind.GraphLayers)
                GraphUndoing.Apply(residual, GraphLayers.Scores(2 * residual.Qubits, 1.2 + 1.5 * draw),
                    (state, log) => GraphLayers.Undo(state, (int)size, random, meter, log));
            else
                RowBeam.Undo(residual, new RowSettings(kind == BeamKind.SparseRows, cxOnly, size, 0.6 + 0.8 * draw),
                    random, meter);
            return [];
        });
    }
}
