using System.Diagnostics;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Bench.Suites;

/// <summary>Lists of terms: short circuits beside Qiskit's Rustiq, proofs, and very long lists.</summary>
internal static class RotationsSuite
{
    /// <summary>The first argument of the <see cref="OwnProcess"/> that calls <see cref="Measure"/>.</summary>
    public const string ChildCommand = "measure-terms";

    private const int WideQubits = 50;

    private static readonly ProblemOptions AsTerms = new() { As = MatrixKind.Rotations };

    /// <summary>The count and the depth, each against Rustiq's method for it.</summary>
    public static void Rustiq(Settings settings, Report report)
    {
        double limit = settings.Seconds ?? (settings.Quick ? 0.3 : 10);
        bool hasQiskit = Qiskit.IsInstalled;
        using var scratch = new Scratch();
        (int Qubits, int Terms)[] sizes = settings.Quick ? [(6, 32)] : [(8, 160), (12, 640), (16, 1600)];
        string[] paths = settings.Files.Count > 0 ? [.. settings.Files] : Array.ConvertAll(sizes, size =>
            Saved(scratch, $"{size.Qubits}q-excitations", Excitations(size.Qubits, size.Terms, settings.Seed)));
        Solve(Excitations(8, 80, 0), Metric.TwoQubit, new() { Effort = 32 });
        report.Add($"Terms in their order, with the last Clifford. Each search has {limit} s on all cores, which count "
            + "from before its text is read. " + (hasQiskit ? "Rustiq's swaps count as three." : Qiskit.Missing));

        List<object?[]> runs = [];
        foreach (Metric metric in new[] { Metric.TwoQubit, Metric.TwoQubitDepth })
        {
            Qiskit.Routed?[] peers = hasQiskit
                ? Qiskit.Rustiq(paths, metric)
                : new Qiskit.Routed?[paths.Length];
            List<object?[]> rows = [];
            List<(string, (double, double)[])> curves = [];
            List<(double, double)> finishes = [];
            foreach ((string path, Qiskit.Routed? peer) in paths.Zip(peers))
            {
                (string name, string text) = (Path.GetFileNameWithoutExtension(path), File.ReadAllText(path));
                var trace = new CostTrace();
                Cost cost = Solve(text, metric, new() { TimeLimit = TimeSpan.FromSeconds(limit) }, trace).Circuit!.Cost;
                (double seconds, int first) = trace.Points[0];
                int theirs = (metric == Metric.TwoQubit ? peer?.Cx : peer?.Depth) ?? first;
                rows.Add([name, peer?.Cx, peer?.Depth, peer?.Seconds, first, seconds,
                    peer is null ? null : trace.SecondsTo(theirs - 1), cost.TwoQubit, cost.TwoQubitDepth]);
                runs.AddRange(
                    trace.Points.Select(point => (object?[])[metric.Keyword(), name, point.Seconds, point.Cost]));
                curves.Add((name, [.. trace.Points.Append((Seconds: limit, Cost: cost[metric]))
                    .Select(point => (point.Seconds, (double)point.Cost / theirs))]));
                finishes.AddRange(peer is null ? [] : [(peer.Seconds, 1)]);
            }
            report.Add(new Table(
                [$"Terms, {metric.Keyword()}", "Rustiq: CX", "Depth", "s", "First circuit", "s", "s to beat Rustiq",
                    "Best: CX", "Depth"], rows));
            string unit = $"{metric.Keyword()} over {(hasQiskit ? "Rustiq's" : "the first circuit's")}";
            report.Add(metric.Keyword(), Plots.OverTime("Cost against time", unit, [.. curves], [.. finishes]));
        }
        report.SaveRuns(new Table(["metric", "terms", "seconds", "cost"], runs));
    }

    /// <summary>How far proofs reach, and what a first circuit takes for a very long list.</summary>
    public static void Reach(Settings settings, Report report)
    {
        (int draws, double limit) = (settings.Draws ?? 3, settings.Seconds ?? (settings.Quick ? 1 : 10));
        (int Qubits, int Terms)[] cells =
            settings.Quick ? [(2, 3)] : [(3, 12), (3, 24), (4, 6), (4, 9), (5, 3), (5, 4), (6, 2), (7, 2)];
        var options = new SynthesisOptions { Threads = 1, TimeLimit = TimeSpan.FromSeconds(limit) };
        report.Add($"Uniform strings in their order, for the fewest CX. {settings.Method(draws, limit)}");
        var proofs = new Table(["Qubits", "Terms", "Lower bound", "Found", "Seconds"], settings.Map(
            cells.SelectMany(_ => Enumerable.Range(0, draws), (cell, draw) => (cell.Qubits, cell.Terms, draw)), run =>
            {
                var clock = Stopwatch.StartNew();
                SplitMix random = SplitMix.For(settings.Seed, run.Qubits, run.Terms, run.draw);
                SynthesisResult result = Solve(Uniform(run.Qubits, run.Terms, random), Metric.TwoQubit, options);
                return new object?[]
                {
                    run.Qubits, run.Terms, result.LowerBounds[0], result.Circuit!.Cost.TwoQubit,
                    clock.Elapsed.TotalSeconds,
                };
            }));
        report.Add(proofs);
        report.SaveRuns(proofs);

        using var scratch = new Scratch();
        List<object?[]> rows = [];
        foreach (string kind in new[] { "excitations", "uniform" })
        {
            foreach (int terms in settings.Quick ? [200] : new[] { 10_000, 100_000 })
            {
                double[] figures = OwnProcess.Figures(ChildCommand, Saved(scratch, kind, kind == "uniform"
                    ? Uniform(WideQubits, terms, new SplitMix(settings.Seed))
                    : Excitations(WideQubits, terms, settings.Seed)));
                rows.Add([kind, terms, (int)figures[0], figures[1], figures[2]]);
            }
        }
        report.Add($"The first circuit on {WideQubits} qubits, each in a new process, from reading to its text.");
        report.Add(new Table(["Strings", "Terms", "CX", "Seconds", "Peak memory, MB"], rows));
    }

    /// <summary>Prints the first circuit's two-qubit gates, the seconds, and the peak megabytes.</summary>
    public static int Measure(string path)
    {
        var clock = Stopwatch.StartNew();
        CliffordCircuit circuit = Solve(File.ReadAllText(path), Metric.TwoQubit, new() { Effort = 0 }).Circuit!;
        _ = circuit.ToString();
        using var process = Process.GetCurrentProcess();
        Console.Write($"{circuit.Cost.TwoQubit} {clock.Elapsed.TotalSeconds} {process.PeakWorkingSet64 / 1e6}");
        return 0;
    }

    private static SynthesisResult Solve(
        string terms, Metric metric, SynthesisOptions options, CostTrace? trace = null) =>
        Synthesizer.Run(SynthesisProblem.Parse(terms, AsTerms with { Metrics = [metric] }), options, trace);

    private static string Saved(Scratch scratch, string name, string text)
    {
        File.WriteAllText(scratch.PathOf(name), text);
        return scratch.PathOf(name);
    }

    private static string Line(IEnumerable<char> letters, SplitMix random) =>
        $"{(1 + random.Below(999)) / 10_000.0:0.0000} {string.Concat(letters)}\n";

    private static string Uniform(int qubits, int terms, SplitMix random) => string.Concat(Enumerable.Range(0, terms)
        .Select(_ => Line(Enumerable.Range(0, qubits).Select(_ => "IXYZ"[random.Below(4)]), random)));

    // Double excitations of random orbitals under the Jordan–Wigner map: eight strings each, with an odd number of Y.
    private static string Excitations(int qubits, int terms, ulong seed)
    {
        SplitMix random = SplitMix.For(seed, qubits, terms);
        List<string> lines = [];
        while (lines.Count < terms)
        {
            int[] ends = [.. Enumerable.Range(0, qubits).OrderBy(_ => random.Next()).Take(4).Order()];
            foreach (int ys in Enumerable.Range(0, 16).Where(bits => int.PopCount(bits) % 2 == 1))
                lines.Add(Line(Enumerable.Range(0, qubits).Select(wire => Array.BinarySearch(ends, wire) switch
                {
                    >= 0 and var end => "XY"[ys >> end & 1],
                    var between => "IZ"[~between % 2],
                }), random));
        }
        return string.Concat(lines);
    }
}
