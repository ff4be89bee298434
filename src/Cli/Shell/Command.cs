namespace CliffordCnf.Cli.Shell;

/// <summary>A command's whole description. <see cref="Program.Commands"/> lists them.</summary>
internal sealed class Command
{
    public required string Name { get; init; }

    /// <summary>One sentence for the list of commands.</summary>
    public required string Summary { get; init; }

    /// <summary>
    /// The operands' names. A last one like <c>NAME...</c> repeats, and <c>[NAME]</c> may be left out.
    /// </summary>
    public required string[] Operands { get; init; }

    public required Option[] Options { get; init; }

    /// <summary>Command lines for the help text, each starting with <see cref="Name"/>.</summary>
    public required string[] Examples { get; init; }

    /// <summary>Runs the command. <see cref="Fault"/> turns what it throws into a message and an exit code.</summary>
    public required Func<Invocation, ExitCode> Run { get; init; }
}
