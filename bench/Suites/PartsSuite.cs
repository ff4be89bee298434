using System.Diagnostics;
using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses;
using CliffordCnf.UnitaryClasses.Walks;

namespace CliffordCnf.Bench.Suites;

/// <summary>What a walk that only a cluster could end would cost, from a sample of its parts.</summary>
internal static class PartsSuite
{
    public static void Run(Settings settings, Report report)
    {
        // For each length, the number of parts.
        (int Length, int Parts)[] walks = settings.Quick ? [(5, 20)] : [(17, 1000), (18, 30_000), (19, 1_000_000)];
        int qubits = settings.Quick ? 4 : 8, samples = settings.Draws ?? 8;
        WalkStart start = UnitaryTask.StartOf(new Cell(qubits).Draw(settings.Seed, 0).Problem.Normalised());
        var search = new UnitarySearch(start, new ClassOptions(() => 4L << 30) { Rounds = 2 });
        new BatchRunner(search.PlaceRoots(walks[0].Length, 3).Concat(search.Supply.Reach(qubits - 2)))
            .Finish(settings.Jobs, CancellationToken.None);

        double Seconds(int length, int part, int parts)
        {
            var walk = new Walk(start.Space, search.Around, length, part, parts);
            var clock = Stopwatch.StartNew();
            new BatchRunner([walk.Search(search.Supply.Table!, search.Floors, 1e6)]).Finish(1, CancellationToken.None);
            return clock.Elapsed.TotalSeconds;
        }

        object?[] Row(int length, int parts)
        {
            double[] times = settings.Map(Enumerable.Range(0, samples),
                sample => Seconds(length, (int)((sample + 0.5) * parts / samples), parts));
            return [length, parts, times.Min(), times.Max(), times.Average() * parts / 3600];
        }

        report.Add($"A uniform Clifford on {qubits} qubits, with two rounds of floors. {samples} evenly spaced parts "
            + "of each length are walked on one thread each, and their mean stands for all.");
        report.Add(new Table(["Gates", "Parts", "A part, least s", "A part, most s", "All, core-hours"],
            walks.Select(each => Row(each.Length, each.Parts))));
    }
}
