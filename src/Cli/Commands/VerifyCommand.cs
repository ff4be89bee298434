using CliffordCnf.Cli.Reports;
using CliffordCnf.Stabilizer;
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
        Options = [.. Options.OfProblem, Options.TimeLimit, Options.Json],
        Examples =
        [
            "verify examples/bell.qasm shorter.qasm --match state",
            "verify a.qasm b.stim --permute --coupling line",
        ],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        ProblemOptions options = ProblemReader.OptionsOf(call);
        (InputText target, InputText candidate) =
            Verifier.Roles(InputText.Load(call.Operands[0]), InputText.Load(call.Operands[1]), options.QubitOrder);
        var problem = new SynthesisProblem(target, options.From is { } from ? InputText.Load(from) : null, options);
        using var limit =
            new CancellationTokenSource(SearchOptions.Settings(call).TimeLimit ?? Timeout.InfiniteTimeSpan);
        Comparison result;
        try
        {
            result = Verifier.Run(problem.Problem, candidate, options, limit.Token);
        }
        catch (OperationCanceledException)
        {
            throw new TimeoutException("time ran out in the search for a permutation; raise --time-limit, or state it "
                + $"in a comment of {candidate.Name}, as in '{WireNotes.Permutation}1,0,2'");
        }

        if (call.Has(Options.Json))
            PrintJson(call.Terminal, problem, result);
        else
            call.Terminal.Print(InWords(problem, result, target.Name, candidate.Name));
        return result.Difference is null ? ExitCode.Success : ExitCode.Negative;
    }

    private static string InWords(SynthesisProblem problem, Comparison result, string target, string candidate)
    {
        string match = $"match {problem.Match.Keyword()}";
        if (result.Difference is not null)
            return $"{candidate} differs from {target} ({match}): {result.Difference}";
        return $"{candidate} agrees with {target} ({match})"
            + (problem.Problem.Permute ? $"\n{WireNotes.Permutation}{string.Join(',', result.Permutation)}" : "")
            + (result.Inputs.Count > 0 ? $"\n{WireNotes.Inputs}{string.Join(',', result.Inputs)}" : "");
    }

    private static void PrintJson(Terminal terminal, SynthesisProblem problem, Comparison result) =>
        JsonLine.Print(terminal, json =>
        {
            json.WriteBoolean("agree", result.Difference is null);
            json.WriteString("match", problem.Match.Keyword());
            json.WriteNumber("qubits", problem.Qubits);
            json.WriteNumbers("permutation", result.Difference is null ? result.Permutation : null);
            json.WriteNumbers("inputs", result.Difference is null ? result.Inputs : null);
            json.WriteString("reason", result.Difference);
        });
}
