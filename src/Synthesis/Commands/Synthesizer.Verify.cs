using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Threading;
using CliffordCnf.Synthesis.Verification;

namespace CliffordCnf.Synthesis;

public static partial class Synthesizer
{
    /// <summary>Says whether two circuits, tableaus or lists of stabilizers agree.</summary>
    /// <param name="target">It sets the match, unless <paramref name="candidate"/> says less.</param>
    /// <param name="problem">As for a search. Gates are checked only against a set that is given.</param>
    /// <param name="options">Only the time limit is read. It bounds the search for a permutation.</param>
    /// <exception cref="InputException">A text cannot be understood, or the options do not fit it.</exception>
    /// <exception cref="TimeoutException">Time ran out in the search for a permutation.</exception>
    public static VerifyResult Verify(
        Source target, Source candidate, ProblemOptions? problem = null, SynthesisOptions? options = null,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(target);
        ArgumentNullException.ThrowIfNull(candidate);
        problem ??= new();
        if (problem is { As: null, Prepare: null, LogicalGate: null, Ancillas: 0 }
            && !InputReader.IsCircuit(candidate.Text)
            && Verifier.Detail(candidate.Text, problem.Spelling) < Verifier.Detail(target.Text, problem.Spelling))
            (target, candidate) = (candidate, target);
        var stated = new SynthesisProblem(target, problem);
        var steps = new StepCounter(2, progress, cancellation);
        steps.Ended($"read {target.Name}");

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter((options ?? new()).ToSettings().TimeLimit ?? Timeout.InfiniteTimeSpan);
        try
        {
            Comparison comparison = Verifier.Run(stated, candidate.Text, problem, limit.Token);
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
