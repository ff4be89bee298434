using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis;

/// <summary>How to search. Nothing here changes what the optimum is.</summary>
public sealed record SynthesisOptions
{
    private static readonly SearchSettings Defaults = new();

    private readonly string? solver;

    /// <summary>When to stop with the best result so far. The default is a minute; null is no limit.</summary>
    public TimeSpan? TimeLimit { get; init; } = Defaults.TimeLimit;

    /// <summary>
    /// Stops after a counted amount of work, which grows with this number and with the input's size. The result is then
    /// the same on any machine and any number of threads, unless the time limit comes first. Null counts nothing.
    /// </summary>
    public int? Effort { get; init; }

    /// <summary>The default is all cores. With one thread, the same problem gives the same circuit.</summary>
    public int Threads { get; init; } = Defaults.Threads;

    /// <summary>
    /// <c>cadical</c>, <c>kissat</c>, another known name, a command line or an IPASIR library's path.
    /// </summary>
    public string Solver
    {
        get => solver ?? Defaults.Solver;
        init => solver = value ?? throw new ArgumentNullException(nameof(Solver));
    }

    /// <summary>
    /// The exact engines that may run. Null is all, or SAT alone if a solver, an encoding or a search is set.
    /// </summary>
    public IReadOnlyList<EngineKind>? Engine { get; init; }

    /// <summary>
    /// Whether a bound counts only once SAT and a second engine have each proven it alone, within one time limit.
    /// </summary>
    public bool CrossCheck { get; init; }

    /// <summary>How a formula lays out the circuit.</summary>
    public EncodingKind Encoding { get; init; }

    /// <summary>The order in which bounds are put to the solver.</summary>
    public SearchKind Search { get; init; }

    /// <summary>Where the first circuit comes from.</summary>
    public HeuristicKind Heuristic { get; init; }

    /// <summary>
    /// Whether to leave symmetry rules and cut constraints out of the formulas: slower, with less to trust.
    /// </summary>
    public bool NoPruning { get; init; }

    /// <summary>
    /// Whether to prove bounds only in ways that <see cref="SynthesisResult.WriteCertificate"/> can save.
    /// </summary>
    public bool Certifiable { get; init; }

    /// <summary>
    /// Whether a certificate must do without pruning rules and algebraic bounds, when it is written or checked.
    /// </summary>
    public bool Strict { get; init; }

    /// <summary>The most bytes for an engine's tables, at least a megabyte. Null is half of what may be used.</summary>
    public long? Memory { get; init; }

    /// <summary>
    /// A file in which the search over classes of unitaries keeps its place. If it exists, the search resumes from it.
    /// </summary>
    public string? Checkpoint { get; init; }

    /// <summary>The folder in which tables are kept between runs. Null is one in the user's cache folder.</summary>
    public string? Cache { get; init; }

    /// <summary>The most bytes in that folder; 0 turns the cache off. Null is the environment's, or 4 GB.</summary>
    public long? CacheSize { get; init; }

    /// <summary>Whether optimizing may raise a metric above the input's, where the listed metrics gain by it.</summary>
    public bool MayRaise { get; init; }

    /// <summary>Whether to spend no effort on the metrics that are not listed.</summary>
    public bool NoPolish { get; init; }

    /// <summary>Varies the circuits that the heuristics find. The same seed gives the same search.</summary>
    public int Seed { get; init; }

    /// <summary>How many different circuits of the best cost to look for.</summary>
    public int Solutions { get; init; } = 1;

    /// <summary>Whether to find the trade between the two listed metrics.</summary>
    public bool Pareto { get; init; }

    internal SearchSettings ToSettings()
    {
        if (Memory < 1 << 20)
            throw OptionName.Refusal("memory", ByteSize.Text(Memory.Value), $"at least a megabyte: {ByteSize.Wanted}");
        if (Effort < 0)
            throw OptionName.Refusal("effort", Effort, "a whole number from 0");
        if (Solutions < 1)
            throw OptionName.Refusal("solutions", Solutions, "a whole number from 1");
        if (CacheSize < 0)
            throw OptionName.Refusal("cache-size", CacheSize, ByteSize.Wanted);
        if (Cache == "" || Checkpoint is "" or "-")
            throw OptionName.Refusal(Cache == "" ? "cache" : "checkpoint", Cache == "" ? "" : Checkpoint!, "a path");
        ArgumentOutOfRangeException.ThrowIfLessThan(Threads, 1);
        TimeSpan? limit = TimeLimit == Timeout.InfiniteTimeSpan || TimeLimit?.TotalMilliseconds > int.MaxValue
            ? null
            : TimeLimit;
        ArgumentOutOfRangeException.ThrowIfLessThan(limit ?? TimeSpan.Zero, TimeSpan.Zero, nameof(TimeLimit));
        if (Engine?.Contains(EngineKind.Sat) == false && (Certifiable || Search != SearchKind.Auto))
            throw new InputException($"{(Certifiable ? "a certificate" : OptionName.Of("search", Search.Keyword()))} "
                + $"needs the SAT engine, which {OptionName.Of("engine")} leaves out");
        bool satAlone = Certifiable || Engine is null && solver is not null;
        return Defaults with
        {
            Engines = satAlone && !CrossCheck ? [EngineKind.Sat] : Engine?.ToArray(),
            TimeLimit = limit,
            Threads = Threads,
            Memory = Memory,
            Checkpoint = Checkpoint,
            Cache = new CacheSettings(Cache, CacheSize),
            Solver = Solver,
            Encoder = new EncoderOptions(Encoding, NoPruning ? Pruning.None : Pruning.All),
            Certifiable = Certifiable,
            Strict = Strict,
            CrossCheck = CrossCheck,
            Search = Search,
            Polishes = !NoPolish,
            Heuristic = Heuristic,
            Seed = Seed,
        };
    }
}
