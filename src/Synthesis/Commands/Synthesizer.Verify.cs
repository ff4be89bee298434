using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Threading;
using CliffordCnf.Synthesis.Verification;

namespace CliffordCnf.Synthesis;

public static partial class Synthesizer
{
    /// <summary>Says whether two circuits, tableaus or lists of stabilizers agree.</summary>
    /// <param name="target">It sets the match, unless <paramref name="candidate"/> says less.</param>
    /// <param name="problem">As for a search. Gates are checked only against a set that is given.</param>
    /// <param name="options">Only the time limit is read. It bounds the search for a permutation or faults.</param>
    /// <exception cref="InputException">A text cannot be understood, or the options do not fit it.</exception>
    /// <exception cref="TimeoutException">Time ran out in that search.</exception>
    public static VerifyResult Verify(
        Source target, Source candidate, ProblemOptions? problem = null, SynthesisOptions? options = null,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        ArgumentNullException.ThrowIfNull(candidate);
        problem ??= new();
        var steps = new StepCounter(2, progress, cancellation);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter((options ?? new()).ToSettings().TimeLimit ?? Timeout.InfiniteTimeSpan);
        if (FaultSetup.FaultsOf(problem) > 0)
            return VerifyFaults(target, candidate, problem, limit.Token, cancellation);
        if (TaskReader.AsksForRotations(problem))
            return VerifyRotations(target, candidate, problem, limit.Token, cancellation);
        try
        {
            return VerifyClifford(target, candidate, problem, steps, limit.Token, cancellation);
        }
        catch (InputException) when (TaskReader.AsksForUnitary(problem)
            && InputReader.IsCircuit(target.Text) && InputReader.IsCircuit(candidate.Text)
            && (RotationVerifier.HasRotations(target) || RotationVerifier.HasRotations(candidate)))
        {
            return VerifyRotations(target, candidate, problem, limit.Token, cancellation);
        }
    }

    private static VerifyResult VerifyFaults(Source target, Source candidate, ProblemOptions problem,
        CancellationToken limit, CancellationToken cancellation)
    {
        var stated = new SynthesisProblem(target, FaultVerifier.OfData(problem));
        try
        {
            Comparison comparison = FaultVerifier.Run(stated.Problem, candidate.Text, problem, limit);
            return new VerifyResult(stated, comparison, target.Name, candidate.Name);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException("time ran out among the sets of faults, which shows nothing");
        }
    }

    private static VerifyResult VerifyRotations(Source target, Source candidate, ProblemOptions problem,
        CancellationToken limit, CancellationToken cancellation)
    {
        // A circuit may have measurements anywhere, so it is compared as a program, and its problem has only its width.
        SourceProgram? program = problem.As is null && InputReader.IsCircuit(target.Text)
            ? RotationVerifier.ProgramOf(target)
            : null;
        SynthesisProblem stated = program is null ? new(target, problem)
            : new(Source.FromText($"OPENQASM 2.0; qreg q[{program.Qubits}];", target.Name),
                problem with { Match = Match.Rotations });
        try
        {
            int[]? moved = WireNotes.Read(target.Text, WireNotes.Permutation, stated.Qubits, stated.Qubits);
            Comparison comparison = RotationVerifier.Run(stated.Problem, program, moved, candidate, problem, limit);
            return new VerifyResult(stated, comparison, target.Name, candidate.Name);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return new VerifyResult(stated, new("time ran out", [], []) { IsOpen = true }, target.Name, candidate.Name);
        }
    }

    private static VerifyResult VerifyClifford(Source target, Source candidate, ProblemOptions problem,
        StepCounter steps, CancellationToken limit, CancellationToken cancellation)
    {
        if (problem is { As: null, Prepare: null, LogicalGate: null, Ancillas: 0 }
            && !InputReader.IsCircuit(candidate.Text)
            && Verifier.Detail(candidate.Text, problem.Spelling) < Verifier.Detail(target.Text, problem.Spelling))
            (target, candidate) = (candidate, target);
        var stated = new SynthesisProblem(target, problem);
        steps.Ended($"read {target.Name}");
        try
        {
            Comparison comparison = Verifier.Run(stated, candidate.Text, problem, limit);
            steps.Ended($"compared {candidate.Name}");
            return new VerifyResult(stated, comparison, target.Name, candidate.Name);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException("time ran out in the search for a permutation, which a comment of "
                + $"{candidate.Name} can state, as in '{WireNotes.Permutation}1,0,2'");
        }
    }
}
