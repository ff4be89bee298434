using CliffordCnf.Cli.Reports;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Synthesis;
using CliffordCnf.Synthesis.Peephole;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Cli.Commands;

internal static class OptimizeCommand
{
    private static readonly TimeSpan NoteEvery = TimeSpan.FromSeconds(2);

    public static Command Command { get; } = new()
    {
        Name = "optimize",
        Summary = "Improve a circuit that is too wide for a proof, or is not all Clifford, window by window.",
        Operands = ["INPUT"],
        Options =
        [
            Options.Output, Options.Json, Options.Metric, Options.Gates, Options.Coupling, Options.Directed,
            Options.Layout, Options.Permute, Options.TimeLimit, Options.Threads,
        ],
        Examples =
        [
            "optimize examples/half-adder.qasm -o smaller.qasm",
            "optimize examples/half-adder.qasm --metric two-qubit-depth,two-qubit --gates sx,s,x,cz --permute",
        ],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        ProblemOptions options = ProblemReader.OptionsOf(call);
        SearchSettings settings = SearchOptions.Settings(call);
        using OutputFile output = call.OpenOutput();
        var deadline = new Deadline(call.Started, settings.TimeLimit, call.Interrupt);
        (string name, SourceProgram program, Coupling coupling) = deadline.Await($"reading {call.Operands[0]}", () =>
        {
            InputText source = InputText.Load(call.Operands[0]);
            SourceProgram read = InputReader.ReadProgram(source);
            return (source.Name, read,
                CouplingReader.Read(options.Coupling, read.Qubits, options.Directed, options.Layout));
        });
        RefuseOtherLanguage(call.Text(Options.Output), program.Format);

        GateSet gates = options.Gates is null ? GateSet.Default : GateSet.Parse(options.Gates);
        var terms = new Terms(gates, coupling, options.Metrics, options.Permute);
        ProgramOutcome outcome = new ProgramOptimiser(terms)
        {
            Threads = settings.Threads,
            TimeLimit = deadline.Left,
            Progress = ProgressNotes(call.Terminal, deadline, terms.Metrics[0]),
        }.Run(program, name, call.Interrupt);

        var report = new OptimizeReport(
            call.Operands[0], terms, options.Layout, outcome, deadline.Elapsed, call.Interrupt.IsCancellationRequested);
        ExitCode code = Deliver(call, output, report);
        call.Terminal.Note(report.ToSummary());
        return code;
    }

    // Kept statements are text, which has a meaning in its own language alone.
    private static void RefuseOtherLanguage(string? path, CircuitFormat format)
    {
        bool eitherQasm = path?.EndsWith(".qasm", StringComparison.OrdinalIgnoreCase) == true;
        if (CircuitWriter.FormatOf(path ?? "") is { } asked && asked != format
            && !(eitherQasm && format == CircuitFormat.Qasm3))
            throw new InputException(path!,
                $"this name asks for {asked.Keyword()}, but optimize keeps the input's format, {format.Keyword()}");
    }

    private static Action<Cost> ProgressNotes(Terminal terminal, Deadline deadline, Metric metric)
    {
        (int? shown, TimeSpan shownAt) = (null, TimeSpan.Zero);
        return cost =>
        {
            if (cost[metric] == shown || deadline.Elapsed - shownAt < NoteEvery)
                return;
            (shown, shownAt) = (cost[metric], deadline.Elapsed);
            terminal.Note($"{shownAt.TotalSeconds,5:F0} s: {metric.Keyword()} is {shown} so far");
        };
    }

    private static ExitCode Deliver(Invocation call, OutputFile output, OptimizeReport report)
    {
        string circuit = CircuitWriter.Write(report.Outcome.Program, report.WireLines());
        string? file = output.IsStandardOutput ? null : output.Name;
        ExitCode code = ExitCode.Success;
        try
        {
            if (file is not null)
                output.Write(circuit);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            Fault.Of(exception).Report(call.Terminal);
            call.Terminal.Note("The result went to standard output instead.");
            (file, code) = (null, ExitCode.Failure);
        }
        if (call.Has(Options.Json))
            report.PrintJson(call.Terminal, circuit, file);
        else if (file is null)
            OutputFile.Open(null, call.Terminal).Write(circuit);
        return code;
    }
}
