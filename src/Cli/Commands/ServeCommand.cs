using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;
using CliffordCnf.Cli.Reports;
using CliffordCnf.Exact;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Cli.Commands;

/// <summary>Runs command lines for another program, so that start-up and tables are paid for once.</summary>
internal static class ServeCommand
{
    private const long MostIdleBytes = 256 << 20;

    public static Command Command { get; } = new()
    {
        Name = "serve",
        Summary = "Run the commands that another program sends as JSON lines, as the Python package does.",
        Operands = [],
        Options = [],
        Examples = ["serve"],
        Run = call => Run(StandardStreams.TakeInput(), call.Terminal),
    };

    public static ExitCode Run(Stream input, Terminal terminal)
    {
        CancellationToken stop = terminal.Interruption.Token;
        var requests = new BlockingCollection<string>();
        new Thread(() =>
        {
            using var reader = new StreamReader(input);
            while (reader.ReadLine() is { } line)
            {
                // A bare number is no request: it says how many processes share the memory from now on.
                if (int.TryParse(line, out int workers) && workers > 0)
                    MemoryBudget.Workers = workers;
                else
                    requests.Add(line, CancellationToken.None);
            }

            // The caller has closed the requests, so the running search is stopped.
            terminal.Interruption.Request();
        })
        { IsBackground = true }.Start();

        JsonLine.Print(terminal, json => json.WriteObjects("commands", Program.Commands, command =>
        {
            json.WriteString("name", command.Name);
            json.WriteStartObject("options");
            foreach (Option option in command.Options)
                json.WriteString(option.Name, option.Value);
            json.WriteEndObject();
        }));
        try
        {
            foreach (string request in requests.GetConsumingEnumerable(stop))
            {
                Answer(request, terminal);

                // An idle process gives a search's tables back, for those that share the memory with it.
                if (GC.GetTotalMemory(forceFullCollection: false) > MostIdleBytes)
                    GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            }
        }
        catch (Exception exception) when (exception is OperationCanceledException or IOException
            && stop.IsCancellationRequested)
        {
            // This is how serving ends.
        }
        return ExitCode.Success;
    }

    private static void Answer(string request, Terminal terminal)
    {
        using MemoryStream output = new(), error = new();
        var inner = new Terminal(output, error)
        {
            Interruption = terminal.Interruption,
            SpellOption = AsKeyword,
            Listener = (time, now) => JsonLine.Print(terminal, json =>
            {
                json.WriteSeconds(time);
                json.WriteString("metric", now.Metric.Keyword());
                json.WriteNumber("lowerBound", now.LowerBound);
                json.WriteNumber("best", now.Best);
            }),
        };
        ExitCode code;
        try
        {
            code = Program.Run(Accept(request), inner);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            code = new Fault(FaultKind.Input, $"the request cannot be used: {exception.Message}").Report(inner);
        }
        JsonLine.Print(terminal, json =>
        {
            json.WriteNumber("exitCode", (int)code);
            json.WriteString("output", Encoding.UTF8.GetString(output.ToArray()));
            json.WriteString("error", Encoding.UTF8.GetString(error.ToArray()));
            json.WriteBoolean("interrupted", terminal.Interruption.Token.IsCancellationRequested);
            json.WriteString("signal", terminal.Interruption.Signal?.ToString());
            json.WriteString("faultKind", inner.Fault?.Kind.Keyword());
            json.WriteString("fault", inner.Fault is { } fault ? inner.Shown(fault.Message) : null);
        });
    }

    /// <summary>An option as Python takes it. Words that the language reserves end in an underscore.</summary>
    private static string AsKeyword(string name, string value) =>
        (name is "as" or "from" ? $"{name}_" : name.Replace('-', '_'))
        + (value == "" ? "" : int.TryParse(value, out _) ? $"={value}" : $"='{value}'");

    /// <summary>Moves to the request's folder, and gives its arguments.</summary>
    private static string[] Accept(string request)
    {
        JsonElement fields = JsonElement.Parse(request);
        string[] arguments =
            [.. fields.GetProperty("arguments").EnumerateArray().Select(word => word.GetString() ?? "")];
        if (arguments is ["serve", ..] || arguments.Contains("-"))
            throw new InputException("standard input carries the requests, so no command can read it");
        if (fields.TryGetProperty("folder", out JsonElement folder))
            Environment.CurrentDirectory = folder.GetString()!;
        return arguments;
    }
}
