using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.Devices;

public sealed class LayoutTests
{
    private static readonly SearchSettings Patient = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };

    [Fact]
    public void A_cancelled_choice_of_layout_still_gives_a_circuit_on_the_device()
    {
        const int Side = 44, Wires = 150;
        IEnumerable<string> edges = Enumerable.Range(0, Side * Side).SelectMany(qubit =>
            new[] { qubit + 1, qubit + Side }.Where(next => next < Side * Side).Select(next => $"cz {qubit} {next}"));
        var options = new ProblemOptions
        {
            Device = Source.FromText($"qubits {Side * Side}\nh *\ns *\n{string.Join('\n', edges)}"),
            ChooseLayout = true,
            Match = Match.State,
        };
        string ghz = "H 0\nCX " + string.Join(' ', Enumerable.Range(1, Wires - 1).Select(wire => $"0 {wire}"));
        SynthesisResult result =
            Synthesizer.Run(SynthesisProblem.Parse(ghz, options), cancellation: new CancellationToken(canceled: true));
        Assert.Equal(Wires, result.Circuit!.Layout!.Distinct().Count());
    }

    [Fact]
    public void The_optimum_over_layouts_is_the_least_of_a_plain_search_on_each()
    {
        SearchSettings[] ways =
        [
            Patient, Patient with { Heuristic = HeuristicKind.None },
            Patient with { Encoder = new(Pruning: Pruning.None), Heuristic = HeuristicKind.Ag },
        ];
        for (int seed = 0, done = 0; done < TestEffort.Times(24); seed++)
        {
            var random = new Random(seed);
            Problem drawn = random.Problem(random.Pick([2, 2, 3]), 6);
            int size = drawn.Qubits + random.Next(1, 3);
            // A path with a few more edges, so that shapes repeat and differ.
            var graph = new Coupling(size, Coupling.AllPairs(size).Pairs()
                .Where(pair => pair.High == pair.Low + 1 || random.Next(4) == 0).ToArray(), random.Next(3) == 0);
            Device whole = random.Calibrated(new Device(drawn.Gates, graph));
            Metric metric = random.Next(3) > 0 ? Metric.Weighted : (Metric)random.Next(4);
            Problem problem = drawn with { Metrics = [metric], MaxTwoQubit = null };
            if (problem.From is not null || Least(problem, whole) is not { } least)
                continue;

            done++;
            problem = problem with { Device = whole.OnAny(problem.Qubits) };
            foreach ((int way, SearchSettings settings) in ways.Index())
            {
                SearchOutcome outcome = Driver.Run(problem, settings);
                Assert.True((outcome.Status, outcome.LowerBounds[0]) == (SynthesisStatus.Optimal, least),
                    $"seed {seed}, way {way}: {outcome.Status} at {outcome.LowerBounds[0]}, not {least}");
                Assert.Null(Replay.FindFault(problem with { Device = whole.On(outcome.Solution!.Layout!) },
                    outcome.Solution));
            }
        }
    }

    // Null if the plain search cannot settle some layout. It gives null on a graph in pieces too, so those layouts
    // count only where it finds a circuit.
    private static int? Least(Problem problem, Device whole)
    {
        int? least = null;
        foreach (int[] layout in Layouts(whole.Coupling.Qubits, problem.Qubits))
        {
            Device part = whole.On(layout);
            int? optimum = Exhaustive.Optima(problem with { Device = part }, 6_000)?[0];
            if (optimum is null && new CouplingGraph(part.Coupling).Components.Count == 1)
                return null;
            least = least is null || optimum < least ? optimum : least;
        }
        return least;
    }

    private static IEnumerable<int[]> Layouts(int qubits, int wires) => wires == 0 ? [[]]
        : from start in Layouts(qubits, wires - 1)
          from qubit in Enumerable.Range(0, qubits).Except(start)
          select (int[])[.. start, qubit];
}
