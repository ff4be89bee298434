using CliffordCnf.Proofs.Instances;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Bench.Suites;

/// <summary>The SAT Competition's test of hardness: MiniSat needs over a minute, and Kissat under an hour.</summary>
internal static class FamilySuite
{
    private const int Minute = 60, Hour = 3600, Satisfiable = 10, Unsatisfiable = 20;

    public static void Run(Settings settings, Report report)
    {
        int kissatLimit = (int)Math.Ceiling(settings.Seconds ?? Hour), minisatLimit = Math.Min(Minute + 5, kissatLimit);
        using var scratch = new Scratch();
        IReadOnlyList<Recipe> recipes = !settings.Quick ? Family.Recipes
            : [.. Family.Recipes.Where(recipe => recipe.Known != Known.Optimum)
                .Select(recipe => recipe with { Qubits = 4, Bound = 2 })];
        IReadOnlyList<Member> members =
            FamilyWriter.Write(scratch.PathOf(""), recipes, settings.Seed, _ => { },
                Driver.Search, default);
        Trial[] trials = settings.Map(members, member =>
        {
            var trial = new Trial(member,
                Solve(["minisat", "-verb=0", scratch.PathOf(member.File)], minisatLimit),
                Solve([NativeFiles.Require("kissat"), "-q", "-n", scratch.PathOf(member.File)], kissatLimit));
            Console.Error.WriteLine(
                $"{member.File}: MiniSat {trial.MiniSat.CpuSeconds:0.0} s, Kissat {trial.Kissat.CpuSeconds:0.0} s");
            return trial;
        });

        report.SaveRuns(new Table(
            ["file", "answer", "variables", "clauses", "minisat answer", "minisat seconds", "kissat answer",
                "kissat seconds"],
            trials.Select(trial => (object?[])
            [
                trial.Member.File, trial.Member.Answer.Keyword(), trial.Member.Variables, trial.Member.Clauses,
                AnswerOf(trial.MiniSat).Keyword(), trial.MiniSat.CpuSeconds,
                AnswerOf(trial.Kissat).Keyword(), trial.Kissat.CpuSeconds,
            ])));
        foreach (Trial trial in trials)
            if (new[] { trial.MiniSat, trial.Kissat }.Any(
                run => IsDecided(run) && AnswerOf(run) != trial.Member.Answer))
                report.Fault($"a solver contradicts the manifest on {trial.Member.File}");

        int middling = trials.Count(
            trial => trial.MiniSat.CpuSeconds > Minute && IsDecided(trial.Kissat) && trial.Kissat.CpuSeconds < Hour);
        object Seconds(TimedRun run) => IsDecided(run) ? run.CpuSeconds : $"over {(int)run.CpuSeconds}";
        report.Add($"`generate family --seed {settings.Seed}`, in CPU seconds, "
            + $"with {settings.Jobs} runs side by side. "
            + $"{middling} of the {trials.Length} formulas take MiniSat over a minute and Kissat under an hour.");
        report.Add(new Table(
            ["No.", "Target", "Bound", "Encoding", "Answer", "Clauses", "MiniSat", "Kissat"],
            trials.Select((trial, index) => (object?[])
            [
                index + 1, $"{trial.Member.Recipe.Qubits}-qubit {trial.Member.Recipe.Task}",
                $"{trial.Member.Recipe.Budget}",
                trial.Member.Recipe.Encoder.Encoding.Keyword(), trial.Member.Answer.Keyword(), trial.Member.Clauses,
                Seconds(trial.MiniSat), Seconds(trial.Kissat),
            ])));
        IEnumerable<double> Times(Func<Trial, TimedRun> solver) =>
            trials.Select(solver).Where(IsDecided).Select(run => run.CpuSeconds);
        report.Add("cactus", Plots.Cactus("The competition family", trials.Length,
            [($"MiniSat, up to {minisatLimit} s", Times(trial => trial.MiniSat)),
                ("Kissat", Times(trial => trial.Kissat))]));
    }

    // A solver that stops early without an answer has crashed, which says nothing about the formula.
    private static TimedRun Solve(string[] command, int limit)
    {
        TimedRun run = TimedRun.Of(command, limit);
        return run.CpuSeconds > 0.7 * limit ? run : run.Expect(Satisfiable, Unsatisfiable);
    }

    private static bool IsDecided(TimedRun run) => AnswerOf(run) != Verdict.Unknown;

    private static Verdict AnswerOf(TimedRun run) => run.ExitCode switch
    {
        Satisfiable => Verdict.Satisfiable,
        Unsatisfiable => Verdict.Unsatisfiable,
        _ => Verdict.Unknown,
    };

    private sealed record Trial(Member Member, TimedRun MiniSat, TimedRun Kissat);
}
