using System.Diagnostics;
using System.Text;
using CliffordCnf.Peephole;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Bench.Suites;

/// <summary>How the time and the memory of one pass of <c>optimize</c> grow with the circuit.</summary>
internal static class PassSuite
{
    /// <summary>The first argument of the <see cref="OwnProcess"/> that calls <see cref="Measure"/>.</summary>
    public const string ChildCommand = "--pass-once";

    private const int Qubits = 20;

    public static void Run(Settings settings, Report report)
    {
        int[] lengths = settings.Quick ? [300, 3_000] : [10_000, 100_000];
        using var scratch = new Scratch();
        List<object?[]> rows = [];
        foreach (int length in lengths)
        {
            string path = scratch.PathOf($"{length}.qasm");
            File.WriteAllText(path, Text(length, settings.Seed));
            foreach (Metric metric in new[] { Metric.TwoQubit, Metric.TwoQubitDepth })
            {
                double[] figures = OwnProcess.Figures(ChildCommand, path, $"{metric}");
                rows.Add(
                    [metric.Keyword(), length, (int)figures[0], (int)figures[1], figures[2], figures[3], figures[4]]);
            }
        }

        var table = new Table(
            ["Metric", "Gates", "Cost before", "After", "CPU seconds", "Peak memory, MB", "Of that, before reading"],
            rows.OrderBy(row => row[0]));
        report.SaveRuns(table);
        report.Add($"Random Clifford+T circuits on {Qubits} qubits, seed {settings.Seed}: half CX between near wires, "
            + "half H, S and T. A new process reads each, makes the first pass on one thread and writes the result, "
            + "after a small circuit that has the code compiled.");
        report.Add(table);
    }

    /// <summary>Prints the cost before and after, the CPU seconds, then the peak megabytes after and before.</summary>
    public static int Measure(string path, Metric metric)
    {
        Pass(new InputText("warm-up", Text(5_000, 1)), metric);
        using var process = Process.GetCurrentProcess();
        (TimeSpan began, long idle) = (process.TotalProcessorTime, process.PeakWorkingSet64);
        (int before, int after) = Pass(InputText.Load(path), metric);
        process.Refresh();
        double seconds = (process.TotalProcessorTime - began).TotalSeconds;
        Console.Write($"{before} {after} {seconds} {process.PeakWorkingSet64 / 1e6} {idle / 1e6}");
        return 0;
    }

    private static (int Before, int After) Pass(InputText source, Metric metric)
    {
        SourceProgram program = InputReader.ReadProgram(source);
        var terms = new Terms(new(GateSet.Default, Coupling.AllPairs(Qubits)), [metric], permute: false);
        var start = new Schedule(Lowering.Lower(program, source.Name, terms), [.. Enumerable.Range(0, Qubits)]);
        var search = new WindowSearch(terms, start, new BriefSearch(true).Solve);
        int before = search.Cost[metric];
        search.Anneal(mostEffort: 0, CancellationToken.None);
        CircuitWriter.Write(Lowering.Rebuild(program, search.Best.Instructions, terms));
        return (before, search.Cost[metric]);
    }

    private static string Text(int length, ulong seed)
    {
        SplitMix random = SplitMix.For(seed, length);
        var text = new StringBuilder($"OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[{Qubits}];\n");
        for (int gate = 0; gate < length; gate++)
        {
            int low = random.Below(Qubits - 2);
            (int first, int second) = random.Pair(3);
            text.Append(random.Flip()
                ? $"cx q[{low + first}],q[{low + second}];\n"
                : $"{random.Pick(["h", "s", "t"])} q[{low + first}];\n");
        }
        return text.ToString();
    }
}
