using CliffordCnf.Encoder;
using CliffordCnf.Problems;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact;

/// <summary>How to search. Nothing here changes what the optimum is.</summary>
internal sealed record SearchSettings
{
    public EncoderOptions Encoder { get; init; } = new();

    public SearchKind Search { get; init; }

    public HeuristicKind Heuristic { get; init; }

    /// <summary>
    /// The exact engines that may run. Null is all, or SAT alone if a solver or an encoding is named.
    /// </summary>
    public IReadOnlyList<EngineKind>? Engines { get; init; }

    /// <summary>Whether a bound counts only once SAT and another engine have each proven it alone.</summary>
    public bool CrossCheck { get; init; }

    /// <summary>A known solver's name, a command line or the path of an IPASIR library.</summary>
    public string Solver { get; init; } = "cadical";

    /// <summary>Null is no limit.</summary>
    public TimeSpan? TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Gives the time until the running search ends, or null if it has no limit.</summary>
    public Func<TimeSpan?> TimeLeft { get; init; } = () => null;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The most memory for an engine's tables. Null is half of what the process may use.</summary>
    public long? Memory { get; init; }

    public long MostBytes => Memory ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    /// <summary>Where tables are kept between runs. By default the environment says.</summary>
    public CacheSettings Cache { get; init; } = new();

    /// <summary>The file in which the search over classes of unitaries keeps its place.</summary>
    public string? Checkpoint { get; init; }

    /// <summary>The user's own circuit, in any gates. The result is no worse if it meets the constraints.</summary>
    public Solution? Given { get; init; }

    /// <summary>Whether one solver serves many bounds through assumptions. Null takes what is faster.</summary>
    public bool? Incremental { get; init; }

    /// <summary>Whether every bound must rest on algebra or on a formula, so that a certificate can hold it.</summary>
    public bool Certifiable { get; init; }

    /// <summary>Whether a certificate must do without pruning rules and algebraic bounds.</summary>
    public bool Strict { get; init; }

    /// <summary>Whether the metrics that are not listed are lowered at the end, where that raises none.</summary>
    public bool Polishes { get; init; }

    /// <summary>Whether a target too wide to prove is improved window by window.</summary>
    public bool Windows { get; init; } = true;
}
