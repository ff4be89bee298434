using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests.Heuristics;

internal static class HeuristicDraws
{
    /// <summary>A drawn problem with any metric list, on a connected graph.</summary>
    public static Problem WithMetrics(this Random random, int qubits, int gates) =>
        (random.Problem(qubits, gates) with
        {
            Metrics = [.. random.Shuffled(4)[..random.Next(1, 3)].Select(metric => (Metric)metric)],
        }).Normalised();

    public static Coupling SparseGraph(this Random random, int qubits) => new(
        qubits, [.. Coupling.AllPairs(qubits).Arcs().Where(_ => random.Next(2 * qubits) == 0)], random.Next(2) == 0);

    /// <summary>A problem that has a circuit, on a graph that is seldom connected.</summary>
    public static Problem Scattered(this Random random, int qubits)
    {
        Problem drawn = random.Problem(qubits, 0);
        Coupling coupling = random.SparseGraph(qubits);
        Tableau end = drawn.Match != Match.Code && random.Next(2) == 0
            ? random.Circuit(qubits, random.Next(8)).ToTableau()
            : Tableau.Identity(qubits);
        Tableau? start = drawn.Match == Match.Code ? null : Target.OfUnitary(end.Clone(), drawn.Match).Rows;
        end.Apply(random.Circuit(random.Next(6 * qubits), GateTable.All, coupling));
        end = drawn.Permute ? end.Permuted(random.Shuffled(qubits)) : end;
        int[] inputs = random.Shuffled(qubits)[..drawn.Freedom.InputCount];
        Target target = drawn.Match == Match.Code ? Target.OfEncoder(end, inputs) : Target.OfUnitary(end, drawn.Match);
        if (drawn.Match is Match.State or Match.Code)
            target = target with { Rows = random.Mixed(target.Rows) };
        return (drawn.For(drawn.To.Tracked.Count == 0 ? target with { Logicals = null } : target, start) with
        {
            Inputs = drawn.Inputs is null ? null : inputs,
            Coupling = coupling,
        }).Normalised();
    }

    /// <summary>Between two CSS codes on five qubits or more, which are an H and some CX gates apart.</summary>
    public static Problem CssSwitch(this Random random, int n, int gates)
    {
        Operation[] encoder = [new(GateTable.H, 1), new(GateTable.H, 2),
            .. random.Circuit(80, [GateTable.Cx], Coupling.AllPairs(n - 2)).Operations];
        Operation[] more =
            [new(GateTable.H, n - 1), .. random.Circuit(gates, [GateTable.Cx], Coupling.AllPairs(n)).Operations];
        Target[] codes = [.. ((Operation[][])[encoder, [.. encoder, .. more]])
            .Select(all => Target.OfEncoder(new Circuit(n, all).ToTableau(), [0]))];
        random.Shuffle(codes);
        return (Tasks.CodeSwitch(codes[0], codes[1]) with
        {
            Coupling = Stabilizer.Formats.CouplingReader.Read(random.Pick(["all", "all", "ring"]), n),
            Permute = random.Next(4) == 0,
        }).Normalised();
    }

    /// <summary>Other generators of the same group.</summary>
    public static Tableau Mixed(this Random random, Tableau generators)
    {
        Pauli[] rows = generators.Rows();
        for (int step = 0; step < 4 * rows.Length && rows.Length > 1; step++)
        {
            int[] two = random.Shuffled(rows.Length);
            rows[two[0]] = rows[two[0]].Times(rows[two[1]]);
        }
        return new Tableau(generators.Qubits, rows);
    }

    public static void AssertSolves(this Solution? solution, Problem problem, int seed)
    {
        string? fault = solution is null ? "there is no circuit" : Replay.FindFault(problem, solution);
        Assert.True(fault is null, $"seed {seed}: {fault}");
    }
}
