using System.Diagnostics;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Bench.Suites;

/// <summary>Targets past exact reach, where the heuristics make the result.</summary>
internal static class WideSuite
{
    public const string ChildCommand = "measure-first-circuit";

    private const string Polynomials = "x^3+y+y^2,y^3+x+x^2";

    public static void Run(Settings settings, Report report)
    {
        double limit = settings.Seconds ?? (settings.Quick ? 0.5 : 60);
        bool hasQiskit = Qiskit.IsInstalled;
        List<object?[]> rows = [], runs = [];
        List<(string, (double, double)[])> curves = [];
        // All files are read first, so that a bad one is reported before any run.
        foreach ((string name, SynthesisProblem problem) in Targets(settings).ToList())
        {
            var trace = new CostTrace();
            SynthesisResult result = Synthesizer.Run(problem, new() { TimeLimit = TimeSpan.FromSeconds(limit) }, trace);
            Cost cost = result.Circuit!.Cost;
            bool isState = problem.Problem.Match == Match.State;
            Qiskit.Result? peer = !hasQiskit ? null : Qiskit.Synthesise(
                [Heuristic.First((problem.Problem with { Permute = false }).Normalised(), HeuristicKind.Ag)!.Circuit],
                isState)[0].MinBy(each => isState ? each.Cx : each.Cx - 3 * each.Swaps);
            // Where our outputs may be permuted, Qiskit's swaps are free.
            int? theirs = peer?.Cx - (isState ? 0 : 3 * peer?.Swaps);
            rows.Add([name, theirs, peer?.Seconds, trace.Points[0].Cost, trace.Points[0].Seconds, cost.TwoQubit,
                cost.TwoQubitDepth, result.LowerBounds[0]]);
            runs.AddRange(trace.Points.Select(point => (object?[])[name, point.Seconds, point.Cost]));
            curves.Add((name, [.. trace.Points.Append((Seconds: limit, Cost: cost.TwoQubit))
                .Select(point => (point.Seconds, (double)point.Cost / (theirs ?? trace.Points[0].Cost)))]));
        }
        report.SaveRuns(new Table(["target", "seconds", "two-qubit"], runs));
        report.Add($"The fewest CX in {limit} s on all cores, one run at a time. Codes are in their logical zero, and "
            + "unitaries may be permuted. " + (hasQiskit ? "Qiskit has its best method." : Qiskit.Missing));
        report.Add(
            new Table(["Target", "Qiskit", "s", "First circuit", "s", "Best", "Its layers", "Lower bound"], rows));
        report.Add("time", Plots.OverTime(
            "Cost against time", hasQiskit ? "CX over Qiskit's" : "CX over the first circuit's", [.. curves]));
    }

    /// <summary>How the first circuit's time and memory grow with the width.</summary>
    public static void Growth(Settings settings, Report report)
    {
        int[] widths = settings.Quick ? [10, 20] : [100, 200, 500, 1000];
        report.Add("The first circuit for a uniform target, each in a new process. Memory is the peak, less what was "
            + "in use before. An exponent is that of the growth from the first width to the last.");
        foreach (string graph in new[] { "all", "heavy-hex" })
            Growth(settings, report, widths, graph);
    }

    private static void Growth(Settings settings, Report report, int[] widths, string graph)
    {
        foreach (Match match in new[] { Match.Unitary, Match.State })
        {
            double[][] figures = Array.ConvertAll(
                widths, n => OwnProcess.Figures(ChildCommand, $"{match}", $"{n}", $"{settings.Seed}", graph));
            object? Exponent(int column) =>
                Math.Log(figures[^1][column] / figures[0][column]) / Math.Log((double)widths[^1] / widths[0]);
            report.Add(new Table([$"Qubits, {match.Keyword()} on {graph}", "CX", "Seconds", "MB"],
            [
                .. widths.Zip(figures, (n, own) => (object?[])[$"{n}", (int)own[0], own[1], own[2]]),
                ["exponent", Exponent(0), Exponent(1), Exponent(2)],
            ]));
        }
    }

    public static int Measure(Match match, int qubits, ulong seed, string graph)
    {
        Problem Drawn(int n)
        {
            string shape = graph == "all" ? graph : $"{graph}:{HeavyHex.Holding(n)}";
            return new Problem(Target.OfUnitary(RandomTableaus.Unitary(n, SplitMix.For(seed, n)), match))
            {
                Coupling = CouplingReader.Read(shape, n, layout: CouplingReader.DefaultLayout(shape, n)),
            }.Normalised();
        }
        Heuristic.First(Drawn(20), HeuristicKind.Auto);
        Problem problem = Drawn(qubits);
        using Process process = Process.GetCurrentProcess();
        long idle = process.WorkingSet64;
        var clock = Stopwatch.StartNew();
        int gates = Heuristic.First(problem, HeuristicKind.Auto)!.Cost.TwoQubit;
        process.Refresh();
        Console.Write($"{gates} {clock.Elapsed.TotalSeconds} {(process.PeakWorkingSet64 - idle) / 1e6}");
        return 0;
    }

    private static IEnumerable<(string Name, SynthesisProblem Problem)> Targets(Settings settings)
    {
        SynthesisProblem Code(params string[] words) =>
            SynthesisProblem.Parse(Tool.Run(["generate", "code", .. words]).Output, new() { Prepare = "0" });
        yield return ("Golay", Code("golay"));
        if (!settings.Quick)
        {
            yield return ("[[72,12,6]]", Code("bicycle", "--orders", "6,6", "--polynomials", Polynomials));
            yield return ("[[144,12,12]]", Code("bicycle", "--orders", "12,6", "--polynomials", Polynomials));
        }
        var permuted = new ProblemOptions { Match = Match.Unitary, Permute = true };
        foreach (string path in settings.Files)
            yield return (Path.GetFileNameWithoutExtension(path), SynthesisProblem.Load(path, permuted));
        foreach (int n in settings.Files.Count > 0 ? [] : settings.Quick ? [12] : new[] { 32, 64 })
            yield return ($"{n}q-uniform", SynthesisProblem.Parse(
                Tool.Run("generate", "clifford", "--qubits", $"{n}", "--seed", $"{settings.Seed}").Output, permuted));
    }
}
