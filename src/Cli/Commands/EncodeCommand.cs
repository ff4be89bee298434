using CliffordCnf.Cnf.Files;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal static class EncodeCommand
{
    public static Command Command { get; } = new()
    {
        Name = "encode",
        Summary = "Write the formula \"some circuit costs at most K\" for any SAT or MaxSAT solver.",
        Operands = ["INPUT"],
        Options =
        [
            Options.Bound, Options.Output,
            Format("The formula's format: cnf, wcnf, wcnf-old or icnf. Default: by the extension of -o, else cnf."),
            .. Options.OfChecks, .. Options.OfProblem, .. Options.Named("encoding", "no-pruning"),
        ],
        Examples =
        [
            "encode examples/swap.qasm --bound 3 -o swap.cnf",
            "encode examples/swap.qasm --metric two-qubit,gates --bound 3,9 -o swap.wcnf",
        ],
        Run = Run,
    };

    /// <summary>The row of <c>--format</c> for a formula.</summary>
    public static Option<FormulaOptions> Format(string help) =>
        new("format", "KIND", help, (options, value) => options with { Format = value.Keyword<DimacsFormat>() });

    public static FormulaOptions OptionsOf(Invocation call, DimacsFormat? format)
    {
        SynthesisOptions search = call.Read(new SynthesisOptions());
        return call.Read(
            new FormulaOptions { Format = format, Encoding = search.Encoding, NoPruning = search.NoPruning });
    }

    private static ExitCode Run(Invocation call)
    {
        FormulaOptions options = OptionsOf(
            call, Keywords.Find<DimacsFormat>(
                Path.GetExtension(call.OutputPath ?? "").TrimStart('.').ToLowerInvariant()));
        using OutputFile output = call.OpenOutput();
        SynthesisProblem problem = SynthesisProblem.Read(call.Target, call.Read(new ProblemOptions()));
        output.SpareIncludes(call.Target);
        FormulaFile formula = Synthesizer.Encode(problem, options);
        output.Write(stream => formula.Write(stream, output.IsStandardOutput ? default : call.Interrupt));
        call.Terminal.Note($"{problem.MarkedDescription}\n{formula.Stored.Budget}: {formula.Variables} variables and "
            + $"{formula.Clauses} clauses in the {formula.Encoding.Keyword()} encoding, "
            + $"as {formula.Stored.File.Format.Keyword()}");
        return ExitCode.Success;
    }
}
