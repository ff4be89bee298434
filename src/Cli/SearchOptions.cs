using CliffordCnf.Encoder;
using CliffordCnf.Synthesis;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Cli;

/// <summary>Turns the options on how to search into settings. One that a command lacks has its default.</summary>
internal static class SearchOptions
{
    public static EncoderOptions Encoder(Invocation call) => new(
        call.Keyword<EncodingKind>(Options.Encoding) ?? EncodingKind.Auto,
        call.Has(Options.NoPruning) ? Pruning.None : Pruning.All);

    /// <summary>
    /// The settings, with the whole time limit. <see cref="Deadline.Left"/> gives what remains of it.
    /// </summary>
    public static SearchSettings Settings(Invocation call)
    {
        var defaults = new SearchSettings();
        TimeSpan? limit = call.Seconds(Options.TimeLimit) ?? defaults.TimeLimit;
        return defaults with
        {
            Encoder = Encoder(call),
            Search = call.Keyword<SearchKind>(Options.Search) ?? defaults.Search,
            Heuristic = call.Keyword<HeuristicKind>(Options.Heuristic) ?? defaults.Heuristic,
            Solver = call.Text(Options.Solver) ?? defaults.Solver,
            TimeLimit = limit == TimeSpan.Zero ? null : limit,
            Threads = call.Integer(Options.Threads, least: 1, most: 1024) ?? defaults.Threads,
            Certifiable = call.Has(Options.Certificate),
        };
    }
}
