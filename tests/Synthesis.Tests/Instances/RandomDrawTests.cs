using CliffordCnf.Proofs.Instances;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests.Instances;

public class RandomDrawTests
{
    [Fact]
    public void The_generator_gives_the_published_stream()
    {
        var random = new SplitMix(0);
        ulong[] published = [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F];
        Assert.Equal(published, published.Select(_ => random.Next()));
    }

    [Theory]
    [InlineData(1, 24, 1000)]
    [InlineData(2, 11_520, 20)]
    public void All_signed_Cliffords_are_equally_likely(int qubits, int order, int each) =>
        AssertUniform(order, each, random => RandomTableaus.Unitary(qubits, random));

    [Theory]
    [InlineData(1, 6)]
    [InlineData(2, 60)]
    public void All_signed_states_are_equally_likely(int qubits, int states) => AssertUniform(states, 300, random =>
    {
        Pauli[] rows = RandomTableaus.State(qubits, random).Rows();
        return string.Join(
            ' ', rows.Append(rows.Aggregate((left, right) => left.Times(right))).Select(row => $"{row}").Order());
    });

    [Fact]
    public void Neighbouring_seeds_give_independent_draws()
    {
        ulong seed = 0;
        AssertUniform(24, 500, _ => RandomTableaus.Unitary(1, new SplitMix(seed++)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(64)]
    [InlineData(70)]
    public void A_wide_draw_is_a_symplectic_basis(int qubits)
    {
        Pauli[] rows = RandomTableaus.Unitary(qubits, new SplitMix(5)).Rows();
        for (int first = 0; first < rows.Length; first++)
            for (int second = first + 1; second < rows.Length; second++)
                Assert.Equal(second != first + qubits, rows[first].CommutesWith(rows[second]));
    }

    [Fact]
    public void A_circuit_draws_its_gates_and_wires_uniformly()
    {
        static Operation Draw(int qubits, SplitMix random) => RandomCircuits.Mixed(qubits, 1, random).Operations[0];
        AssertUniform(9, 300, random => Draw(1, random));
        AssertUniform(16, 300, random => Draw(3, random).Gate);
        AssertUniform(12, 300, random => random.Pair(4));
    }

    // Pearson's statistic has this mean and variance under uniformity.
    private static void AssertUniform<T>(int values, int each, Func<SplitMix, T> draw)
        where T : notnull
    {
        var random = new SplitMix(1);
        int[] counts = [.. Enumerable.Range(0, values * each).CountBy(_ => draw(random)).Select(entry => entry.Value)];
        Assert.Equal(values, counts.Length);
        double statistic = counts.Sum(count => Math.Pow(count - each, 2) / each), mean = values - 1;
        Assert.InRange(statistic, mean - 4 * Math.Sqrt(2 * mean), mean + 4 * Math.Sqrt(2 * mean));
    }
}
