using CliffordCnf.Problems;
using CliffordCnf.Problems.Tolerance;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Faults;

/// <summary>A tolerant preparation as it is handed out: its measurements and detectors, and no spare wires.</summary>
internal sealed class Checks
{
    private readonly int n;

    public Checks(Problem problem, Solution solution)
    {
        n = problem.Qubits - problem.Measured;
        int wires =
            solution.Circuit.Operations.Aggregate(n, (most, gate) => Math.Max(most, Math.Max(gate.A, gate.B) + 1));
        Solution = solution with
        {
            Circuit = new Circuit(wires, solution.Circuit.Operations),
            Permutation = [.. solution.Permutation.Take(wires)],
        };
        FaultEffects effects = FaultTolerance.EffectsOf(problem, Solution);
        Detectors = [.. effects.Detectors.Select(results => Array.ConvertAll(results, result => n + result))];
        DiscardRate = effects.DiscardRate;
    }

    /// <summary>The solution without the last ancillas that have no gate.</summary>
    public Solution Solution { get; }

    public int Ancillas => Solution.Circuit.Qubits - n;

    /// <summary>The wires of each detector.</summary>
    public int[][] Detectors { get; }

    /// <inheritdoc cref="FaultEffects.DiscardRate"/>
    public double DiscardRate { get; }

    /// <summary>The detectors as a line for a summary or a comment.</summary>
    public string Note => Detectors is [] ? "detectors: none"
        : $"detectors: {string.Join(' ', Detectors.Select(wires => string.Join('+', wires)))} "
            + "(keep a run only if each of these sums of measured wires is even)";

    /// <summary>A reset of every wire, a measurement of each ancilla, and in Stim the detectors.</summary>
    public Surroundings Around(CircuitFormat format)
    {
        int wires = Solution.Circuit.Qubits;
        int[] ancillas = [.. Enumerable.Range(n, Ancillas)];
        KeptStatement measurement = Template.Instruction(KeptKind.Measurement, "M", ancillas) with
        {
            Readings = Array.ConvertAll(ancillas, wire => new Reading(wire)),
        };
        IEnumerable<KeptStatement> detectors = (format == CircuitFormat.Stim ? Detectors : []).Select(detector =>
            new Template().Add($"DETECTOR {string.Join(' ', detector.Select(wire => $"rec[{wire - wires}]"))}")
                .ToStatement(KeptKind.Annotation, "DETECTOR", 0));
        return new Surroundings(CircuitFormat.Stim)
        {
            Resets = [.. Enumerable.Range(0, wires)],
            Closing = Ancillas == 0 ? [] : [measurement, .. detectors],
        };
    }
}
