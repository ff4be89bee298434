using CliffordCnf.Heuristics;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Bench.Suites;

/// <summary>Dense Cliffords on IBM's heavy-hex lattice, beside Qiskit's transpiler.</summary>
internal static class LatticeSuite
{
    public static void Run(Settings settings, Report report)
    {
        int effort = settings.Quick ? 1 : 20;
        bool hasQiskit = Qiskit.IsInstalled;
        List<object?[]> rows = [];
        foreach ((string name, string qasm) in Targets(settings).ToList())
        {
            int n = SynthesisProblem.Parse(qasm).Problem.Qubits, distance = HeavyHex.Holding(n);
            Qiskit.Routed[] peers = hasQiskit ? Qiskit.Route(qasm, distance) : [];
            (Cost first, _) = Ours(Metric.TwoQubit, 0);
            (Cost fewest, double seconds) = Ours(Metric.TwoQubit, effort);
            (Cost shallowest, double depthSeconds) = Ours(Metric.TwoQubitDepth, effort);
            Qiskit.Routed? count = peers.MinBy(each => each.Cx), depth = peers.MinBy(each => each.Depth);
            rows.Add([name, n, peers.FirstOrDefault()?.Cx, count?.Cx, count?.Seconds, first.TwoQubit, fewest.TwoQubit,
                seconds, depth?.Depth, shallowest.TwoQubitDepth, depthSeconds]);

            (Cost, double) Ours(Metric metric, int work)
            {
                TimeSpan before = Environment.CpuUsage.TotalTime;
                Cost cost = Synthesizer.Run(
                    SynthesisProblem.Parse(
                        qasm, new() { Coupling = $"heavy-hex:{distance}", Permute = true, Metrics = [metric] }),
                    new() { Effort = work, Search = SearchKind.None, TimeLimit = null }).Circuit!.Cost;
                return (cost, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
            }
        }
        report.Add($"Each on the smallest heavy-hex lattice that holds it, with outputs permuted, at effort {effort} "
            + "and with no exact engine. Times are CPU seconds. "
            + (hasQiskit ? "Qiskit transpiles at level 2, and may use the whole lattice." : Qiskit.Missing));
        report.Add(new Table(["Target", "Qubits", "Qiskit, as written", "Qiskit's fewest CX", "s", "First circuit",
            "Fewest CX", "s", "Qiskit's least depth", "Least depth", "s"], rows));
    }

    private static IEnumerable<(string Name, string Qasm)> Targets(Settings settings)
    {
        foreach (int n in settings.Files.Count > 0 ? [] : settings.Quick ? [12] : new[] { 16, 27, 65, 127 })
        {
            var drawn = SynthesisProblem.Parse(
                Tool.Run("generate", "clifford", "--qubits", $"{n}", "--seed", $"{settings.Seed}").Output);
            yield return ("uniform", CircuitWriter.Write(Heuristic.First(drawn.Problem, HeuristicKind.Ag)!.Circuit));
        }
        foreach (string path in settings.Files)
            yield return (Path.GetFileNameWithoutExtension(path), File.ReadAllText(path));
    }
}
