using System.Diagnostics;
using System.Text.Json;
using CliffordCnf.Cli.Reports;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Shell;

/// <summary>A parsed command line.</summary>
/// <param name="Values">The options that were given, in the order of the command's list.</param>
/// <param name="Started">The <see cref="Stopwatch"/> timestamp of the launch.</param>
internal sealed record Invocation(
    Command Command, IReadOnlyList<string> Operands, IReadOnlyDictionary<Option, OptionValue> Values,
    Terminal Terminal, long Started)
{
    /// <summary>Cancelled by Ctrl-C or SIGTERM. A command that asks for this must heed it.</summary>
    public CancellationToken Interrupt => Terminal.Interruption.Token;

    /// <summary>What <c>-o</c> names, if anything.</summary>
    public string? OutputPath => this[Options.Output]?.Text;

    public OptionValue? this[Option option] => Values.GetValueOrDefault(option);

    public bool Has(Option option) => Values.ContainsKey(option);

    /// <summary>The first operand. If that stands for <c>--hx</c>, it comes with <c>--hz</c>.</summary>
    public Source Target => field ??= this[Options.OfChecks[1]] is { } hz
        ? Source.FromChecks(Source.FromFile(Operands[0]), Source.FromFile(hz.Text))
        : Source.FromFile(Operands[0]);

    /// <summary>One of the library's records of options, with each given option that belongs to it set.</summary>
    public T Read<T>(T options)
    {
        foreach ((Option option, OptionValue value) in Values)
            options = option is Option<T> row ? row.Set(options, value) : options;
        return options;
    }

    /// <summary>The place that <c>-o</c> names, or standard output. Open it before the long work.</summary>
    /// <param name="improves">Whether the command itself decides if its one input may be replaced.</param>
    /// <exception cref="InputException">It cannot be written, or the command needs what is there.</exception>
    public OutputFile OpenOutput(bool improves = false) => OpenOutput(OutputPath, improves ? [] : InputFiles());

    /// <summary>Opens a place that is none of some inputs, and no file that an option names.</summary>
    public OutputFile OpenOutput(string? path, IEnumerable<string> inputs)
    {
        var output = OutputFile.Open(path, Terminal);
        try
        {
            output.Spare("an input", inputs);
            foreach ((Option option, OptionValue value) in Values.Where(each => each.Key != Options.Output))
                output.Spare($"a file of {OptionName.Of(option.Name)}", FilesOf(option, value.Text));
            return output;
        }
        catch
        {
            output.Dispose();
            throw;
        }
    }

    public string OutputFolder() => (OutputPath ?? this[Options.Folder]?.Text) is { } path and not ("" or "-")
        ? path
        : throw new InputException("this writes many files; name a folder for them, as in -o DIR");

    /// <summary>A circuit's format: by <c>--format</c>, else by the path's extension, else the input's.</summary>
    public CircuitFormat FormatFor(string? path, CircuitFormat? input = null) =>
        this[Options.CircuitFormat]?.Keyword<CircuitFormat>() ?? CircuitWriter.FormatOf(path ?? "") switch
        {
            // Both versions of OpenQASM go by the extension .qasm.
            _ when input == CircuitFormat.Qasm3 && string.Equals(
                Path.GetExtension(path), ".qasm", StringComparison.OrdinalIgnoreCase) => CircuitFormat.Qasm3,
            var named => named ?? input ?? CircuitFormat.Qasm2,
        };

    /// <summary>
    /// Writes the circuit, if there is one, and the JSON, if it is asked for. The work may have taken hours, so if the
    /// file cannot be written after all, the result goes to standard output.
    /// </summary>
    /// <param name="fields">Writes the JSON's fields, given the file that was written.</param>
    /// <returns>Whether the circuit went where it was meant to.</returns>
    public bool Deliver(OutputFile output, Func<string?> circuit, Action<Utf8JsonWriter, string?> fields)
    {
        (string? file, bool failed) = (null, false);
        try
        {
            if (!output.IsStandardOutput && circuit() is { } text)
            {
                output.Write(text);
                file = output.Name;
            }
        }
        catch (IOException exception)
        {
            Fault.Of(exception).Report(Terminal);
            Terminal.Note("The result went to standard output instead.");
            failed = true;
        }
        if (Has(Options.Json))
            JsonLine.Print(Terminal, json => fields(json, file));
        else if (file is null && circuit() is { } text)
            OutputFile.Open(null, Terminal).Write(text);
        return !failed;
    }

    /// <summary>The operands' files. In a folder of jobs, those are all but the collected circuits.</summary>
    private IEnumerable<string> InputFiles() => Command.Operands[0] switch
    {
        "KIND" => [],
        "DIR" => FilesUnder(Operands[0]).Where(file => CircuitWriter.FormatOf(file) is null),
        _ => Operands,
    };

    // A checkpoint is written before the output is, so it counts even if it does not exist yet.
    private static IEnumerable<string> FilesOf(Option option, string value) => option.Value switch
    {
        "FILE" or "PATH" => [value],
        "GRAPH" or "SOLVER" => value.Split(' ').Append(value).Where(Path.Exists),
        "DIR" when option.Name == "certificate" => FilesUnder(value)
            .Where(file => Certificate.IsOwnName(Path.GetFileName(file))),
        _ => [],
    };

    private static IEnumerable<string> FilesUnder(string folder) => !Directory.Exists(folder) ? []
        : Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true });
}
