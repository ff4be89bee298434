using System.Text.Json;
using CliffordCnf.Cli.Reports;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Tolerance;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;
using CliffordCnf.Synthesis.Verification;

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
        ProblemOptions options = call.Read(new ProblemOptions());
        VerifyResult result = Synthesizer.Verify(
            call.Target, Source.FromFile(call.Operands[1]), options, call.Read(new SynthesisOptions()));
        int faults = options.Faults;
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
                if (faults > 0)
                    WriteFaults(json, result.Comparison);
            });
        }
        else if (result.Comparison is { Effects: { } effects, Hazard: var hazard })
        {
            string name = result.Names.Candidate;
            call.Terminal.Print($"{name} agrees with {result.Names.Target} (match {problem.Label}), " + (hazard is null
                ? $"and tolerates {Summary.Count(faults, "fault")}\n"
                    + $"{Summary.Count(effects.Detectors.Length, "detector")}; "
                    + call.Terminal.Shown(Summary.Kept(effects.DiscardRate))
                : $"but does not tolerate {Summary.Count(hazard.Faults.Length, "fault")}\n{hazard.Outcome}:"
                    + string.Concat(hazard.Faults.Select(
                        fault => $"\n{name}:{(fault.Line > 0 ? $"{fault.Line}:" : "")} {fault}"))));
        }
        else
        {
            string verb =
                result.Agrees ? "agrees with" : result.IsDecided ? "differs from" : "may or may not agree with";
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

    private static void WriteFaults(Utf8JsonWriter json, Comparison comparison)
    {
        json.WriteObjects("faults", comparison.Hazard?.Faults, fault =>
        {
            json.WriteNumber("line", fault.Line > 0 ? fault.Line : (int?)null);
            json.WriteString("fault", $"{fault}");
        });
        json.WriteString("error", comparison.Hazard is { } hazard ? RunFault.Spell(hazard.Error) : null);
        json.WriteNumber("discardRate", comparison.Effects?.DiscardRate);
    }

    private static string Note(string key, IReadOnlyList<int>? wires) =>
        wires is null or [] ? "" : $"\n{key}{string.Join(',', wires)}";
}
