using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Reports;

/// <summary>One input's search, as the summary and the JSON report it.</summary>
/// <param name="Input">The input's path.</param>
/// <param name="Time">Wall time, reading included.</param>
/// <param name="Interrupted">Whether a signal ended the search.</param>
internal sealed record SynthRun(
    string Input, SynthesisOptions Options, SynthesisResult Result, TimeSpan Time, bool Interrupted)
{
    public Problem Problem => Result.Problem.Problem;

    /// <summary>Ctrl-C also reaches a solver that runs as a process, and that is no failure.</summary>
    public string? Failure => (Interrupted ? null : Result.SolverFailure) ?? Result.CheckpointFailure;

    public string[] Provers(int place) =>
        Array.ConvertAll([.. Result.Provers.ElementAtOrDefault(place) ?? []], engine => engine.Keyword());

    public int LowerBound(int place) => place < Result.LowerBounds.Count ? Result.LowerBounds[place] : 0;
}
