using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Proofs.Instances;

/// <summary>How to draw a target for which the answer to one bound is known, whatever the seed.</summary>
/// <param name="Encoder">For the formula that is handed out.</param>
internal sealed record Recipe(Known Known, Match Match, int Qubits, Metric Metric, int Bound, EncoderOptions Encoder)
{
    private const int MostDraws = 1000;

    // One thread finds the same circuit on every run.
    private static readonly SearchSettings WithoutSat =
        new() { Engines = [EngineKind.Classes, EngineKind.BothEnds], Threads = 1, TimeLimit = null };

    /// <summary>For a code: the wires of the drawn unitary that hold the logical qubits.</summary>
    public IReadOnlyList<int> Inputs { get; init; } = [];

    public bool Permute { get; init; }

    /// <summary>Whether the unitary is a parity matrix, and CX the only gate.</summary>
    public bool IsParity { get; init; }

    public bool IsSatisfiable => Known is Known.Planted or Known.Optimum;

    public string Task => (Permute ? "permuted-" : "") + (IsParity ? "parity" : Match.Keyword());

    public string Name => $"{Task}-{Qubits}q-{Metric.Keyword()}-{Bound}-{Encoder.Encoding.Keyword()}";

    public Budget Budget => new Budget().AtMost(Metric, Bound);

    /// <summary>
    /// A normalised problem, with a circuit within the bound if it has one, and how the answer is known. Which target
    /// comes out depends on what is true of the draws, not on how fast a search is, so tuning never changes it.
    /// </summary>
    public (Problem Problem, Solution? Witness, string KnownBy) Draw(
        SplitMix random, Searcher search, CancellationToken cancellation)
    {
        if (Known == Known.Planted)
        {
            var witness = new Solution(RandomCircuits.Layers(Qubits, Bound, random));
            Problem problem = ProblemOf(witness.Circuit.ToTableau());
            return (problem, Replay.Checked(problem, witness), "planted circuit");
        }
        for (int draw = 0; draw < MostDraws; draw++)
        {
            Problem problem =
                ProblemOf(IsParity ? RandomTableaus.Parity(Qubits, random) : RandomTableaus.Unitary(Qubits, random));
            Solution best = Best(problem, search, cancellation);
            if (IsSatisfiable ? best.Cost[Metric] == Bound : best.Cost[Metric] > Bound)
                return (problem, IsSatisfiable ? best : null, $"exact search: the optimum is {best.Cost[Metric]}");
        }
        throw new InvalidOperationException($"None of {MostDraws} targets has the wanted answer for {Budget}.");
    }

    private Problem ProblemOf(Tableau unitary) =>
        new Problem(Inputs.Count > 0 ? Target.OfEncoder(unitary, Inputs) : Target.OfUnitary(unitary, Match))
        {
            Metrics = [Metric],
            Permute = Permute,
            Gates = IsParity ? GateSet.Linear : GateSet.Default,
        }.Normalised();

    private static Solution Best(Problem problem, Searcher search, CancellationToken cancellation)
    {
        SearchOutcome outcome = search(problem, WithoutSat, cancellation);
        cancellation.ThrowIfCancellationRequested();
        return outcome.Status == SynthesisStatus.Optimal ? outcome.Solution!
            : throw new SolverException($"the optimum of a drawn target stayed open: {outcome.Reason}");
    }
}
