using CliffordCnf.Heuristics.Rows;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>
/// Turns a gate within a code into a unitary near the identity. Light logical operators span a subsystem. The unitary
/// applies the gate to that, and leaves alone all that commutes with it.
/// </summary>
internal static class LogicalGate
{
    private const int Forms = 12;

    /// <summary>Whether start and target are one code, each with all its logical operators.</summary>
    public static bool Is(Problem problem) => problem is { From: { Group.Count: > 0, Tracked.Count: > 0 } start }
        && !problem.IsDiagonalisation && start.Tracked.Count == 2 * (problem.Qubits - start.Group.Count)
        && start.TracksPairs && new StabilizerGroup(start.Group.Rows()) is var group
        && problem.To.Group.Rows().All(row => group.Reduce(row).IsIdentity);

    /// <summary>The drafts of a method for that unitary. Each call draws its own logical operators.</summary>
    public static IEnumerable<Solution> Drafts(Attempt attempt, Func<Attempt, IEnumerable<Solution>> method)
    {
        (Problem problem, int n) = (attempt.Problem, attempt.Problem.Qubits);
        Pauli[] light = Light(problem.From!, attempt.Random, attempt.Meter), images = problem.To.Tracked.Rows();

        // A logical operator is the product of the light ones whose partners it anticommutes with.
        Pauli Product(Pauli row, Pauli[] factors) => factors
            .Where((_, index) => !row.CommutesWith(light[(index + light.Length / 2) % light.Length]))
            .Aggregate(Pauli.Identity(n), (product, factor) => product.Times(factor));
        Pauli[] changes = [.. light.Zip(images, (before, after) => before.Times(Product(after, light)))];
        Pauli[] rows = Array.ConvertAll(Tableau.Identity(n).Rows(), row => row.Times(Product(row, changes)));
        bool fits = attempt.Drafter.CouplingGraph.Components.Count == 1
            && (!problem.Gates.IsCxOnly || rows[..n].All(row => row.IsXType) && rows[n..].All(row => row.IsZType));
        return fits ? method(attempt with { Drafter = attempt.Drafter.Doing(Target.Of(new Tableau(n, rows))) }) : [];
    }

    // Each operator's lightest form among its remainders by echelon forms with random pivots.
    private static Pauli[] Light(Boundary code, Random random, EffortMeter meter)
    {
        Pauli[] light = code.Tracked.Rows();
        foreach (StabilizerGroup form in LightGenerators.Forms(code.Group.Rows(), Forms, random, meter))
            for (int row = 0; row < light.Length; row++)
                if (form.Reduce(light[row]) is var other
                    && LightGenerators.Weight(other) <= LightGenerators.Weight(light[row]))
                    light[row] = other;
        return light;
    }
}
