using System.Globalization;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Cli.Shell;

/// <summary>What was given for an option. Each method reads it as one type, and refuses anything else.</summary>
internal sealed record OptionValue(string Name, string Text)
{
    // Timers take no more than about 24 days.
    private const int MostSeconds = 2_000_000;

    public int Integer(int least = 0, int most = int.MaxValue) => int.TryParse(Text, out int value)
        ? OptionName.Within(Name, value, least, most)
        : throw Refusal("a whole number");

    /// <summary>A comma list of numbers from 0 up, perhaps in brackets as JSON has it.</summary>
    public int[] Integers() =>
        Array.ConvertAll(Text.Trim('[', ']').Split([',', ' '], StringSplitOptions.RemoveEmptyEntries), item =>
            int.TryParse(item, out int value) && value >= 0 ? value : throw Refusal("a list such as 0,3"));

    public double Number() => double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        ? value : throw Refusal("a number such as 0.001");

    public long Bytes() => ByteSize.Parse(Text) ?? throw Refusal(ByteSize.Wanted);

    /// <summary>Null for 0, which is no limit.</summary>
    public TimeSpan? Limit() =>
        double.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value is >= 0 and <= MostSeconds
            ? value == 0 ? null : new TimeSpan((long)Math.Ceiling(value * TimeSpan.TicksPerSecond))
            : throw Refusal($"seconds up to {MostSeconds}, such as 2.5, or 0 for no limit");

    public T Keyword<T>()
        where T : struct, Enum => Keywords.Find<T>(Text.Trim().ToLowerInvariant())
        ?? throw Refusal(string.Join(", ", Enum.GetValues<T>().Select(value => value.Keyword())));

    public T[] List<T>((string Name, T Value)? alias = null)
        where T : struct, Enum => Array.ConvertAll(Text.Split(',', StringSplitOptions.TrimEntries), item =>
            item.Equals(alias?.Name, StringComparison.OrdinalIgnoreCase)
                ? alias!.Value.Value
                : new OptionValue(Name, item).Keyword<T>());

    public InputException Refusal(string wanted) => OptionName.Refusal(Name, Text, wanted);
}
