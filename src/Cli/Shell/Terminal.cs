using System.ComponentModel;
using System.Text;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Shell;

/// <summary>Standard output and error, and the signals. Tests give it streams in memory.</summary>
internal sealed class Terminal(Stream output, Stream error) : IProgress<StepProgress>
{
    public const int PlainWidth = 100;

    /// <summary>Standard output: the circuit, formula or JSON, and nothing else.</summary>
    public Stream Output => output;

    public Stream Error => error;

    /// <summary>Whether a person watches standard error, and has not asked for plain output.</summary>
    public bool IsLive { get; private init; }

    public Interruption Interruption { get; init; } = new(listens: false);

    /// <summary>How the user writes an option's name with a value, which may be empty.</summary>
    public Func<string, string, string> SpellOption { get; init; } = (name, value) => $"--{name} {value}".TrimEnd();

    /// <summary>If set, a search's progress goes to it, and not to standard error.</summary>
    public Action<TimeSpan, SynthesisProgress>? Listener { get; init; }

    /// <summary>The last fault that was reported here.</summary>
    public Fault? Fault { get; set; }

    /// <summary>The columns that a line may take.</summary>
    public int Width => IsProcess && !(Console.IsOutputRedirected && Console.IsErrorRedirected)
        && Console.WindowWidth is > 0 and int columns ? columns : PlainWidth;

    private bool IsProcess { get; init; }

    public static Terminal OfProcess()
    {
        (Stream output, Stream error) = StandardStreams.Open();
        return new(output, error)
        {
            IsProcess = true,
            IsLive = !Console.IsErrorRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
                && Environment.GetEnvironmentVariable("TERM") != "dumb",
            Interruption = new Interruption(listens: true),
        };
    }

    /// <summary>Writes a line to standard output.</summary>
    public void Print(string line) => output.Write(Encoding.UTF8.GetBytes(line + "\n"));

    /// <summary>
    /// The text with its options spelled. Control characters from a user's text are shown, not obeyed.
    /// </summary>
    public string Shown(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (char letter in OptionName.Spell(text, SpellOption))
            shown.Append(char.IsControl(letter) && letter is not ('\n' or '\t') ? '\uFFFD' : letter);
        return shown.ToString();
    }

    public void Report(StepProgress value) => Note(value.Step);

    /// <summary>Writes lines to standard error.</summary>
    public void Note(string lines)
    {
        try
        {
            error.Write(Encoding.UTF8.GetBytes(Shown(lines) + "\n"));
        }
        catch (Exception exception) when (exception.IsRefusal() || exception is Win32Exception)
        {
            // Standard error itself has failed, so nothing is printed. The result and the exit code still count.
        }
    }
}
