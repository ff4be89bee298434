using CliffordCnf.Exact;
using CliffordCnf.Exact.FewestGates;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;
using CliffordCnf.Synthesis.Tests.StateClasses;

namespace CliffordCnf.Synthesis.Tests;

public sealed class FewestGatesSearchTests
{
    [Theory]
    [InlineData(1, 9)]
    [InlineData(2, 30)]
    [InlineData(3, 7)]
    public void It_agrees_with_exhaustive_search(int qubits, int gates)
    {
        for (int seed = 0, compared = 0; compared < TestEffort.Times(20); seed++)
        {
            Problem problem = Draw(seed, qubits, gates);
            if (Exhaustive.Optima(problem, 30_000) is not [int optimum])
                continue;
            compared++;
            AssertOptimum(problem, optimum, seed);
        }
    }

    [Theory]
    [InlineData(4, 9)]
    [InlineData(6, 7)]
    [InlineData(7, 6)]
    public void It_agrees_with_the_solver_on_more_qubits(int qubits, int gates)
    {
        for (int seed = 0; seed < TestEffort.Times(8); seed++)
        {
            Problem problem = Draw(seed, qubits, gates);
            if (!FewestGatesSearch.Suits(problem))
                continue;
            SearchOutcome outcome =
                Driver.Run(problem, new SearchSettings { Certifiable = true, Threads = 1, TimeLimit = null });
            Assert.All(outcome.Calls, call => Assert.NotEqual(0, call.Clauses));
            AssertOptimum(problem, outcome.Solution!.Cost.Gates, seed);
        }
    }

    [Fact]
    public void Renaming_qubits_keeps_the_shape_and_gates_act_as_on_a_tableau()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(1, 9);
            int[] names = random.Shuffled(n);
            Match match = seed % 2 == 0 ? Match.Rows : Match.Unitary;
            Circuit circuit = random.Circuit(n, random.Next(30));
            PackedRows Run(IEnumerable<Operation> operations) => operations.Aggregate(
                PackedRows.Of(Target.OfUnitary(Tableau.Identity(n), match).Rows), (rows, gate) =>
                    new PackedGate(gate).Apply(rows));
            PackedRows packed = Run(circuit.Operations);
            Assert.True(packed == PackedRows.Of(Target.OfUnitary(circuit.ToTableau(), match).Rows), $"seed {seed}");
            Tableau before = Target.OfUnitary(circuit.ToTableau(), match).Rows, after = before.Clone();
            foreach (Operation gate in random.Circuit(n, 1).Operations)
            {
                after.Apply(gate);
                Assert.Equal(Signs(before) ^ Signs(after), new PackedGate(gate).Flips(packed, n));
            }
            Assert.True(packed.Shape(n) == Run(circuit.Operations.Select(gate => gate.On(names)))
                .Shape(n), $"seed {seed}");
            Assert.True(packed.Shape(n) == packed.Sorted(n).Shape(n), $"seed {seed}");
        }
    }

    [Fact]
    public void The_demand_rises_by_one_at_most_with_a_one_qubit_gate_and_with_no_other()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            Problem problem = Draw(seed, seed % 7 + 2, seed % 40);
            var demand = new PackedDemand(problem.Gates, problem.Qubits);
            PackedRows start = PackedRows.Of(problem.StartOn([]).Tracked), rows = PackedRows.Of(problem.To.Tracked);
            var signs = new OpenSigns(Signs(problem.To.Tracked) >> problem.To.Count - problem.Qubits, 0);
            int own = demand.Of(rows, signs), algebraic = OneQubitDemand.Of(problem).Total;
            Assert.Equal(0, demand.Of(start, default));
            Assert.True(own == algebraic || own > algebraic && problem.IsUnitary, $"seed {seed}");
            foreach (Operation operation in problem.Device.Operations())
            {
                var gate = new PackedGate(operation);
                int after = demand.Of(gate.Apply(rows), signs.After([gate], rows));
                Assert.True(after - own <= (operation.IsTwoQubit ? 0 : 1), $"seed {seed}");
            }
        }
    }

    [Fact]
    public void The_demand_with_open_signs_is_the_least_of_those_with_each_choice()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(2, 9), negative = random.Next(1 << n);
            var demand = new PackedDemand(GateSet.Default, n);
            PackedRows rows = PackedRows.Of(random.Circuit(n, random.Next(30)).ToTableau());
            int[] choices = [.. Enumerable.Range(0, seed % 4).Select(_ => random.Next(1 << n))];
            int least = choices
                .Aggregate<int, int[]>([negative], (all, flips) => [.. all, .. all.Select(s => s ^ flips)])
                .Min(signs => demand.Of(rows, new OpenSigns(signs, 0)));
            var open = new OpenSigns(negative, choices.Aggregate(0UL, (all, flips) => all << 8 | (uint)flips));
            Assert.True(least == demand.Of(rows, open), $"seed {seed}");
        }
    }

    [Theory]
    [InlineData("h,s,sdg,x,y,z,cx", 3, 5, 2)]
    [InlineData("h,s,sdg,x,y,z,cx", 3, 5, 4)]
    [InlineData("h,s,sdg,x,y,z,cx", 2, 7, 4)]
    [InlineData("h,s,x,cx", 4, 4, 3)]
    [InlineData("h,s,cx", 3, 6, 4)]
    [InlineData("rz,sx,x,ecr", 3, 4, 3)]
    [InlineData("h,s,y,cz,iswap", 3, 5, 4)]
    public void The_words_that_pass_the_filter_make_all_that_so_many_gates_make(string set, int n, int gates, int run)
    {
        Operation[] operations = new Problem(Target.OfUnitary(Tableau.Identity(n), Match.Unitary))
        {
            Gates = GateSet.Parse(set),
        }.Device.Operations();
        var menu = new MoveMenu(operations, n);
        var filter = new WordFilter(menu, run);
        PackedGate[] all = [.. operations.Select(operation => new PackedGate(operation.Inverse))];
        HashSet<Signed> within = [new(menu.Identity, 0)], made = [];
        for (int step = 0; step < gates; step++)
            within.UnionWith([.. within.SelectMany(_ => all, (rows, gate) => rows.Then(gate, n))]);

        Extend(new() { [new(menu.Identity, 0)] = gates }, gates, default);
        Assert.True(within.SetEquals(made), $"{made.Count} of {within.Count}");

        // Each product of the word comes with the gates that are left after it.
        void Extend(Dictionary<Signed, int> products, int left, WordFilter.State state)
        {
            for (int rest = gates; rest > 0; rest--)
                foreach (Signed rows in products.Keys.Where(rows => products[rows] == rest).ToArray())
                    foreach (Signed next in menu.Paulis.Select(pauli => rows.Then(pauli, n)))
                        products[next] = Math.Max(rest - 1, products.GetValueOrDefault(next));
            made.UnionWith(products.Keys);
            for (int move = 0; move < menu.Moves.Length; move++)
            {
                int paulis = (int)(filter.NeedingPauli(state) >> move & 1);
                if ((state.Barred >> move & 1) != 0 || paulis >= left || paulis > menu.Paulis.Length)
                    continue;
                Dictionary<Signed, int> longer = [];
                foreach ((Signed rows, int rest) in products.Where(product => product.Value > 0))
                    foreach (Signed next in menu.Moves[move].Select(gate => rows.Then(gate, n)))
                        longer[next] = Math.Max(rest - 1, longer.GetValueOrDefault(next));
                Extend(longer, left - 1 - paulis, filter.After(state, move, paid: paulis > 0));
            }
        }
    }

    [Theory]
    [InlineData(Match.Rows, 7)]
    [InlineData(Match.Unitary, 8)]
    public void The_table_of_pairs_never_overstates_a_two_qubit_count_and_seldom_understates(Match match, int radius)
    {
        var graph = new PairGraph(4);
        var perimeter = new Perimeter(PackedRows.Of(Target.OfUnitary(Tableau.Identity(4), match).Rows), graph, 1 << 30);
        while (perimeter.Table.Radius < radius)
            _ = perimeter.Widen().Sum();
        ulong[] shape = [0];
        int exact = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            Target target = Target.OfUnitary(new Random(seed).Circuit(4, seed % 25).ToTableau(), match);
            int fewest = StateSearchTests.SolverOptimum(new Problem(target));
            graph.Shapes([PackedRows.Of(target.Rows)], shape);
            int least = perimeter.Table.LeastDistance(shape[0]);
            Assert.True(least <= fewest, $"seed {seed}");
            exact += least == fewest ? 1 : 0;
        }
        Assert.InRange(exact, 95, 100);
    }

    [Fact]
    public void A_unitary_keeps_its_shape_among_the_pairs_under_one_qubit_gates_at_both_ends_and_a_renaming()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(3, 9);
            int[] names = random.Shuffled(n);
            IReadOnlyList<Operation> gates = random.Circuit(n, random.Next(60)).Operations;
            IEnumerable<Operation> Layer() =>
                Enumerable.Range(0, n).Select(wire => new Operation(random.Pick([.. GateTable.OneQubit]), wire));
            PackedRows own = PackedRows.Of(new Circuit(n, gates).ToTableau());
            var other = new Circuit(n, [.. Layer(), .. gates.Select(gate => gate.On(names)), .. Layer()]);
            PackedRows[] rows = [own, own, PackedRows.Of(other.ToTableau())];
            ulong[] shapes = new ulong[3];
            var graph = new PairGraph(n);
            graph.Represent(rows.AsSpan(0, 1));
            graph.Shapes(rows, shapes);
            Assert.True(shapes.Distinct().Count() == 1, $"seed {seed}");
        }
    }

    [Fact]
    public void Many_threads_prove_what_one_thread_does()
    {
        for (int seed = 0; seed < TestEffort.Times(4); seed++)
        {
            Problem problem = Draw(seed, 4, 7) with { Gates = GateSet.Default };
            int[] bounds = [.. Enumerable.Range(0, 2).Select(index => Driver.Run(problem, new SearchSettings
            {
                Engines = [EngineKind.BothEnds],
                Heuristic = index == 0 ? default : HeuristicKind.Greedy,
                Threads = 1 + 3 * index,
            })).Select(outcome => outcome.Status == SynthesisStatus.Optimal ? outcome.LowerBounds[0] : -1)];
            Assert.True(bounds[0] == bounds[1] && bounds[0] >= 0, $"seed {seed}");
        }
    }

    private static int Signs(Tableau rows) =>
        Enumerable.Range(0, rows.Count).Sum(row => rows.IsNegative(row) ? 1 << row : 0);

    private static Problem Draw(int seed, int qubits, int gates)
    {
        var random = new Random(seed);
        GateSet set = random.Problem(2, 0).Gates;
        Circuit circuit = random.Circuit(
            gates, [.. set.OneQubit, .. set.TwoQubit, .. set.TwoQubit, .. set.TwoQubit], Coupling.AllPairs(qubits));
        Target target = Target.OfUnitary(circuit.ToTableau(), random.Pick([Match.Rows, Match.Unitary]));
        return new Problem(target) { Gates = set, Metrics = [Metric.Gates] };
    }

    private static void AssertOptimum(Problem problem, int optimum, int seed)
    {
        // With little memory the tables stay narrow, and the bounds on each kind of gate do most of the pruning.
        var search = new FewestGatesSearch(problem, seed % 2 == 0 || optimum > 9 ? long.MaxValue : 1_000_000);
        for (int bound = Math.Max(0, optimum - 2); bound <= optimum; bound++)
        {
            OpenBranches open = search.Begin(bound);
            while (!open.IsDecided)
                search.Advance(open);
            Assert.True(open.Found is not null == (bound == optimum), $"seed {seed}, bound {bound}, optimum {optimum}");
            if (open.Found is { } found)
                Assert.Null(Replay.FindFault(problem, new Solution(new Circuit(problem.Qubits, found))));
            Assert.True((open.Found?.Length ?? optimum) == optimum, $"seed {seed}");
        }
    }

    private sealed record Signed(PackedRows Rows, int Signs)
    {
        public Signed Then(PackedGate gate, int n) => new(gate.Apply(Rows), Signs ^ gate.Flips(Rows, n));
    }
}
