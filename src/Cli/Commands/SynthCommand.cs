using System.Diagnostics;
using System.Text.Json;
using CliffordCnf.Cli.Reports;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal sealed class SynthCommand(Invocation call)
{
    private static readonly Option Draw = new("draw", null, "Also draw the circuit, on standard error.");

    private static readonly Option<SynthesisOptions> Certificate = new("certificate", "DIR",
        "Also save proofs of the result in this folder, for 'check'. "
        + "They are made after the search, with no time limit.",
        (options, _) => options with { Certifiable = true });

    private static readonly Option[] Choices =
    [
        new Option<ProblemOptions>("start", "FILE", "A circuit for the task to start from. The result is no worse.",
            (options, value) => options with { Start = Source.FromFile(value.Text) }),
        new Option<SynthesisOptions>("solutions", "N",
            "Look for N different circuits of the best cost. With -o c.qasm the others are c.2.qasm and so on.",
            (options, value) => options with { Solutions = value.Integer(least: 1) }),
        new Option<SynthesisOptions>("pareto", null, "List the trade between the two metrics, with a circuit for each.",
            (options, _) => options with { Pareto = true }),
    ];

    private readonly ProblemOptions problemOptions = call.Read(new ProblemOptions());
    private readonly SynthesisOptions options = call.Read(new SynthesisOptions());

    public static Command Command { get; } = new()
    {
        Name = "synth",
        Summary = "Find the cheapest circuit for a Clifford circuit, tableau, state or code, and prove it.",
        Operands = ["INPUT..."],
        Options =
        [
            Options.Output, Options.CircuitFormat, Options.Json, .. StepsJson.Options, Draw, Certificate,
            Options.Strict, .. Choices, .. Options.OfChecks, .. Options.OfProblem, .. Options.OfSearch,
        ],
        Examples =
        [
            "synth examples/steane.txt --draw",
            "synth examples/five-qubit-code.txt --gates sx,s,x,cz --coupling ring -o encoder.qasm",
            "synth examples/ghz.stim --match state --metric two-qubit-depth,two-qubit",
            "synth targets/ -o circuits/ > results.jsonl",
        ],
        Run = call => new SynthCommand(call).Run(),
    };

    private Terminal Terminal => call.Terminal;

    private ExitCode Run() => ManyInputs.IsAskedFor(call) ? RunMany() : RunOne();

    private ExitCode RunOne()
    {
        using OutputFile output = call.OpenOutput(improves: true);
        string? certificate = CertificateFolderFor(() => "");
        var deadline = new Deadline(call.Started, options.TimeLimit, call.Interrupt);
        string input = call.Operands[0];
        SynthesisProblem problem = Read(call.Target, deadline);
        CircuitFormat format =
            call.Has(Options.Json) && output.IsStandardOutput ? default : Format(problem, call.OutputPath);
        output.SpareIncludes(call.Target);
        if (!IsImprovement(problem, format))
            output.Spare("the input by something other than a better circuit of its kind", input);
        Terminal.Note($"{call.Target.Name}: {problem.MarkedDescription}");
        SynthRun run = Search(input, problem, deadline);
        bool delivered = call.Deliver(
            output, () => run.Result.Circuit?.ToString(format), (json, file) => Write(json, run, file, format));
        if (delivered && !output.IsStandardOutput)
            WriteOthers(run, call.OutputPath!, format, [input]);
        ExitCode code = Close(run, Summary.Of(run), certificate);
        return delivered ? code : ExitCode.Failure;
    }

    private ExitCode RunMany()
    {
        // A bad list of gates is refused once, and not for each input.
        _ = problemOptions.GateSet;
        if (options.Checkpoint is not null)
            throw new InputException($"{OptionName.Of("checkpoint")} holds the search of one input, not of many");
        var many = new ManyInputs(call);
        ExitCode worst = ExitCode.Success;
        for (int index = 0; index < many.Inputs.Count; index++)
        {
            if (call.Interrupt.IsCancellationRequested)
                return new Fault(FaultKind.Interrupted, $"stopped after {index} of {many.Inputs.Count} inputs")
                    .Report(Terminal);
            worst = (ExitCode)Math.Max((int)worst, (int)RunAmongMany(many.Inputs[index], many));
        }
        return worst;
    }

    private ExitCode RunAmongMany(string input, ManyInputs many)
    {
        try
        {
            var deadline = new Deadline(Stopwatch.GetTimestamp(), options.TimeLimit, call.Interrupt);
            SynthesisProblem problem = Read(Source.FromFile(input), deadline);
            CircuitFormat format = many.WritesFiles ? Format(problem, null) : default;
            using OutputFile? output =
                many.WritesFiles ? call.OpenOutput(many.OutputFor(input, format), many.Inputs) : null;
            string? certificate = CertificateFolderFor(() => many.NameFor(input, ""));
            SynthRun run = Search(input, problem, deadline);
            if (run.Result.Circuit is { } circuit)
                output?.Write(circuit.ToString(format));
            if (output is not null)
                WriteOthers(run, output.Name, format, many.Inputs);
            JsonLine.Print(Terminal, json => Write(json, run, output?.Name, format));
            return Close(run, $"{input}: {problem.MarkedDescription}\n  {Summary.Verdict(run)}", certificate);
        }
        catch (Exception exception)
        {
            Fault fault = Fault.Of(exception);
            JsonLine.Print(Terminal, json => SynthJson.WriteFault(json, input, Terminal.Shown(fault.Message)));
            return fault.Report(Terminal);
        }
    }

    private void Write(Utf8JsonWriter json, SynthRun run, string? output, CircuitFormat format)
    {
        SynthesisResult result = run.Result;
        SynthJson.Write(json, run, output);
        StepsJson.Write(json, call, result.Problem, result.Circuit);
        if (options.Pareto)
            json.WriteBoolean("paretoProven", result.ParetoProven);
        if (options is { Pareto: false, Solutions: 1 })
            return;
        json.WriteObjects("circuits", result.Circuits, circuit =>
        {
            bool isBest = !options.Pareto || circuit == result.Circuit;
            SynthJson.WriteResult(json, result.Problem, isBest ? result.Status : SynthesisStatus.Feasible, circuit);
            json.WriteString("text", output is null ? null : circuit.ToString(format));
            StepsJson.Write(json, call, result.Problem, circuit);
        });
    }

    /// <summary>Writes the other circuits beside the first one's file, unless that is a pipe or a device.</summary>
    private void WriteOthers(SynthRun run, string path, CircuitFormat format, IReadOnlyList<string> inputs)
    {
        bool isFile = new FileInfo(path) is { Exists: true, Length: > 0 };
        for (int index = 1; isFile && index < run.Result.Circuits.Count; index++)
        {
            using OutputFile other =
                call.OpenOutput(Path.ChangeExtension(path, $"{index + 1}{Path.GetExtension(path)}"), inputs);
            other.Write(run.Result.Circuits[index].ToString(format));
        }
    }

    private SynthesisProblem Read(Source input, Deadline deadline) =>
        deadline.Await($"reading {input.Name}", () => SynthesisProblem.Read(input, problemOptions));

    /// <summary>Whether the result can stand in for the input: the same task, wires and language.</summary>
    private bool IsImprovement(SynthesisProblem problem, CircuitFormat format) =>
        problem.Surroundings?.Format == format && Sniff.Of(call.Target.Text).Language != Language.Pytket
        && problemOptions is { From: null, Prepare: null, LogicalGate: null, Ancillas: 0, Faults: 0, OnDevice: false }
        && problemOptions is { UpToClifford: false, Noise: null };

    /// <summary>The output's format. It throws, before the search, if that cannot hold the measurements.</summary>
    private CircuitFormat Format(SynthesisProblem problem, string? path)
    {
        Angle[] hardest = [.. problem.Problem.Rotations?.Rotations.Select(rotation => rotation.Angle)
            .OrderBy(angle => angle.IsNumber).Take(1) ?? []];
        CircuitFormat format = call.FormatFor(path,
            (problemOptions.Noise is null ? problem.Surroundings?.Format : CircuitFormat.Stim)
            ?? (hardest is [{ IsNumber: false }] ? CircuitFormat.Qasm3 : null));
        foreach (Angle angle in hardest)
            RotationStatements.Of(new Circuit(1, []) { Rotations = [new(0, 0, Letter.Z, angle)] }, format, null);
        problem.Staging?.Validate(format);
        if (problemOptions.Faults > 0 && format == CircuitFormat.Qc)
            throw new InputException($"a .qc file has no form for the measurements of {OptionName.Of("faults")}");
        if (problem.Surroundings is { } around && around.Format != format)
            CircuitWriter.Write(new Circuit(problem.Qubits, []), format, around);
        return format;
    }

    /// <summary>The certificate's folder, or null. It throws, before the search, if that cannot be written.</summary>
    private string? CertificateFolderFor(Func<string> subfolder) => call[Certificate]?.Text is { } path
        ? new CertificateFolder(path == "" ? path : Path.Combine(path, subfolder())).Folder
        : null;

    private SynthRun Search(string input, SynthesisProblem problem, Deadline deadline)
    {
        using var progress = new ProgressDisplay(Terminal, deadline);
        SynthesisResult result =
            Synthesizer.Run(problem, options with { TimeLimit = deadline.Left }, progress, call.Interrupt);
        return new SynthRun(input, options, result, deadline.Elapsed, call.Interrupt.IsCancellationRequested);
    }

    /// <summary>Prints the picture and the summary, and writes the certificate, after the circuit.</summary>
    private ExitCode Close(SynthRun run, string summary, string? certificate)
    {
        try
        {
            if (call.Has(Draw) && run.Result.Circuit is { } circuit)
                Terminal.Note("\n" + circuit.Draw(new DrawOptions { Width = Terminal.Width }));
        }
        catch (InputException tooLarge)
        {
            Terminal.Note($"No picture: {tooLarge.Message}.");
        }
        Terminal.Note(summary);
        if (Summary.OfChoices(run) is { } choices)
            Terminal.Note(choices);
        ExitCode code = run.Failure is { } failure
            ? new Fault(failure == run.Result.SolverFailure ? FaultKind.Solver : FaultKind.File, failure)
                .Report(Terminal)
            : Summary.CodeOf(run.Result.Status);
        try
        {
            if (certificate is null)
                return code;
            if (run.Result.Outcome.Refutations.Count > 0 && !run.Interrupted)
                Terminal.Note("certificate: solving again for the proofs");
            int proofs = run.Result.WriteCertificate(certificate, null, call.Interrupt);
            Terminal.Note(
                $"certificate: {certificate}, with {Summary.Count(proofs, "proof")}; 'check' rechecks it");
            return code;
        }
        catch (Exception exception)
        {
            Fault fault = Fault.Of(exception);
            string cause = fault.Kind == FaultKind.Interrupted ? "it was interrupted" : fault.Message;
            // The input gave a result, so whatever is wrong now is no bad input.
            new Fault(fault.Kind, $"no certificate was written: {cause}").Report(Terminal);
            return ExitCode.Failure;
        }
    }
}
