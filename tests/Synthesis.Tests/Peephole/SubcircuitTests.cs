using CliffordCnf.Exact;
using CliffordCnf.Peephole;
using CliffordCnf.Peephole.Subcircuits;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.Peephole;

public class SubcircuitTests
{
    [Fact]
    public void A_replaced_block_crosses_nothing_around_it()
    {
        for (int seed = 0; seed < TestEffort.Times(30); seed++)
        {
            var random = new Random(seed);
            Terms terms = random.Terms(random.Next(3, 8));
            SourceProgram program =
                InputReader.ReadProgram(new InputText("in", random.Qasm(terms.Coupling, 60, unitary: false)));
            Slice slice = terms.SliceOf(Lowering.Lower(program, "in", terms));
            int joint =
                random.Pick([.. slice.Instructions.Index().Where(instruction => instruction.Item.IsTwoQubit)]).Index;
            Subcircuit subcircuit = Subcircuit.Around(slice, joint, mostWires: 6, mostGates: 10, random);
            List<Solution> solutions =
                new SubcircuitSolver(new BriefSearch(true).Solve).Solve(subcircuit, effort: 8000, default);
            Assert.NotEmpty(solutions);

            StateVector start = StateVector.Drawn(random, terms.Qubits);
            foreach (Slice next in solutions.Select(subcircuit.With))
            {
                StateVector reached =
                    ProgramSimulator.Strictly(Lowering.Rebuild(program, next.Instructions, terms), start);
                Assert.True(
                    ProgramSimulator.Strictly(program, start).Permuted(next.Permutation).EqualsUpToPhase(reached),
                    $"seed {seed}");
            }
        }
    }

    [Fact]
    public void The_solver_takes_a_block_to_its_optimum()
    {
        var terms = new Terms(new(GateSet.Default, Coupling.AllPairs(4)), [Metric.TwoQubit], permute: false);
        for (int seed = 0; seed < 4; seed++)
        {
            Circuit circuit = new Random(seed).Circuit(60, [GateTable.H, GateTable.S, GateTable.Cx], terms.Coupling);
            Subcircuit subcircuit =
                Subcircuit.Whole(terms.SliceOf([.. circuit.Operations.Select(gate => new Instruction(gate))]));
            List<Solution> solutions =
                new SubcircuitSolver(new BriefSearch(true).Solve).Solve(subcircuit, effort: 5_000_000, default);
            SearchOutcome proven = Driver.Run(
                new Problem(new Target(Match.Unitary, circuit.ToTableau())), new() { Threads = 1, TimeLimit = null });
            Assert.Equal(proven.LowerBounds[0], solutions.Min(solution => solution.Cost.TwoQubit));
        }
    }
}
