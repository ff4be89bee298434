using CliffordCnf.Exact;
using CliffordCnf.Peephole;
using CliffordCnf.Peephole.Routes;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.Peephole;

public class RouteTests
{
    private static readonly Terms OnFour = new(new(GateSet.Default, Coupling.AllPairs(4)), [Metric.TwoQubit], false);

    [Fact]
    public void The_shortest_route_has_as_many_gates_as_the_solver_proves()
    {
        for (int seed = 0; seed < TestEffort.Times(25); seed++)
        {
            var random = new Random(seed);
            Problem drawn = random.Problem(3, 0);
            var terms = new Terms(new(drawn.Gates, drawn.Coupling), [Metric.TwoQubit], drawn.Permute);
            Circuit circuit = random.Circuit(
                9, [.. terms.Gates.OneQubit.Take(2), .. terms.Gates.TwoQubit, .. terms.Gates.TwoQubit], terms.Coupling);
            (Window window, RouteConstraints constraints) =
                Cut(terms, [.. circuit.Operations.Select(gate => new Instruction(gate))], [0, 1, 2]);
            int shortest = new RouteSearch(terms, new(10)).Find(constraints, window.TwoQubit, 0)
                .Min(route => route.Length - 1);

            Problem problem =
                drawn.For(Target.Of(circuit.ToTableau())) with { Inputs = null };
            SearchOutcome proven = Driver.Run(problem, new SearchSettings { Threads = 1, TimeLimit = null });
            Assert.True(
                proven.LowerBounds[0] == shortest, $"seed {seed}: {shortest} gates, not {proven.LowerBounds[0]}");
        }
    }

    [Fact]
    public void A_relabelled_window_finds_its_routes_in_the_cache()
    {
        var search = new RouteSearch(OnFour, new(10));
        (Window first, RouteConstraints one) = Parse("cx q[0],q[1]; t q[1]; cx q[1],q[2]; cx q[0],q[1];", [0, 1, 2]);
        (Window second, RouteConstraints other) =
            Parse("cx q[3],q[0]; tdg q[0]; cx q[0],q[1]; cx q[3],q[0];", [3, 0, 1]);
        (Window third, RouteConstraints unlike) = Parse("cx q[0],q[1]; cx q[1],q[2]; t q[2]; cx q[0],q[1];", [0, 1, 2]);
        Assert.Same(search.Find(one, first.TwoQubit, 0), search.Find(other, second.TwoQubit, 0));
        Assert.NotSame(search.Find(one, first.TwoQubit, 0), search.Find(unlike, third.TwoQubit, 0));
    }

    [Theory]
    [InlineData(new[] { 0, 1, 2, 3 }, null)]
    [InlineData(new[] { 0, 1, 2 }, "the tableaus differ")]
    [InlineData(new[] { 1, 0, 2, 3 }, "an instruction acts on another Pauli")]
    [InlineData(new[] { 0, 2, 3 }, "an instruction is lost")]
    public void The_check_refuses_a_wrong_rewrite(int[] picked, string? fault)
    {
        (Window window, _) = Parse("cx q[0],q[1]; t q[1]; cx q[0],q[1]; z q[0];", [0, 1]);
        Assert.Equal(fault, RewriteCheck.FindFault(
            window, new Rewrite([.. picked.Select(index => window.Own[index])], window.Externals, [0, 1])));
    }

    private static (Window, RouteConstraints) Parse(string body, int[] wires)
    {
        var terms = new Terms(new(GateSet.Default, Coupling.AllPairs(4)), [Metric.TwoQubit], false);
        var text = new InputText("in", "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[4];" + body);
        return Cut(terms, Lowering.Lower(InputReader.ReadProgram(text), "in", terms), wires);
    }

    private static (Window, RouteConstraints) Cut(Terms terms, Instruction[] instructions, int[] wires)
    {
        Slice slice = terms.SliceOf(instructions);
        var window = new Window(slice, 0, wires, instructions.Length, Window.MostMarks);
        return (window, new RouteConstraints(slice, window));
    }
}
