using System.Globalization;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Cli.Shell;

/// <summary>A parsed command line. Each getter gives null for an absent option and refuses a bad value.</summary>
internal sealed class Invocation(
    Command command, IReadOnlyList<string> operands, IReadOnlyDictionary<Option, string?> values, Terminal terminal)
{
    // Timers take no more than about 24 days.
    private const int MostSeconds = 2_000_000;

    public Command Command => command;

    public IReadOnlyList<string> Operands => operands;

    public Terminal Terminal => terminal;

    /// <summary>The <see cref="System.Diagnostics.Stopwatch"/> timestamp of the launch.</summary>
    public required long Started { get; init; }

    /// <summary>Cancelled by Ctrl-C or SIGTERM. A command that asks for this must heed it.</summary>
    public CancellationToken Interrupt => terminal.Interruption.Token;

    public bool Has(Option option) => values.ContainsKey(option);

    public string? Text(Option option) => values.GetValueOrDefault(option);

    public int? Integer(Option option, int least = 0, int most = int.MaxValue) => Text(option) switch
    {
        null => null,
        var text when int.TryParse(text, out int value) && value >= least && value <= most => value,
        _ => throw Refusal(option,
            most == int.MaxValue ? $"a whole number of at least {least}" : $"a whole number from {least} to {most}"),
    };

    /// <summary>A comma list of numbers from 0 up, perhaps in brackets as JSON has it.</summary>
    public int[]? Integers(Option option) => Text(option) is { } text
        ? Array.ConvertAll(text.Trim('[', ']').Split([',', ' '], StringSplitOptions.RemoveEmptyEntries), item =>
            int.TryParse(item, out int value) && value >= 0 ? value : throw Refusal(option, "a list such as 0,3"))
        : null;

    public TimeSpan? Seconds(Option option) => Text(option) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value is >= 0 and <= MostSeconds => new TimeSpan((long)Math.Ceiling(value * TimeSpan.TicksPerSecond)),
        _ => throw Refusal(option, $"seconds up to {MostSeconds}, such as 2.5, or 0 for no limit"),
    };

    public T? Keyword<T>(Option option)
        where T : struct, Enum => Text(option) is { } text ? KeywordOf<T>(option, text) : null;

    /// <summary>Reads one keyword of an option's value.</summary>
    public static T KeywordOf<T>(Option option, string text)
        where T : struct, Enum => Keywords.Find<T>(text.Trim().ToLowerInvariant()) ?? throw new InputException(
            $"{option} cannot be '{text}'; it takes {string.Join(", ", Enum.GetValues<T>().Select(v => v.Keyword()))}");

    /// <summary>The place that <c>-o</c> names, or standard output. Open it before the long work.</summary>
    public OutputFile OpenOutput() => OutputFile.Open(Text(Options.Output), terminal);

    private InputException Refusal(Option option, string wanted) =>
        new($"{option} cannot be '{Text(option)}'; it takes {wanted}");
}
