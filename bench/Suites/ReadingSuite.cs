using System.Diagnostics;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Bench.Suites;

/// <summary>Time and memory from a circuit's file to its tableau.</summary>
internal static class ReadingSuite
{
    /// <summary>The first argument of the <see cref="OwnProcess"/> that calls <see cref="Measure"/>.</summary>
    public const string ChildCommand = "--read-one";

    private const int Qubits = 60;

    public static void Run(Settings settings, Report report)
    {
        int repeats = settings.Draws ?? 3;
        int[] lengths = settings.Quick ? [1_000, 10_000] : [100_000, 1_000_000];
        using var scratch = new Scratch();
        var readings = new List<Reading>();
        foreach (CircuitFormat format in Enum.GetValues<CircuitFormat>())
        {
            foreach (int length in lengths)
            {
                string path = scratch.PathOf($"circuit.{format.Keyword()}");
                File.WriteAllText(path, Text(length, format, settings.Seed));
                for (int repeat = 0; repeat < repeats; repeat++)
                {
                    double[] figures = OwnProcess.Figures(ChildCommand, path);
                    readings.Add(new Reading(
                        format.Keyword(), length, new FileInfo(path).Length / 1e6, figures[0], figures[1], figures[2]));
                }
            }
        }

        string[] header = ["Format", "Gates", "File, MB", "Seconds", "Peak memory, MB", "Of that, before reading"];
        Reading[] medians = [.. readings.GroupBy(reading => (reading.Format, reading.Gates))
            .Select(runs => runs.OrderBy(reading => reading.Seconds).ElementAt(repeats / 2))];
        report.SaveRuns(new Table(header, readings.Select(reading => reading.Row)));
        report.Add($"The paper's random circuits on {Qubits} qubits, seed {settings.Seed}, from the file to the "
            + "tableau. Each is read by a new process, after a small file that has the reader compiled. "
            + $"A row is the median run of {repeats}.");
        report.Add(new Table(header, medians.Select(reading => reading.Row)));
        report.Add("time", Plots.Bars("Reading time per gate", "microseconds",
            [.. medians.Select(
                reading => ($"{reading.Format}\n{reading.Gates:N0} gates", 1e6 * reading.Seconds / reading.Gates))]));
    }

    /// <summary>Prints the seconds that a file takes, then the peak megabytes after it and before.</summary>
    public static int Measure(string path)
    {
        string small = $"{path}.small";
        File.WriteAllText(small, Text(500, CircuitWriter.FormatOf(path)!.Value, 0));
        InputReader.Read(InputText.Load(small));
        double before = PeakMegabytes();
        var clock = Stopwatch.StartNew();
        InputReader.Read(InputText.Load(path));
        Console.Write($"{clock.Elapsed.TotalSeconds} {PeakMegabytes()} {before}");
        return 0;
    }

    private static string Text(int length, CircuitFormat format, ulong seed) =>
        CircuitWriter.Write(RandomCircuits.Mixed(Qubits, length, SplitMix.For(seed, length)), format);

    private static double PeakMegabytes()
    {
        using var process = Process.GetCurrentProcess();
        return process.PeakWorkingSet64 / 1e6;
    }

    private sealed record Reading(string Format, int Gates, double FileSize, double Seconds, double Peak, double Idle)
    {
        public object?[] Row => [Format, Gates, FileSize, Seconds, Peak, Idle];
    }
}
