using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Bench;

/// <summary>Qiskit's own synthesis, in the Python that the variable PYTHON names, or else in python3.</summary>
internal static class Qiskit
{
    public const string Missing = "Qiskit is left out: set PYTHON to a Python that has it.";

    private static string Python => Environment.GetEnvironmentVariable("PYTHON") ?? "python3";

    public static bool IsInstalled =>
        TimedRun.Of(["bash", "-c", "\"$0\" -c 'import qiskit' || exit 1", Python]).ExitCode == 0;

    /// <summary>Each method's result, by the place of the circuit whose unitary or state it makes.</summary>
    public static ILookup<int, Result> Synthesise(IEnumerable<Circuit> circuits, bool asStates)
    {
        using var scratch = new Scratch();
        List<string> command =
            [Python, Path.Combine(AppContext.BaseDirectory, "qiskit_synthesis.py"), asStates ? "state" : "unitary"];
        foreach (Circuit circuit in circuits)
        {
            command.Add(scratch.PathOf($"{command.Count}.qasm"));
            File.WriteAllText(command[^1], CircuitWriter.Write(circuit));
        }
        return TimedRun.Of([.. command]).Expect(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' ')).ToLookup(words => int.Parse(words[0]), words => new Result(
                words[1], int.Parse(words[2]), int.Parse(words[3]), int.Parse(words[4]), double.Parse(words[5])));
    }

    /// <summary>Rustiq's result for each file of terms, by its method for the count or for the depth.</summary>
    public static Routed[] Rustiq(IEnumerable<string> paths, Metric metric) =>
    [
        .. TimedRun.Of([Python, Path.Combine(AppContext.BaseDirectory, "qiskit_rustiq.py"),
                metric.IsDepth() ? "depth" : "count", .. paths])
            .Expect(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
            .Select(words => new Routed(int.Parse(words[0]), int.Parse(words[1]), double.Parse(words[2]))),
    ];

    /// <summary>An OpenQASM 2 circuit on a heavy-hex lattice: as it is written, and then from each synthesis.</summary>
    public static Routed[] Route(string qasm, int distance)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch.PathOf("given.qasm"), qasm);
        return [.. TimedRun.Of([Python, Path.Combine(AppContext.BaseDirectory, "qiskit_routing.py"), $"{distance}",
                scratch.PathOf("given.qasm")])
            .Expect(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' '))
            .Select(words => new Routed(int.Parse(words[1]), int.Parse(words[2]), double.Parse(words[3])))];
    }

    /// <param name="Depth">In two-qubit gates.</param>
    public sealed record Routed(int Cx, int Depth, double Seconds);

    /// <param name="Cx">A swap counts as three, here and among the gates.</param>
    public sealed record Result(string Method, int Cx, int Swaps, int Gates, double Seconds);
}
