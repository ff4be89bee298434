using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Bench.Suites;

/// <summary>The search over classes against the solver, on each kind of task that is no unitary.</summary>
internal static class StatesSuite
{
    public static void Run(Settings settings, Report report) => Contests.Run(
        settings, report, "States and encoders: classes against the solver",
        "Random targets, for the fewest CX, with each engine alone beside the heuristics. An encoder has logical "
        + "operators and free inputs. A CSS state has half of its rows of each type, and allows CX alone.",
        [
            Named(3, "state", State), Named(8, "state", State), Named(10, "state", State), Named(11, "state", State),
            Named(14, "state", State),
            Named(8, "encoder-1", (n, random) => Encoder(n, 1, random)),
            Named(8, "encoder-2", (n, random) => Encoder(n, 2, random)),
            Named(5, "rows", (n, random) => new(Target.OfUnitary(RandomTableaus.Unitary(n, random), Match.Rows))),
            Named(9, "state-line", (n, random) => State(n, random) with { Coupling = Grid(1, n) }),
            Named(9, "state-grid", (n, random) => State(n, random) with { Coupling = Grid(3, n / 3) }),
            Named(12, "css", Css), Named(14, "css", Css),
        ],
        new("classes", _ => new SearchSettings { Engines = [EngineKind.Classes] }),
        new("sat", _ => new SearchSettings { Engines = [EngineKind.Sat] }));

    private static Cell Named(int qubits, string name, Func<int, SplitMix, Problem> draw) =>
        new(qubits) { Own = (name, draw) };

    private static Problem State(int n, SplitMix random) =>
        new(new Target(Match.State, RandomTableaus.State(n, random)));

    private static Problem Encoder(int n, int k, SplitMix random) =>
        new(Target.OfEncoder(RandomTableaus.Unitary(n, random), [.. Enumerable.Range(0, k)]));

    private static Problem Css(int n, SplitMix random)
    {
        Tableau rows = Tableau.AllZ(n);
        for (int wire = 0; wire < n / 2; wire++)
            rows.Apply(new Operation(GateTable.H, wire));
        for (int gate = 0; gate < 4 * n * n; gate++)
        {
            (int control, int target) = random.Pair(n);
            rows.Apply(new Operation(GateTable.Cx, control, target));
        }
        return new Problem(new Target(Match.State, rows)) { Gates = GateSet.Css };
    }

    private static Coupling Grid(int height, int width) => new(height * width, Coupling.AllPairs(height * width).Pairs()
        .Where(pair => pair.High == pair.Low + width || (pair.High == pair.Low + 1 && pair.High % width > 0)));
}
