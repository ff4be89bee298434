using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.SolverBridge;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Bench.Suites;

/// <summary>The hardest formula of a proof, one CX below the optimum, in this encoder revision and the last.</summary>
internal static class RefutationSuite
{
    private const int Unsatisfiable = 20;

    private static readonly int[] Revisions = [EncoderRevision.Current - 1, EncoderRevision.Current];

    public static void Run(Settings settings, Report report)
    {
        int draws = settings.Draws ?? 3, limit = (int)Math.Ceiling(settings.Seconds ?? 300);
        using var scratch = new Scratch();
        Cell[] cells = settings.Quick ? [new(4)] : [new(5), new(6)];
        object?[][] rows = settings.Map(cells.SelectMany(cell => cell.Draws(settings.Seed, draws)), instance =>
        {
            SearchOutcome outcome = instance.Solve(new SearchSettings { Engines = [EngineKind.Classes] }, 600);
            int bound = outcome.LowerBounds[0] - 1;
            if (outcome.Status != SynthesisStatus.Optimal)
                report.Fault($"the optimum of {instance} is not proven");
            double?[] seconds = Array.ConvertAll(Revisions, revision =>
            {
                string path = scratch.PathOf($"{instance}-{revision}.cnf");
                using (FileStream file = File.Create(path))
                    FormulaBuilder.Encode(instance.Problem.Normalised(), new Budget { TwoQubit = bound },
                        new EncoderOptions(Revision: revision)).ToStored().Write(file);
                TimedRun run = TimedRun.Of([NativeFiles.Require("cadical"), "-q", "-n", path], limit);
                return run.ExitCode != Unsatisfiable && run.CpuSeconds > 0.7 * limit
                    ? (double?)null
                    : run.Expect(Unsatisfiable).CpuSeconds;
            });
            return (object?[])[$"{instance}", bound, .. seconds.Select(time => (object?)time ?? $"over {limit}"),
                seconds[0] / seconds[1]];
        });

        var table = new Table(
            ["Target", "CX refuted", .. Revisions.Select(revision => $"Revision {revision}, s"), "Ratio"], rows);
        report.SaveRuns(table);
        report.Add($"CPU seconds of the bundled CaDiCaL with its default options, seed {settings.Seed}. "
            + $"{settings.Jobs} run side by side.");
        report.Add(table);
    }
}
