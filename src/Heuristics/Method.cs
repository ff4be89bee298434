using CliffordCnf.Problems;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Heuristics;

/// <summary>A row of the <see cref="HeuristicTable"/>.</summary>
/// <param name="SoundFor">The features under which its drafts solve the problem.</param>
/// <param name="Suits">Whether it applies to a problem with such features, and is worth its time there.</param>
internal sealed record Method(
    string Name, Feature SoundFor, Func<Problem, bool> Suits, Func<Attempt, IEnumerable<Solution>> Drafts)
{
    public HeuristicKind[] Kinds { get; init; } = [HeuristicKind.Auto, HeuristicKind.Beam];

    /// <summary>For a search, about its effort per gate at size 1. Null for a construction, which runs once.</summary>
    public Func<Problem, double>? Effort { get; init; }

    /// <summary>Whether it works on the problem that the best circuit has <see cref="Drafter.Completed"/>.</summary>
    public bool Completes { get; init; }

    /// <summary>Whether it is also asked for other parts of the best circuit.</summary>
    public Func<Problem, bool> Rebuilds { get; init; } = _ => false;

    /// <summary>Whether it changes the best circuit, after each round, and builds none of its own.</summary>
    public bool Refines { get; init; }

    /// <summary>Whether one long run does better than several short ones, and can use all threads.</summary>
    public bool Scales { get; init; }

    public bool Takes(Problem problem) => problem.HasOnly(SoundFor) && Suits(problem);
}
