using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Bounds;

/// <summary>How many measured ancillas a search needs to hold every circuit within a budget.</summary>
/// <remarks>
/// Ancillas that no chain of gates joins to the data can be left out. The others and the n data wires lie in at most p
/// connected groups, if the state splits into p parts, so k gates reach k − (n − p) ancillas at most. Where all wires
/// are alike, those may as well be the first, and where the search places the wires, any will do.
/// </remarks>
internal static class UsefulAncillas
{
    /// <summary>
    /// The problem with no more ancillas than that; null if it has too few for a bound on any number.
    /// </summary>
    /// <param name="usesAlgebra">Whether to count on the gates that the data's wires need.</param>
    public static Problem? Narrowed(Problem problem, Budget budget, bool usesAlgebra = true)
    {
        if (problem.OnTheWay is not FaultTolerance tolerance)
            return problem;
        Problem data = FaultTolerance.DataOf(problem);
        int lightest = problem.Device.LeastWeight(gate => gate.Arity == 2) ?? 0;
        int? gates = new[] { budget.TwoQubit, budget.Gates, lightest > 0 ? budget.Weight / lightest : null }.Min();
        int? useful = gates - (usesAlgebra ? data.Qubits - AlgebraicBounds.FinestSplit(data).Length : 0);
        if (problem.Device.ChoosesLayout && useful <= problem.Measured)
            return problem;
        if (useful <= problem.Measured && problem is { Device.Calibration: null, Coupling.IsUnrestricted: true })
            return tolerance.For(data with { Permute = problem.Permute }, Math.Max(0, useful.Value));
        return tolerance.AnyAncillas ? null : problem;
    }
}
