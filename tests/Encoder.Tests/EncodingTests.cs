using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Encodings;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Encoder.Rules;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Tests;

/// <summary>Each formula must be satisfiable at the true optimum and unsatisfiable just below it.</summary>
public sealed class EncodingTests
{
    private static readonly Pruning[] Families = [.. Enum.GetValues<Pruning>().Where(each => int.IsPow2((int)each))];

    [Theory]
    [InlineData(EncodingKind.Blocks, Metric.TwoQubit, 2, 25)]
    [InlineData(EncodingKind.Blocks, Metric.TwoQubit, 3, 25)]
    [InlineData(EncodingKind.Blocks, Metric.TwoQubit, 4, 40)]
    [InlineData(EncodingKind.Blocks, Metric.TwoQubitDepth, 4, 40)]
    [InlineData(EncodingKind.Blocks, Metric.Gates, 2, 25)]
    [InlineData(EncodingKind.Blocks, Metric.Gates, 3, 10)]
    [InlineData(EncodingKind.Blocks, Metric.Gates, 4, 6)]
    [InlineData(EncodingKind.Layers, Metric.TwoQubit, 3, 6)]
    [InlineData(EncodingKind.Layers, Metric.TwoQubitDepth, 4, 40)]
    [InlineData(EncodingKind.Layers, Metric.Depth, 3, 6)]
    [InlineData(EncodingKind.Layers, Metric.Gates, 2, 6)]
    [InlineData(EncodingKind.Steps, Metric.Gates, 1, 5)]
    [InlineData(EncodingKind.Steps, Metric.Gates, 3, 5)]
    [InlineData(EncodingKind.Steps, Metric.Depth, 2, 5)]
    [InlineData(EncodingKind.Steps, Metric.TwoQubit, 2, 2)]
    public void Each_encoding_agrees_with_exhaustive_search_with_each_rule_on_and_off(
        EncodingKind kind, Metric metric, int qubits, int gates)
    {
        int compared = 0, draws = TestEffort.Times(12);
        for (int seed = 0; compared < draws; seed++)
        {
            Problem problem = new Random(seed).Problem(qubits, gates) with { Metrics = [metric] };
            if (qubits > 3 && metric != Metric.Gates && problem.Match is Match.Unitary or Match.Rows)
                continue;
            if (Exhaustive.Optima(problem, 30_000) is not [int optimum])
                continue;
            Pruning family = Families[compared++ % Families.Length];
            foreach (Pruning pruning in new[] { Pruning.All, Pruning.None, family, Pruning.All & ~family })
                AssertOptimum(problem, new EncoderOptions(kind, pruning), optimum, $"seed {seed}, {pruning}");
        }
    }

    [Theory]
    [InlineData(2, Match.Unitary, "cz", false, false)]
    [InlineData(2, Match.Unitary, "iswap", false, false)]
    [InlineData(3, Match.Unitary, "cz", false, false)]
    [InlineData(3, Match.Unitary, "cz", true, false)]
    [InlineData(3, Match.Unitary, "cz", false, true)]
    [InlineData(3, Match.Unitary, "iswap", true, false)]
    [InlineData(3, Match.Unitary, "cz,swap", true, false)]
    [InlineData(4, Match.Rows, "cz", true, false)]
    public void Blocks_reach_targets_at_every_distance_up_to_the_hardest(
        int qubits, Match match, string gates, bool line, bool permute)
    {
        var problem = new Problem(Target.OfUnitary(Tableau.Identity(qubits), match))
        {
            Gates = GateSet.Parse("h,s," + gates),
            Coupling = line
                ? new Coupling(qubits, Enumerable.Range(1, qubits - 1).Select(wire => (wire - 1, wire)))
                : Coupling.AllPairs(qubits),
            Permute = permute,
        };
        var random = new Random(1);
        foreach ((int distance, List<ulong> classes) in ClassTable.ByDistance(problem).Index())
        {
            foreach (int index in random.Shuffled(classes.Count).Take(TestEffort.Times(qubits == 2 ? 9 : 4)))
            {
                Tableau rows = ClassTable.Member(problem, classes[index]);
                rows.Apply(random.Circuit(2 * qubits, GateTable.OneQubit, problem.Coupling));
                Problem drawn = problem.For(new Target(match, rows));
                AssertOptimum(drawn, new EncoderOptions(), distance, $"{rows}");
                if (qubits < 4)
                    AssertOptimum(drawn with { Metrics = [Metric.TwoQubitDepth] }, new EncoderOptions(), distance,
                        $"{rows}");
            }
        }
    }

    [Theory]
    [InlineData("XXXX ZZZZ ZZII ZIZI")]
    [InlineData("XZIZ ZXZI IZXZ ZIZX")]
    [InlineData("XXII ZZII IIXX IIZZ")]
    [InlineData("XXXX ZZZZ")]
    [InlineData("XZZXI IXZZX XIXZZ ZXIXZ ZZZZZ")]
    public void A_symmetric_target_keeps_its_optimum(string rows)
    {
        Tableau tableau = Tableau.Of(rows.Split(' '));
        int n = tableau.Qubits;
        var ring = new Coupling(n, Enumerable.Range(0, n).Select(wire => (wire, (wire + 1) % n)));
        foreach (Coupling coupling in new[] { Coupling.AllPairs(n), ring })
        {
            Match match = tableau.Count == n ? Match.State : Match.Code;
            var problem = new Problem(new Target(match, tableau)) { Coupling = coupling };
            int optimum = Exhaustive.Optima(problem, 100_000)![0];
            AssertOptimum(problem, new EncoderOptions(), optimum, rows);
            AssertOptimum(problem, new EncoderOptions(Pruning: Pruning.TargetSymmetry), optimum, rows);
        }
    }

    [Theory]
    [InlineData(Metric.TwoQubit, 4, 8)]
    [InlineData(Metric.Gates, 4, 6)]
    public void A_planted_circuit_is_never_refuted(Metric metric, int qubits, int gates)
    {
        for (int seed = 0; seed < TestEffort.Times(25); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Problem(qubits, 0) with { Metrics = [metric], From = null, Inputs = null };
            Circuit planted = random.Circuit(gates, [.. problem.Gates.OneQubit.Take(2), .. problem.Gates.TwoQubit,
                .. problem.Gates.TwoQubit], problem.Coupling);
            Match match = random.Pick([Match.Unitary, Match.Rows]);
            problem = problem.For(Target.OfUnitary(planted.ToTableau(), match));
            Assert.True(Find(problem, new Budget().AtMost(metric, planted.Cost[metric]), new()) is not null,
                $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(3, 60)]
    [InlineData(4, 25)]
    public void The_counts_on_the_pairs_add_clauses_and_keep_each_optimum(int qubits, int draws)
    {
        EncoderOptions without = new(Pruning: Pruning.All & ~Pruning.PairCounts);
        int posted = 0;
        for (int seed = 0; seed < TestEffort.Times(draws); seed++)
        {
            var random = new Random(seed);
            Problem problem =
                random.Problem(qubits, 0) with { Metrics = [Metric.TwoQubit], From = null, Inputs = null };
            Circuit planted = random.Circuit(
                16, [.. problem.Gates.OneQubit.Take(2), .. problem.Gates.TwoQubit], problem.Coupling);
            problem = problem.For(Target.OfUnitary(planted.ToTableau(), Match.Unitary));
            int optimum = Enumerable.Range(0, 17)
                .First(count => Find(problem, new Budget { TwoQubit = count }, without) is not null);
            if (qubits == 3 && Exhaustive.Optima(problem, 5_000) is [int fewest])
                Assert.True(fewest == optimum, $"seed {seed}");
            int Clauses(EncoderOptions options) =>
                FormulaBuilder.Encode(problem.Normalised(), new Budget { TwoQubit = optimum }, options).Formula.Clauses;
            posted += Clauses(new()) > Clauses(without) ? 1 : 0;
            AssertOptimum(problem, new(), optimum, $"seed {seed}");
        }
        Assert.True(posted >= draws / 3, $"only {posted} draws have the rule");
    }

    [Fact]
    public void The_counts_on_the_pairs_allow_every_sequence_of_gates_and_idle_steps()
    {
        for (int seed = 0; seed < TestEffort.Times(60); seed++)
        {
            var random = new Random(seed);
            int n = random.Next(2, 8), length = random.Next(1, 7);
            Operation[] menu = [.. Coupling.AllPairs(n).Pairs().Where(pair => pair.High == 1 || random.Next(4) > 0)
                .Select(pair => new Operation(GateTable.Cz, pair.Low, pair.High))];
            var formula = new Formula();
            Step[] steps = [.. Enumerable.Range(0, length).Select(_ => Step.OfOne(formula, n, menu, forced: false))];
            Choice[] chosen = [.. steps.Where(_ => random.Next(5) > 0).Select(step => random.Pick(step.Choices))];
            foreach (Choice choice in steps.SelectMany(step => step.Choices))
                formula.Add(choice.When ^ !chosen.Contains(choice));
            var counts = new PairCounts(formula, steps);
            List<Literal> reached = [], tooMany = [];
            for (int cut = 1; cut < 1 << n - 1; cut++)
            {
                Literal[] crossings = formula.NewVariables(length + 1);
                counts.Bound(cut, crossings);
                int count = chosen.Count(gate => ((cut >> gate.Operation.A ^ cut >> gate.Operation.B) & 1) != 0);
                reached.AddRange(crossings[..count]);
                tooMany.Add(crossings[count]);
            }
            Literal any = formula.Or(tooMany);
            using ISatSolver solver = SolverChoice.Parse("cadical").Open(formula);
            Assert.True(solver.Solve([.. reached], default).Verdict == Verdict.Satisfiable, $"seed {seed}");
            Assert.True(solver.Solve([any], default).Verdict == Verdict.Unsatisfiable, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData("cut-sums", Metric.TwoQubit)]
    [InlineData("light-cones", Metric.TwoQubitDepth)]
    public void A_rule_that_every_circuit_obeys_adds_clauses_and_keeps_each_optimum(string name, Metric metric)
    {
        Pruning rule = Keywords.Find<Pruning>(name)!.Value;
        int posted = 0;
        for (int seed = 0; seed < TestEffort.Times(200); seed++)
        {
            var random = new Random(seed);
            Problem problem = (seed % 2 == 0 ? random.Problem(3, 25)
                : random.Task((TaskDraws.Kind)random.Next(6), random.Next(3, 5), 12)) with
            { Metrics = [metric] };
            if (Exhaustive.Optima(problem, 5_000) is not [int optimum])
                continue;
            int Clauses(Pruning rules) => FormulaBuilder.Encode(
                problem.Normalised(), new Budget().AtMost(metric, optimum), new(Pruning: rules)).Formula.Clauses;
            posted += Clauses(rule) > Clauses(Pruning.None) ? 1 : 0;
            AssertOptimum(problem, new EncoderOptions(Pruning: rule), optimum, $"seed {seed}");
        }
        Assert.True(posted >= 10, $"only {posted} draws have the rule");
    }

    [Theory]
    [InlineData(EncodingKind.Steps, Metric.Gates)]
    [InlineData(EncodingKind.Blocks, Metric.Gates)]
    [InlineData(EncodingKind.Blocks, Metric.TwoQubit)]
    [InlineData(EncodingKind.Layers, Metric.Depth)]
    [InlineData(EncodingKind.Layers, Metric.TwoQubitDepth)]
    public void The_identity_is_satisfiable_at_every_bound(EncodingKind kind, Metric metric)
    {
        for (int qubits = 1; qubits <= 3; qubits++)
        {
            var problem = new Problem(new Target(Match.Unitary, Tableau.Identity(qubits))) { Metrics = [metric] };
            for (int bound = 0; bound <= 4; bound++)
                Assert.NotNull(Find(problem, new Budget().AtMost(metric, bound), new EncoderOptions(kind)));
        }
    }

    [Fact]
    public void Steps_leave_room_for_the_longest_words_when_only_two_qubit_gates_count()
    {
        // Y takes six gates over h and s, so no formula of a few steps may refute "no two-qubit gate".
        var target = new Target(Match.Unitary, Tableau.Of("-XI", "-IX", "-ZI", "-IZ"));
        var problem = new Problem(target) { Gates = GateSet.Parse("h,s,cx") };
        Assert.NotNull(Find(problem, new Budget { TwoQubit = 0 }, new EncoderOptions(EncodingKind.Steps)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_step_over_the_papers_gates_has_one_plus_n_plus_n_squared_choices(int n)
    {
        var problem = new Problem(new Target(Match.Rows, Tableau.AllZ(n))) { Gates = GateSet.Parse("h,s,cx") };
        EncodedProblem encoded =
            FormulaBuilder.Encode(problem, new Budget { Gates = 2 }, new EncoderOptions(EncodingKind.Steps));
        Assert.IsType<StepsEncoding>(encoded);
        Assert.All(encoded.Choices, step => Assert.Equal(1 + n + n * n, step.Count));
    }

    [Fact]
    public void The_size_estimate_is_within_a_factor_of_five()
    {
        for (int seed = 0; seed < 24; seed++)
        {
            Problem problem = new Random(seed).Problem(5 + seed % 5, 40).Normalised();
            Budget budget = new Budget().AtMost((Metric)(seed % 4), 6);
            double ratio = FormulaBuilder.EstimateClauses(problem, budget, new())
                / FormulaBuilder.Encode(problem, budget, new()).Formula.Clauses;
            Assert.True(ratio is > 0.2 and < 5, $"seed {seed}: {ratio}");
        }
    }

    [Fact]
    public void A_formula_past_the_limit_is_refused_before_it_is_built()
    {
        var problem = new Problem(new Target(Match.Unitary, Tableau.Identity(1000)));
        Assert.Contains("limit", Assert.Throws<InputException>(
            () => FormulaBuilder.Encode(problem, new Budget { TwoQubit = 999 }, new())).Message);
    }

    /// <summary>Checks a formula of its own for each bound, and one formula for both under assumptions.</summary>
    private static void AssertOptimum(Problem problem, EncoderOptions options, int optimum, string draw)
    {
        Metric metric = problem.Metrics[0];
        Budget Within(int bound) => new Budget().AtMost(metric, bound);
        Solution? found = Find(problem, Within(optimum), options);
        Assert.True(found?.Cost[metric] == optimum, $"{draw}: found {found?.Cost}, but the optimum is {optimum}");
        Assert.Null(Replay.FindFault(problem, found!));
        if (optimum == 0)
            return;
        EncodedProblem wider = FormulaBuilder.Encode(problem.Normalised(), Within(optimum + 1), options);
        using ISatSolver solver = SolverChoice.Parse("cadical").Open(wider.Formula);
        Assert.True(solver.Solve(wider.Assume(Within(optimum - 1)), default).Verdict == Verdict.Unsatisfiable, draw);
        Assert.True(solver.Solve(wider.Assume(Within(optimum)), default).Verdict == Verdict.Satisfiable, draw);
    }

    private static Solution? Find(Problem problem, Budget budget, EncoderOptions options)
    {
        EncodedProblem encoded = FormulaBuilder.Encode(problem.Normalised(), budget, options);
        using ISatSolver solver = SolverChoice.Parse("cadical").Open(encoded.Formula);
        Answer answer = solver.Solve([], default);
        Assert.NotEqual(Verdict.Unknown, answer.Verdict);
        return answer.Model is null ? null : encoded.Decode(answer.Model);
    }
}
