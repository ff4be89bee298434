using CliffordCnf.Cli.Reports;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal static class VerifyCommand
{
    public static Command Command { get; } = new()
    {
        Name = "verify",
        Summary = "Say whether two circuits or tableaus agree, or name the first row that differs.",
        Operands = ["TARGET", "CIRCUIT"],
        Options = [.. Options.OfChecks, .. Options.OfProblem, .. Options.Named("time-limit"), Options.Json],
        Examples =
        [
            "verify examples/bell.qasm shorter.qasm --match state",
            "verify a.qasm b.stim --permute --coupling line",
        ],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        VerifyResult result = Synthesizer.Verify(call.Target, Source.FromFile(call.Operands[1]),
            call.Read(new ProblemOptions()), call.Read(new SynthesisOptions()));
        Problem problem = result.Problem.Problem;
        string? difference = result.Agrees ? null : call.Terminal.Shown(result.Comparison.Difference!);
        if (call.Has(Options.Json))
        {
            JsonLine.Print(call.Terminal, json =>
            {
                json.WriteBoolean("agree", result.Agrees);
                json.WriteBoolean("decided", result.IsDecided);
                json.WriteString("match", problem.Label);
                json.WriteNumber("qubits", problem.Qubits);
                json.WriteNumbers("permutation", result.Permutation);
                json.WriteNumbers("inputs", result.Inputs);
                json.WriteCost("cost", result.Cost);
                json.WriteNumber("fidelity", result.Fidelity);
                json.WriteString("reason", difference);
            });
        }
        else
        {
            string verb = result.Agrees ? "agrees with" : result.IsDecided ? "differs from" : "may or may not agree with";
            call.Terminal.Print($"{result.Names.Candidate} {verb} "
                + $"{result.Names.Target} (match {problem.Label}){(result.Agrees ? "" : $": {difference}")}"
                + Note(WireNotes.Permutation, problem.Permute ? result.Permutation : null)
                + Note(WireNotes.Inputs, result.Inputs)
                + (result.Comparison.OnlyOneMeasures ? "\nOnly one measures, so the gates alone were compared." : "")
                + (result is { Agrees: true, Cost: { Weight: not null } cost } ? $"\ncost: {Summary.Costs(cost)}" : "")
                + (result is { Agrees: true, Fidelity: { } fidelity } ? $"\n{Summary.Fidelity(fidelity)}" : ""));
        }
        return result.Agrees ? ExitCode.Success : result.IsDecided ? ExitCode.Negative : ExitCode.Failure;
    }

    private static string Note(string key, IReadOnlyList<int>? wires) =>
        wires is null or [] ? "" : $"\n{key}{string.Join(',', wires)}";
}
