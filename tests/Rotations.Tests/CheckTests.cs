using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Rotations.Tests;

public class CheckTests
{
    [Fact]
    public void Verify_says_what_a_state_vector_says_of_a_circuit_and_its_mutants()
    {
        int[] verdicts = new int[2];
        for (int seed = 0; seed < TestEffort.Times(60); seed++)
        {
            var random = new Random(seed);
            Circuit circuit = random.Rotating(Coupling.AllPairs(3), 8, 5),
                other = Mutant(RotationTask.Of(circuit, GateSet.Default).Merged, random);
            StateVector start = StateVector.Drawn(random, 3);
            VerifyResult result = Verify(CircuitWriter.Write(circuit), CircuitWriter.Write(other));
            Assert.Equal((seed, true, start.Run(circuit).EqualsUpToPhase(start.Run(other))),
                (seed, result.IsDecided, result.Agrees));
            verdicts[result.Agrees ? 1 : 0]++;
        }
        Assert.All(verdicts, count => Assert.InRange(count, 5, int.MaxValue));
    }

    [Fact]
    public void The_replay_passes_a_mutant_only_if_it_does_the_same()
    {
        int refused = 0;
        for (int seed = 0; seed < TestEffort.Times(60); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Task(3, 6, out _) with { Freedom = new() };
            Solution right = Driver.Run(problem, new SearchSettings { Effort = 0 }).Solution!,
                other = right with { Circuit = Mutant(right.Circuit, random) };
            StateVector start = StateVector.Drawn(random, 3);
            bool passes = Replay.FindFault(problem, other) is null;
            Assert.True(!passes || start.Run(right.Circuit).EqualsUpToPhase(start.Run(other.Circuit)), $"seed {seed}");
            refused += passes ? 0 : 1;
        }
        Assert.InRange(refused, 20, int.MaxValue);
    }

    // The fifteen products of four Z, each by an eighth of a turn, are the identity, though no two merge.
    [Fact]
    public void An_identity_beyond_merging_is_multiplied_out()
    {
        string terms = string.Join('\n', Enumerable.Range(1, 15)
            .Select(set => $"pi/8 {set:B4}".Replace('0', 'I').Replace('1', 'Z')));
        Assert.True(Verify(terms, "OPENQASM 2.0; qreg q[4];", new() { As = MatrixKind.Rotations }).Agrees);
    }

    [Fact]
    public void One_wrong_angle_is_found_at_any_width_and_two_far_apart_are_left_open()
    {
        Circuit circuit = new Random(0).Rotating(Coupling.AllPairs(40), 3000, 400);
        string With(params int[] wrong) => CircuitWriter.Write(new Circuit(40, circuit.Operations)
        {
            Rotations = [.. circuit.Rotations.Select((each, index) => wrong.Contains(index)
                ? each with { Angle = each.Angle + Angle.Of(0.01) }
                : each)],
        });
        Assert.True(Verify(With(), CircuitWriter.Write(RotationTask.Of(circuit, GateSet.Default).Merged)).Agrees);
        Assert.Contains("is left over", Verify(With(), With(200)).Difference);
        Assert.True(Verify(With(), With(100, 300)) is { IsDecided: false, Agrees: false });
    }

    [Theory]
    [InlineData("rz(a) q[0]; rz(b) q[0];", "rz(a+b) q[0];", true, true)]
    [InlineData("rz(a) q[0];", "rz(b) q[0];", true, false)]
    [InlineData("rz(0.7853982) q[0]; rz(0.7853982) q[0];", "s q[0];", true, true)]
    [InlineData("t q[0]; c = measure q[1]; t q[0];", "s q[0]; c = measure q[1];", true, true)]
    [InlineData("t q[0]; h q[0]; c = measure q[0];", "t q[0]; c = measure q[0]; h q[0];", false, false)]
    [InlineData("t q[0]; c = measure q[0];", "t q[0]; c = measure q[1];", true, false)]
    public void Parameters_roundings_and_measurements_are_compared(string first, string second, bool decided,
        bool agrees)
    {
        const string Head = "OPENQASM 3.0; input float a; input float b; qubit[2] q; bit c; ";
        VerifyResult result = Verify(Head + first, Head + second);
        Assert.Equal((decided, agrees), (result.IsDecided, result.Agrees));
    }

    private static VerifyResult Verify(string first, string second, ProblemOptions? options = null) =>
        Synthesizer.Verify(Source.FromText(first), Source.FromText(second), options);

    // One rotation is moved, negated or put on another axis, or one gate is inverted.
    private static Circuit Mutant(Circuit circuit, Random random)
    {
        (Operation[] gates, PlacedRotation[] rotations) = ([.. circuit.Operations], [.. circuit.Rotations]);
        int index = random.Next(rotations.Length), kind = rotations.Length == 0 ? 0 : random.Next(5);
        if (kind == 0 && gates.Length > 0 && random.Next(gates.Length) is int place)
            gates[place] = gates[place].Inverse;
        else if (kind > 0)
            rotations[index] = kind switch
            {
                1 => rotations[index] with { Angle = -rotations[index].Angle },
                2 => rotations[index] with { Axis = (Letter)random.Next(1, 4) },
                _ => rotations[index] with { Place = random.Next(gates.Length + 1) },
            };
        return new Circuit(circuit.Qubits, gates) { Rotations = [.. rotations.OrderBy(rotation => rotation.Place)] };
    }
}
