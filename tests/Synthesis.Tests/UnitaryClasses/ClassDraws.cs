using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

/// <summary>Seeded unitary problems, and ways to build tables that reach every branch on a few qubits.</summary>
internal static class ClassDraws
{
    public static readonly ClassOptions Usual = new(() => 1 << 30);

    /// <summary>The vector widths that this processor has.</summary>
    public static readonly int[] Widths = [.. ((int[])[16, 32, 64]).Where(width => width <= Kernels.Width)];

    private static readonly string[] GateLists = ["h,s,sdg,x,y,z,cx", "sx,s,x,cz", "sx,s,x,ecr", "sx,sdg,h,cy,cz"];

    /// <summary>Filters with many false hits, any ceilings, many outliers, shallow tables, and floors.</summary>
    public static ClassOptions StrainedOptions(this Random random, bool isRoomy = false)
    {
        double stored = random.NextDouble();
        long bytes = random.Next(8) == 0 && !isRoomy ? 200_000 : 1 << 30;
        return new ClassOptions(() => bytes)
        {
            MostDepth = random.Next(4, 12),
            Rounds = random.Next(3) == 0 ? null : 1,
            Tables = new TableOptions
            {
                BitsPerKey = random.Pick([1.5, 4, 14]),
                StoredInFull = 0,
                OutlierShare = random.NextDouble() * stored,
                Ceiling = sample =>
                    Enumerable.Range(0, 256).FirstOrDefault(score => sample.Below(score) >= stored, 255),
            },
        };
    }

    /// <summary>All pairs, a line, a ring, a star, or any edges at all, which may not connect the qubits.</summary>
    public static Coupling Graph(this Random random, int qubits)
    {
        int[] order = random.Shuffled(qubits);
        return random.Next(7) switch
        {
            0 => new Coupling(qubits, order.Zip(order.Skip(1)), directed: random.Next(2) == 0),
            1 => new Coupling(qubits, order.Zip(order.Skip(1).Append(order[0]))),
            2 => new Coupling(qubits, order.Skip(1).Select(leaf => (order[0], leaf))),
            3 => new Coupling(
                qubits, Coupling.AllPairs(qubits).Pairs().Where(_ => random.Next(2) == 0).Append((order[0], order[1]))),
            _ => Coupling.AllPairs(qubits),
        };
    }

    /// <summary>A target made of so many two-qubit gates on a drawn graph, between drawn one-qubit gates.</summary>
    /// <param name="symmetric">Whether to use one kind of gate alone, which leaves many symmetries.</param>
    public static Problem Planted(this Random random, int qubits, int gates, bool symmetric = false)
    {
        Coupling graph = random.Graph(qubits);
        (int, int)[] pairs = [.. graph.Pairs()];
        Gate only = random.Pick([GateTable.Cz, GateTable.Cx]);
        var unitary = Tableau.Identity(qubits);
        for (int step = 0; step <= gates; step++)
        {
            for (int wire = 0; wire < qubits && (!symmetric || step == 0 || step == gates); wire++)
                unitary.Apply(new Operation(random.Pick(GateTable.OneQubit), wire));
            (int a, int b) = random.Pick(pairs);
            if (step < gates)
                unitary.Apply(random.Next(2) == 0 ? new Operation(only, a, b) : new Operation(only, b, a));
        }
        bool permute = random.Next(3) == 0;
        return Of(permute ? unitary.Permuted(random.Shuffled(qubits)) : unitary, graph, permute) with
        {
            Gates = GateSet.Parse(random.Pick(GateLists)),
        };
    }

    public static Problem Of(Tableau unitary, Coupling? graph = null, bool permute = false) =>
        new(new Target(Match.Unitary, unitary))
        {
            Coupling = graph ?? Coupling.AllPairs(unitary.Qubits),
            Permute = permute,
        };

    /// <summary>The fewest two-qubit gates, by a circuit that has passed the replay; null if there is none.</summary>
    public static int? Fewest(Problem problem, ClassOptions options, int threads = 1) =>
        Solve(problem, options, threads)?.Cost.TwoQubit;

    public static Solution? Solve(Problem problem, ClassOptions options, int threads = 1)
    {
        WalkStart start = UnitaryTask.StartOf(problem);
        var search = new UnitarySearch(start, options);
        Finish(search.Run(_ => true), threads);
        Assert.Equal(search.Path is null, search.IsHopeless);
        if (search.Path is null)
            return null;
        Solution solution = Replay.Checked(problem, UnitaryTask.Finish(problem, search.Path));
        Assert.Equal(search.Length, solution.Cost.TwoQubit);
        return solution;
    }

    public static void Finish(IEnumerable<Batch> batches, int threads = 1) =>
        new BatchRunner(batches).Finish(threads, CancellationToken.None);

    public static Space SpaceOf(Coupling graph, bool permute) => Space.Of(Rules.Of(graph, permute, cxOnly: false));
}
