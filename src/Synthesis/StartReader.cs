using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Rotations;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Verification;

namespace CliffordCnf.Synthesis;

/// <summary>Reads the circuit of <see cref="ProblemOptions.Start"/>, and checks that it solves the problem.</summary>
internal static class StartReader
{
    /// <exception cref="InputException">It does not, or it has a form that no result may have.</exception>
    public static Solution Read(SynthesisProblem stated, Source start, ProblemOptions options)
    {
        // Gates that the set lacks are spelt in its own later, unless it has CX alone.
        Problem problem = stated.Problem;
        options = problem.Gates.IsCxOnly ? options : options with { Gates = null, Device = null, Weights = null };
        Comparison comparison = problem.OnTheWay switch
        {
            FaultTolerance => FaultVerifier.Run(FaultTolerance.DataOf(problem), start.Text,
                FaultVerifier.OfData(options) with
                {
                    Faults = options.Faults,
                    Layout = problem.Device.Layout,
                    OnDevice = options.OnDevice,
                }, default),
            RotationList => RotationVerifier.Run(problem, null, null, start, options, default),
            _ => Verifier.Run(stated, start.Text, options, default),
        };
        if (comparison.Difference is { } difference)
            throw new InputException(start.Name, $"this start does not solve the problem: {difference}");
        Circuit circuit = comparison.Circuit?.Circuit
            ?? throw new InputException(start.Name, $"{OptionName.Of("start")} must be a circuit of Clifford gates");
        if (circuit.Qubits > problem.Qubits)
            throw new InputException(start.Name, $"this start has {circuit.Qubits} wires, but the search has "
                + $"{problem.Qubits}; {OptionName.Of("ancillas")} gives it more");
        circuit = problem.OnTheWay switch
        {
            FaultTolerance => MeasuredInZ(problem, comparison.Steps),
            RotationList => RotationTask.Of(circuit, problem.Gates).Merged,
            _ => circuit,
        };
        var given = new Solution(
            circuit, [.. comparison.Permutation.Union(Enumerable.Range(0, problem.Qubits))], comparison.Inputs);
        Problem normalised = problem.Normalised();
        given = problem.Permute && !normalised.Permute ? given.Unpermuted() : given;
        if (problem.OnTheWay is null)
            return given;

        return Heuristic.Adopt(normalised, given) is { } adopted && Replay.FindFault(normalised, adopted) is null
            ? adopted
            : throw new InputException(start.Name, "this start must keep to the graph and the bound, and "
                + (problem.Rotations is null ? "measure each ancilla only at its end, with no feedback"
                    : "apply each merged rotation once"));
    }

    // A reset or an ancilla's measurement in another basis becomes one in Z, with a gate after it or before it.
    private static Circuit MeasuredInZ(Problem problem, IReadOnlyList<RunStep> steps)
    {
        IEnumerable<Operation> Turns(RunStepKind kind) =>
            from step in steps
            where step.Kind == kind
            from factor in step.Factors
            where factor.Letter != Letter.Z
            select new Operation(factor.Letter == Letter.X ? GateTable.H : GateTable.Sx, factor.Wire);
        return new Circuit(problem.Qubits,
        [
            .. Turns(RunStepKind.Reset).Select(gate => gate.Inverse),
            .. steps.Where(step => step.Kind == RunStepKind.Gate && !step.Operation.Gate.IsIdentity)
                .Select(step => step.Operation),
            .. Turns(RunStepKind.Measurement),
        ]);
    }
}
