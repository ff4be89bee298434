namespace CliffordCnf.Cli.Shell;

/// <summary>A row of <see cref="Options"/>.</summary>
/// <param name="name">The long name, without its dashes.</param>
/// <param name="value">How the help text shows the value; null for a switch.</param>
/// <param name="help">What it does, with its default.</param>
/// <param name="letter">The short name, if any.</param>
internal sealed class Option(string name, string? value, string help, string? letter = null)
{
    public string Name => name;

    public string? Value => value;

    public string Help => help;

    public string? Letter => letter;

    public override string ToString() => "--" + name;
}
