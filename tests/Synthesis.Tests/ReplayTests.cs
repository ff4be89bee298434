using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests;

public sealed class ReplayTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(33)]
    [InlineData(70)]
    public void The_replays_simulator_agrees_with_the_searches_on_every_gate(int qubits)
    {
        Circuit circuit = new Random(qubits).Circuit(1500, GateTable.All, Coupling.AllPairs(qubits));
        Assert.Equal($"{circuit.ToTableau()}",
            string.Join(' ', new ReplayedRows(Tableau.Identity(qubits)).After(circuit).Rows().Select(row => $"{row}")));
    }

    [Fact]
    public void Other_generators_of_a_group_pass_and_each_wrong_sign_is_found()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            int qubits = 2 + seed;
            Circuit circuit = new Random(seed).Circuit(qubits, 12 * qubits);
            Pauli[] rows = circuit.ToTableau().Rows()[qubits..];
            for (int row = 1; row < qubits; row++)
                rows[row] = rows[row].Times(rows[row - 1]);
            string? Fault() => Replay.RowFault(
                new Problem(new Target(Match.State, new Tableau(qubits, rows))), new Solution(circuit));
            Assert.Null(Fault());
            rows[seed / 2] = rows[seed / 2] with { Negative = !rows[seed / 2].Negative };
            Assert.Contains("opposite sign", Fault(), StringComparison.Ordinal);
        }
    }
}
