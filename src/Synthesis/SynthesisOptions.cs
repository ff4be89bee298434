using CliffordCnf.Encoder;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis;

/// <summary>How to search. Nothing here changes what the optimum is.</summary>
public sealed record SynthesisOptions
{
    private static readonly SearchSettings Defaults = new();

    /// <summary>When to stop with the best result so far. The default is a minute; null is no limit.</summary>
    public TimeSpan? TimeLimit { get; init; } = Defaults.TimeLimit;

    /// <summary>The default is all cores. With one thread, the same problem gives the same circuit.</summary>
    public int Threads { get; init; } = Defaults.Threads;

    /// <summary>
    /// <c>cadical</c>, <c>kissat</c>, another known name, a command line or an IPASIR library's path.
    /// </summary>
    public string Solver { get; init; } = Defaults.Solver;

    /// <summary>How a formula lays out the circuit.</summary>
    public EncodingKind Encoding { get; init; }

    /// <summary>The order in which bounds are put to the solver.</summary>
    public SearchKind Search { get; init; }

    /// <summary>Where the first circuit comes from.</summary>
    public HeuristicKind Heuristic { get; init; }

    internal SearchSettings ToSettings()
    {
        ArgumentNullException.ThrowIfNull(Solver);
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        TimeSpan? limit = TimeLimit == Timeout.InfiniteTimeSpan || TimeLimit?.TotalMilliseconds > int.MaxValue
            ? null
            : TimeLimit;
        ArgumentOutOfRangeException.ThrowIfLessThan(limit ?? TimeSpan.Zero, TimeSpan.Zero, nameof(TimeLimit));
        return Defaults with
        {
            TimeLimit = limit,
            Threads = Threads,
            Solver = Solver,
            Encoder = new EncoderOptions(Encoding),
            Search = Search,
            Heuristic = Heuristic,
        };
    }
}
