using CliffordCnf.Problems.Tolerance;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>
/// For each s up to <see cref="Faults"/>, any s faults that flip no detector leave an error of weight s at most on the
/// data, up to its stabilizers. The problem's ancillas are measured in Z at the end, and its target has no rows for
/// them. A detector is a parity of those outcomes that is fixed without faults; each must then be even.
/// </summary>
/// <param name="anyAncillas">Whether bounds must hold for any number of ancillas, and not just the problem's.</param>
internal sealed class FaultTolerance(int faults, bool anyAncillas) : WayCondition
{
    public const int MostFaults = 20;

    public int Faults => faults;

    public bool AnyAncillas => anyAncillas;

    public override Feature Feature => Feature.Faults;

    public override string Description => $"tolerating {faults} Pauli fault{(faults == 1 ? "" : "s")} "
        + "on gates, wires and measurements";

    /// <summary>The problem of preparing a state beside measured ancillas, on all pairs.</summary>
    public Problem For(Problem state, int ancillas)
    {
        Pauli[] rows = [.. state.To.Group.Rows().Select(row => row.Tensor(Pauli.Identity(ancillas)))];
        int wires = state.Qubits + ancillas;
        return state with
        {
            To = Boundary.Of(wires, rows, []),
            Freedom = state.Freedom with { Ancillas = ancillas },
            Coupling = Coupling.AllPairs(wires),
            OnTheWay = this,
        };
    }

    /// <summary>The problem of the data's state alone, on all pairs and with no faults.</summary>
    public static Problem DataOf(Problem problem)
    {
        int n = problem.Qubits - problem.Freedom.Ancillas;
        Pauli[] rows = [.. problem.To.Group.Rows().Select(row => Pauli.FromLetters(n, at => row[at], row.Negative))];
        return new Problem(new Target(Match.State, new Tableau(n, rows)))
        {
            Device = new Device(problem.Gates, Coupling.AllPairs(n)) { Weights = problem.Device.Weights },
            Objective = problem.Objective,
        };
    }

    /// <summary>What faults do to a solution's run.</summary>
    public static FaultEffects EffectsOf(Problem problem, Solution solution)
    {
        int wires = solution.Circuit.Qubits, n = problem.Qubits - problem.Freedom.Ancillas;
        return new FaultEffects(wires,
        [
            .. Enumerable.Range(0, wires).Select(wire => RunStep.On(RunStepKind.Reset, wire)),
            .. solution.Circuit.Operations.Select(operation => RunStep.Of(operation)),
            .. Enumerable.Range(n, wires - n).Select(wire => RunStep.On(RunStepKind.Measurement, wire)),
        ], DataOf(problem).To.Group.Permuted([.. solution.Permutation.Take(n)]), []);
    }

    public override string? FindFault(Problem problem, Solution solution)
    {
        int wires = problem.Qubits, n = wires - problem.Freedom.Ancillas;
        if (solution.Permutation.Take(n).Any(wire => wire >= n))
            return "a data qubit ends on an ancilla's wire";
        FaultEffects effects = EffectsOf(problem, solution);
        Pauli[] detectors = [.. effects.Detectors.Select(
            results => Pauli.FromLetters(wires, wire => results.Contains(wire - n) ? Letter.Z : Letter.I))];
        return Replay.RowFault(problem with { To = Boundary.Of(wires, detectors, []) },
                new Solution(solution.Circuit)) is { } odd ? $"a detector is odd without faults: {odd}"
            : new HazardSearch(effects).Find(faults, CancellationToken.None)?.ToString();
    }
}
