using CliffordCnf.Cli.Reports;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal static class SplitCommand
{
    private static readonly Option Engine = new("engine", "KIND",
        "What to split: the formula (sat, the default), or the walk of the search over classes (classes).");

    public static Command Command { get; } = new()
    {
        Name = "split",
        Summary = "Split a formula or a search over classes into jobs, with scripts for GNU parallel and Slurm.",
        Operands = ["INPUT"],
        Options =
        [
            Options.Bound, Options.Folder,
            new Option<FormulaOptions>("cubes", "N", "How many cubes to make. Default: 64.",
                (options, value) => options with { Cubes = value.Integer() }),
            new Option<FormulaOptions>("proofs", null, "Each job also writes a proof, for 'collect --certificate'.",
                (options, _) => options with { Proofs = true }),
            EncodeCommand.Format("Also write all cubes as one file (icnf, the default), or each as its own (cnf)."),
            .. Options.OfChecks, .. Options.OfProblem, .. Options.Named("encoding", "no-pruning"),
            Engine, .. Options.Named("threads", "memory", "cache", "cache-size"),
        ],
        Examples =
        [
            "split target.txt --bound 9 --cubes 256 -o cubes", "split target.txt --bound 14 --engine classes -o parts",
        ],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        FormulaOptions options = EncodeCommand.OptionsOf(call, null);
        SynthesisProblem problem = SynthesisProblem.Read(call.Target, call.Read(new ProblemOptions()));
        string folder = call.OutputFolder();
        string runners = $"{Path.Combine(folder, "run-parallel")} or {Path.Combine(folder, "run-slurm")}";
        if (call[Engine] is { } engine && engine.Keyword<EngineKind>() != EngineKind.Sat)
        {
            int parts = engine.Keyword<EngineKind>() != EngineKind.Classes ? throw engine.Refusal("sat, classes")
                : Synthesizer.SplitWalk(
                    problem, options, folder, call.Read(new SynthesisOptions()),
                    new StepNotes(call.Terminal, call.Started), call.Interrupt);
            call.Terminal.Note($"{problem.MarkedDescription}\ntwo-qubit <= {options.Bound[0]}: a walk in "
                + $"{Summary.Count(parts, "part")}\nTo search them, run {runners}.");
            return ExitCode.Success;
        }
        FormulaFile made = Synthesizer.Split(problem, options, folder, null, call.Interrupt);
        call.Terminal.Note($"{problem.MarkedDescription}\n{made.Stored.Budget}: {Summary.Count(made.Cubes, "cube")}"
            + $"{(made.Cubes < options.Cubes ? " (no more choices are open)" : "")} over {made.Variables} "
            + $"variables and {made.Clauses} clauses\nTo solve them, run {runners}.");
        return ExitCode.Success;
    }
}
