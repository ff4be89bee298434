using System.Text;

namespace CliffordCnf.Cli.Shell;

/// <summary>The program's link to its user. Tests give it streams in memory.</summary>
internal sealed class Terminal(Stream output, Stream error)
{
    public const int PlainWidth = 100;

    /// <summary>Standard output: the circuit, formula or JSON, and nothing else.</summary>
    public Stream Output => output;

    public Stream Error => error;

    /// <summary>Whether a person watches standard error, and has not asked for plain output.</summary>
    public bool IsLive { get; private init; }

    public Interruption Interruption { get; init; } = new(listens: false);

    /// <summary>The columns that a line may take.</summary>
    public int Width => IsProcess && !(Console.IsOutputRedirected && Console.IsErrorRedirected)
        && Console.WindowWidth is > 0 and int columns ? columns : PlainWidth;

    private bool IsProcess { get; init; }

    public static Terminal OfProcess() => new(Console.OpenStandardOutput(), Console.OpenStandardError())
    {
        IsProcess = true,
        IsLive = !Console.IsErrorRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
            && Environment.GetEnvironmentVariable("TERM") != "dumb",
        Interruption = new Interruption(listens: true),
    };

    /// <summary>Writes a line to standard output.</summary>
    public void Print(string line) => output.Write(Encoding.UTF8.GetBytes(line + "\n"));

    /// <summary>Writes lines to standard error. Control characters from a user's text are shown, not obeyed.</summary>
    public void Note(string lines)
    {
        var text = new StringBuilder(lines.Length + 1);
        foreach (char letter in lines)
            text.Append(char.IsControl(letter) && letter is not ('\n' or '\t') ? '\uFFFD' : letter);
        try
        {
            error.Write(Encoding.UTF8.GetBytes(text.Append('\n').ToString()));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say so, and the result and the exit code still count.
        }
    }
}
