using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>Everything that a verdict on a problem depends on, beside the target itself.</summary>
internal static class Conditions
{
    /// <summary>All conditions in words, in brackets.</summary>
    public static string Of(Problem problem) => $"({string.Join(", ", Each(problem))})";

    private static IEnumerable<string> Each(Problem problem)
    {
        int n = problem.Qubits - problem.Measured;
        int pairs = problem.To.Tracked.Count / 2, unnamed = n - problem.To.Group.Count - pairs;
        yield return n == 1 ? "1 qubit" : $"{n} qubits";
        if (problem.OnTheWay is FaultTolerance tolerance)
            yield return tolerance.AnyAncillas ? "any number of measured ancillas"
                : problem.Measured == 0 ? "no ancilla"
                : $"at most {problem.Measured} measured ancilla{(problem.Measured == 1 ? "" : "s")}";
        else if (problem.Freedom.Ancillas > 0)
            yield return $"the last {problem.Freedom.Ancillas} of them clean ancillas";
        yield return $"match {problem.Label}";
        if (problem is { From: not null, IsDiagonalisation: false })
            yield return "from the given start";
        if (problem.IsEncoder)
            yield return problem.Inputs is { } inputs ? $"input wires {string.Join(',', inputs)}" : "any input wires";
        if (!problem.FixesRows && unnamed > 0 && problem.To.Tracked.Count == 0 && !problem.IsDiagonalisation)
            yield return "any logical operators";
        else if (problem.IsEncoder)
            yield return unnamed > 0 ? "the given logical operators, any gauge" : "the given logical operators";
        yield return problem.Gates.Form switch
        {
            CircuitForm.Css => "CX gates between a layer of H and a layer of Paulis",
            CircuitForm.Linear => "CX gates alone",
            _ => $"gates {problem.Gates}",
        };
        if (problem.Device.ChoosesLayout)
            yield return "any layout on the given device";
        else if (problem.Device.Calibration is not null)
            yield return "these qubits of the given device";
        else if (!problem.Coupling.IsUnrestricted)
            yield return problem.Coupling.IsDirected ? "the given directed coupling graph" : "the given coupling graph";
        if (problem.OnTheWay is { } condition)
            yield return condition.Description;
        if (problem.Freedom.OpenEnd)
            yield return "any Clifford left over";
        if (problem.Permute)
            yield return "any output order";
        if (problem.MaxTwoQubit is { } most)
            yield return $"at most {most} two-qubit gates";
    }
}
