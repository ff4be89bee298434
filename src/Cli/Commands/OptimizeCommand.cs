using CliffordCnf.Cli.Reports;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal static class OptimizeCommand
{
    private static readonly Option<SynthesisOptions> MayRaise = new("may-raise", null,
        "Let a metric rise above the input's where an earlier one of --metric gains by it.",
        (options, _) => options with { MayRaise = true });

    private static readonly Option<ProblemOptions> KeepRotations = new("keep-rotations", null,
        "Change Clifford gates alone: merge no rotations, and open no gate.",
        (options, _) => options with { KeepRotations = true });

    public static Command Command { get; } = new()
    {
        Name = "optimize",
        Summary = "Improve a circuit that is too wide for a proof, or has rotations or measurements.",
        Operands = ["INPUT"],
        Options =
        [
            Options.Output, Options.Json, .. StepsJson.Options,
            .. Options.Named("metric", "gates", "weights", "coupling", "directed", "device", "layout", "permute"),
            .. Options.Named("ignore-checks"), MayRaise, KeepRotations,
            .. Options.Named("first-line", "time-limit", "effort", "no-polish", "threads"),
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
        ProblemOptions problem = call.Read(new ProblemOptions());
        SynthesisOptions options = call.Read(new SynthesisOptions());
        using OutputFile output = call.OpenOutput(improves: true);
        var deadline = new Deadline(call.Started, options.TimeLimit, call.Interrupt);
        var source = Source.FromFile(call.Operands[0]);
        CircuitFormat format = deadline.Await($"reading {source.Name}", () => source.ProgramToRewrite.Format);
        output.SpareIncludes(source);
        if (Sniff.Of(source.Text).Language == Language.Pytket)
            output.Spare("pytket's JSON by OpenQASM", call.Operands[0]);

        // Kept statements are text, which has a meaning in its own language alone.
        if (call.FormatFor(call.OutputPath, format) is var asked && asked != format)
            throw new InputException(call.OutputPath!,
                $"this name asks for {asked.Keyword()}, but optimize keeps the input's format, {format.Keyword()}");

        OptimizeResult result;
        using (var progress = new ProgressDisplay(call.Terminal, deadline))
        {
            result = Synthesizer.Optimize(
                source, problem, options with { TimeLimit = deadline.Left }, progress, call.Interrupt);
        }
        var report = new OptimizeReport(
            call.Operands[0], problem, result, deadline.Elapsed, call.Interrupt.IsCancellationRequested);
        bool delivered = call.Deliver(output, () => result.Circuit, (json, file) =>
        {
            report.WriteJson(json, file);
            StepsJson.Write(json, call, () => StepList.Of(result));
        });
        call.Terminal.Note(report.ToSummary());
        return delivered ? ExitCode.Success : ExitCode.Failure;
    }
}
