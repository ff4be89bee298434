using CliffordCnf.Cnf.Files;
using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Clusters;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Synthesis;

public static partial class Synthesizer
{
    /// <summary>Makes the formula "some circuit is within these bounds", for any SAT or MaxSAT solver.</summary>
    /// <exception cref="InputException">The options do not fit the problem, or the formula is too large.</exception>
    public static FormulaFile Encode(
        SynthesisProblem problem, FormulaOptions options,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        var steps = new StepCounter(2, progress, cancellation);
        EncodedProblem encoded = Build(problem, options, steps, cancellation);
        StoredFormula stored = encoded.ToStored(options.Format ?? DimacsFormat.Cnf) with { Layout = problem.Layout };
        steps.Ended("numbered the variables");
        return new FormulaFile(stored, encoded.Kind);
    }

    /// <summary>Turns a solver's output for a formula of <see cref="Encode"/> into a replayed circuit.</summary>
    /// <exception cref="InputException">A text is malformed, or the model is not one of the formula.</exception>
    public static DecodeResult Decode(
        Source formula, Source solverOutput,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(solverOutput);
        if (formula.Path == "-" && solverOutput.Path == "-")
            throw new InputException("only one of the formula and the solution can come from standard input");
        var steps = new StepCounter(2, progress, cancellation);
        StoredFormula stored = formula.Path is { } path
            ? StoredFormula.Load(path)
            : StoredFormula.Read(formula.Name, new StringReader(formula.Text.Text));
        steps.Ended($"read {formula.Name}");
        (SolverStatus said, Solution? solution) = stored.Decode(solverOutput.Text);
        steps.Ended($"decoded {solverOutput.Name}");
        return new DecodeResult(ProblemOf(stored), solution, said == SolverStatus.Unsatisfiable && !stored.IsPart,
            solution is not null ? $"The model gives a circuit with {stored.Budget}."
            : said != SolverStatus.Unsatisfiable ? "The solver gave no verdict, which proves nothing."
            : stored.IsPart ? $"By the solver's word, this part has no circuit with {stored.Budget}. Another part may."
            : $"Unsatisfiable: by the solver's word, there is no circuit with {stored.Budget} "
                + $"{Conditions.Of(stored.Problem)}.");
    }

    /// <summary>Writes the formula of <see cref="Encode"/> as cubes, with scripts for GNU parallel and Slurm.</summary>
    /// <param name="folder">It must be new or empty. If the call fails, it is left as it was.</param>
    /// <exception cref="InputException">As for <see cref="Encode"/>; or the folder cannot be used.</exception>
    public static FormulaFile Split(
        SynthesisProblem problem, FormulaOptions options, string folder,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(options);
        int cubes = OptionName.Within("cubes", options.Cubes, 1, CubeFolder.MostCubes);
        DimacsFormat format = options.Format ?? DimacsFormat.Icnf;
        if (format is not (DimacsFormat.Icnf or DimacsFormat.Cnf))
            throw OptionName.Refusal("format", format.Keyword(), "icnf, cnf");
        var steps = new StepCounter(2, progress, cancellation);
        return OutputFolder.Fill(folder, CubeFolder.ListName, draft =>
        {
            EncodedProblem encoded = Build(problem, options, steps, cancellation);
            JobScripts.CopyTo(draft);
            if (options.Proofs)
                CubeProofs.Create(draft, new Refutation(encoded.Budget, EncoderOptionsOf(options)));
            CubeFolder made = CubeFolder.Create(draft, encoded, cubes, format, problem.Layout, cancellation);
            steps.Ended("wrote the cubes");
            return new FormulaFile(made.Formula, encoded.Kind);
        });
    }

    /// <summary>Gives the verdict on the results in a folder of <see cref="Split"/>. Each cube is a step.</summary>
    /// <exception cref="InputException">The folder's formula or its list of cubes is missing or wrong.</exception>
    public static CollectResult Collect(
        string folder, IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        if (WalkFolder.IsAt(folder))
            return CollectWalk(WalkFolder.Open(folder), progress, cancellation);
        var opened = CubeFolder.Open(folder);
        (StoredFormula stored, int cubes) = (opened.Formula, opened.List.Cubes.Count);
        var tally = Tally.Of(opened, new StepCounter(cubes, progress, cancellation));
        return new CollectResult(ProblemOf(stored), tally, cubes,
            tally.Solution is not null ? $"A model gives a circuit with {stored.Budget}."
            : tally.Refuted < cubes ? $"No verdict yet: {tally.Refuted} of {cubes} cubes are refuted."
            : AllRefuted(stored.Problem, stored.Budget, cubes, "by the solvers' word"))
        {
            CheckedVerdict = AllRefuted(stored.Problem, stored.Budget, cubes, "by their checked proofs"),
        };
    }

    private static string AllRefuted(Problem problem, Budget budget, int cubes, string grounds) =>
        $"The cubes cover the search and all are refuted ({cubes} of {cubes}): {grounds}, "
        + $"there is no circuit with {budget} {Conditions.Of(problem)}.";

    private static SynthesisProblem ProblemOf(StoredFormula stored) => new(stored.Problem, stored.Layout);

    private static Budget BudgetOf(SynthesisProblem problem, FormulaOptions options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(options);
        (IReadOnlyList<Metric> metrics, IReadOnlyList<int> bounds) = (problem.Metrics, options.Bound);
        if (bounds.Count == 0)
            throw new InputException($"{OptionName.Of("bound")} is missing; it is the most that the circuit may cost, "
                + $"as in {OptionName.Of("bound", "3")}");
        if (bounds.Count != metrics.Count)
            throw new InputException($"{OptionName.Of("bound")} needs one number for each metric "
                + $"({string.Join(',', metrics.Select(metric => metric.Keyword()))}), but it has {bounds.Count}");
        return metrics.Zip(bounds).Aggregate(
            new Budget(), (all, pair) => all.AtMost(pair.First, OptionName.Within("bound", pair.Second, 0)));
    }

    private static EncoderOptions EncoderOptionsOf(FormulaOptions options) =>
        new(options.Encoding, options.NoPruning ? Pruning.None : Pruning.All);

    private static EncodedProblem Build(
        SynthesisProblem problem, FormulaOptions options, StepCounter steps, CancellationToken cancellation)
    {
        Budget budget = BudgetOf(problem, options);
        EncodedProblem encoded =
            FormulaBuilder.Encode(problem.Problem.Normalised(), budget, EncoderOptionsOf(options), cancellation);
        steps.Ended("built the formula");
        return encoded;
    }
}
