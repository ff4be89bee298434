using System.Text;

namespace CliffordCnf.Cli.Shell;

/// <summary>Writes the help text from the commands' descriptions.</summary>
internal static class Help
{
    private const int Indent = 26;

    public static Option Option { get; } = new("help", null, "Show this text.", "h");

    public static string Overview(IReadOnlyList<Command> commands) => $"""
        Finds the cheapest Clifford circuit with a SAT solver, and proves that none is cheaper.

        Usage: cliffordcnf COMMAND [options]
               cliffordcnf COMMAND --help
               cliffordcnf --version

        Commands:
        {string.Join('\n', commands.Select(command => $"  {command.Name,-10}{command.Summary}"))}

        Examples:
        {string.Join('\n', commands.Select(command => $"  cliffordcnf {command.Examples[0]}"))}

        Exit codes:
          0  a result, or agreement
          1  no circuit exists within the constraints, or a comparison or check fails
          2  bad input or usage
          3  the solver or the environment failed, or time ran out with no circuit
        """;

    public static string Usage(Command command) =>
        $"Usage: cliffordcnf {string.Join(' ', [command.Name, .. command.Operands])} [options]";

    public static string Of(Command command, int width)
    {
        var text = new StringBuilder($"{command.Summary}\n\n{Usage(command)}\n\nOptions:\n");
        foreach (Option option in command.Options.Append(Option))
        {
            string head = $"  {(option.Letter is null ? "" : $"-{option.Letter}, ")}{option} {option.Value}".TrimEnd();
            text.Append(head.Length + 2 > Indent ? $"{head}\n{"",Indent}" : head.PadRight(Indent));
            text.AppendJoin($"\n{"",Indent}", Wrap(option.Help, Math.Clamp(width, 60, 120) - Indent)).Append('\n');
        }
        text.Append("\nExamples:");
        foreach (string example in command.Examples)
            text.Append("\n  cliffordcnf ").Append(example);
        return text.ToString();
    }

    private static IEnumerable<string> Wrap(string text, int width)
    {
        while (text.Length > width && text.LastIndexOf(' ', width) is > 0 and int blank)
        {
            yield return text[..blank];
            text = text[(blank + 1)..];
        }
        yield return text;
    }
}
