using CliffordCnf.SolverBridge;

namespace CliffordCnf.Bench.Suites;

/// <summary>One refutation, whole and as cubes under GNU parallel, through the program and its scripts.</summary>
internal static class CubesSuite
{
    private const int Circuit = 0, NoCircuit = 1, MostTargets = 20;

    public static void Run(Settings settings, Report report)
    {
        (int qubits, int bound, int count) = settings.Quick ? (4, 4, 4) : (6, 11, 64);
        using var scratch = new Scratch();
        string target = scratch.PathOf("target.txt");
        Solved Solve(int cubes, int batch)
        {
            string folder = scratch.PathOf(Path.GetRandomFileName());
            TimedRun split = Tool.Run("split", target, "--bound", $"{bound}", "--cubes", $"{cubes}", "-o", folder);
            string log = Path.Combine(folder, "jobs.log");
            TimedRun run = TimedRun.Of(["env", $"BATCH={batch}", Path.Combine(folder, "run-parallel"),
                "--jobs", $"{settings.Jobs}", "--joblog", log]);
            run.Expect(Circuit, NoCircuit);

            // The fourth column of GNU parallel's log is a job's wall time.
            double[] times = [.. File.ReadLines(log).Skip(1).Select(line => double.Parse(line.Split('\t')[3]))];
            return new Solved(cubes, times.Length, split.WallSeconds, run, times.Max());
        }

        // A few targets have a circuit within the bound, and then the next seed is taken.
        ulong seed = settings.Seed;
        Solved whole;
        for (; ; seed++)
        {
            Tool.Run("generate", "clifford", "--qubits", $"{qubits}", "--seed", $"{seed}", "-o", target);
            whole = Solve(1, 1);
            if (whole.Run.ExitCode == NoCircuit)
                break;
            if (seed - settings.Seed == MostTargets)
                throw new SolverException($"all {MostTargets} targets have a circuit with {bound} CX");
        }
        Solved[] runs = [whole, Solve(count, 1), Solve(count, (count + settings.Jobs - 1) / settings.Jobs)];
        if (runs.Any(solved => solved.Run.ExitCode != NoCircuit))
            report.Fault("a cube has a model, though the whole formula is refuted");

        var table = new Table(
            ["Cubes", "Jobs", "Split, s", "Wall, s", "CPU, s", "Longest job, s", "Speed-up", "Work over whole"],
            runs.Select(solved => (object?[])
            [
                solved.Cubes, solved.Jobs, solved.SplitSeconds, solved.Run.WallSeconds, solved.Run.CpuSeconds,
                solved.Longest,
                whole.Run.WallSeconds / solved.Run.WallSeconds, solved.Run.CpuSeconds / whole.Run.CpuSeconds,
            ]));
        report.SaveRuns(table);
        report.Add($"The target of `generate clifford --qubits {qubits} --seed {seed}` has no circuit with {bound} CX. "
            + "Wall and CPU time are those of `run-parallel`, with the start of each job and with `collect`. "
            + $"One cube is the whole formula. {settings.Jobs} jobs run at once.");
        report.Add(table);
        report.Add("time", Plots.Bars($"Refuting {bound} CX on {qubits} qubits", "wall seconds",
            [.. runs.Select(solved => (solved.Label, solved.Run.WallSeconds))]));
    }

    private sealed record Solved(int Cubes, int Jobs, double SplitSeconds, TimedRun Run, double Longest)
    {
        public string Label => Cubes == 1 ? "whole" : $"{Cubes} cubes\nin {Jobs} jobs";
    }
}
