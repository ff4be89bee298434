using CliffordCnf.Encoder;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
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

    /// <summary>
    /// The most work to do, in the units of <see cref="IEngine.Work"/>; null is no limit. A search that it ends gives
    /// the same result on every machine, so it runs on one thread and never looks at the clock.
    /// </summary>
    public long? Effort { get; init; }

    /// <summary>The one stage to search. Null is that of each listed metric in turn.</summary>
    public Stage? Stage { get; init; }

    /// <summary>Whether only a better circuit is of use, so that the solver asks just below the best.</summary>
    public bool SeeksCircuit { get; init; }

    /// <summary>These settings for one of many small searches inside another, whose tables are not kept.</summary>
    public SearchSettings Inner => this with
    {
        Threads = 1,
        TimeLimit = null,
        Cache = new CacheSettings(GivenBytes: 0),
        Checkpoint = null,
        CrossCheck = false,
        Given = null,
        Start = null,
        Least = null,
        Polishes = false,
        Windows = false,
    };

    /// <summary>Gives the time until the running search ends, or null if it has no limit.</summary>
    public Func<TimeSpan?> TimeLeft { get; init; } = () => null;

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The most memory for an engine's tables. Null leaves it to the <see cref="MemoryBudget"/>.</summary>
    /// <remarks>Under a counted effort it is a gigabyte, so that the result does not follow the machine.</remarks>
    public long? Memory { get; init; }

    /// <summary>Says whether the running search is expected to end its proof within the time limit.</summary>
    public Func<bool> EndsInTime { get; init; } = () => true;

    /// <summary>The most memory for an engine's tables at this moment, to be read whenever one is to grow.</summary>
    public long MostBytes => Memory ?? (Effort is null ? MemoryBudget.Bytes(EndsInTime()) : 1 << 30);

    /// <summary>Where tables are kept between runs. By default the environment says.</summary>
    public CacheSettings Cache { get; init; } = new();

    /// <summary>The file in which the search over classes of unitaries keeps its place.</summary>
    public string? Checkpoint { get; init; }

    /// <summary>The user's own circuit, in any gates. The result is no worse if it meets the constraints.</summary>
    public Solution? Given { get; init; }

    /// <summary>Another circuit to start from, with the same promise.</summary>
    public Solution? Start { get; init; }

    /// <summary>Bounds that hold for the problem, if an outer search has them. Null has them worked out.</summary>
    public LeastCost? Least { get; init; }

    /// <summary>Varies the heuristics and the windows.</summary>
    public int Seed { get; init; }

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
