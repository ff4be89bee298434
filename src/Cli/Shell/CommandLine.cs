using System.Diagnostics;
using CliffordCnf.Stabilizer;
using McMaster.Extensions.CommandLineUtils;

namespace CliffordCnf.Cli.Shell;

/// <summary>Reads the arguments by the commands' descriptions.</summary>
internal static class CommandLine
{
    /// <summary>The call to make, or null if help or the version was asked for and has been printed.</summary>
    public static Invocation? Parse(string[] arguments, IReadOnlyList<Command> commands, Terminal terminal)
    {
        long started = Stopwatch.GetTimestamp();
        switch (arguments)
        {
            case []:
                throw new InputException($"a command is missing\n\n{Help.Overview(commands)}");
            case ["--version", ..]:
                terminal.Print($"cliffordcnf {typeof(CommandLine).Assembly.GetName().Version!.ToString(3)}");
                return null;
            case ["--help" or "-h" or "help"]:
                terminal.Print(Help.Overview(commands));
                return null;
            case ["--help" or "-h" or "help", var topic, ..]:
                terminal.Print(Help.Of(Find(topic, commands), terminal.Width));
                return null;
        }

        Command command = Find(arguments[0], commands);
        using var parser = new CommandLineApplication(NullConsole.Singleton)
        {
            AllowArgumentSeparator = true,
            ClusterOptions = false,
            OptionNameValueSeparators = [' ', '='],
        };
        CommandOption help = Add(parser, Help.Option);
        CommandOption[] parsed = Array.ConvertAll(command.Options, option => Add(parser, option));
        CommandArgument words = parser.Argument("operands", "", multipleValues: true);
        try
        {
            parser.Parse(arguments[1..]);
        }
        catch (CommandParsingException exception)
        {
            throw Misuse(command, Explain(exception));
        }
        if (help.HasValue())
        {
            terminal.Print(Help.Of(command, terminal.Width));
            return null;
        }

        // The last of a repeated option wins, so that a script can override its own defaults.
        var values = new Dictionary<Option, string?>();
        for (int index = 0; index < parsed.Length; index++)
            if (parsed[index].HasValue())
                values[command.Options[index]] = parsed[index].Values[^1];
        List<string> operands = [.. words.Values.OfType<string>(), .. parser.RemainingArguments];
        CheckCount(command, operands);
        return new Invocation(command, operands, values, terminal) { Started = started };
    }

    private static CommandOption Add(CommandLineApplication parser, Option option)
    {
        var added = new CommandOption(
            option.Letter is null ? $"--{option.Name}" : $"-{option.Letter}|--{option.Name}",
            option.Value is null ? CommandOptionType.NoValue : CommandOptionType.MultipleValue);
        parser.AddOption(added);
        return added;
    }

    private static Command Find(string name, IReadOnlyList<Command> commands)
    {
        foreach (Command command in commands)
            if (command.Name == name)
                return command;
        throw UnknownCommand(name, commands);
    }

    private static InputException UnknownCommand(string name, IReadOnlyList<Command> commands)
    {
        string hint = File.Exists(name) ? $"did you mean 'synth {name}'?"
            : $"the commands are {string.Join(", ", commands.Select(command => command.Name))}";
        using var parser = new CommandLineApplication(NullConsole.Singleton);
        foreach (Command command in commands)
            parser.Command(command.Name, _ => { });
        try
        {
            parser.Parse(name);
        }
        catch (CommandParsingException exception)
        {
            if (!File.Exists(name) && Nearest(exception) is { } nearest)
                hint = $"did you mean '{nearest}'?";
        }
        return new InputException($"'{name}' is not a command; {hint}\nSee 'cliffordcnf --help'.");
    }

    private static string Explain(CommandParsingException exception)
    {
        string message = char.ToLowerInvariant(exception.Message[0]) + exception.Message[1..];
        return Nearest(exception) is { Length: > 1 } nearest ? $"{message}; did you mean '--{nearest}'?" : message;
    }

    private static string? Nearest(CommandParsingException exception) =>
        (exception as UnrecognizedCommandParsingException)?.NearestMatches.FirstOrDefault();

    private static void CheckCount(Command command, List<string> operands)
    {
        string[] names = command.Operands;
        if (operands.Count < names.Length && !names[operands.Count].StartsWith('['))
            throw Misuse(command, $"{names[operands.Count].TrimEnd('.')} is missing");
        if (operands.Count > names.Length && !(names is [.., var last] && last.Contains("...")))
            throw Misuse(command, $"'{operands[names.Length]}' is one operand too many");
    }

    private static InputException Misuse(Command command, string problem) =>
        new($"{problem}\n{Help.Usage(command)}\nSee 'cliffordcnf {command.Name} --help'.");
}
