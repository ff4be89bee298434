using CliffordCnf.Reference;

namespace CliffordCnf.Stabilizer.Tests;

public class GateTableTests
{
    public static TheoryData<string> Names => [.. GateTable.All.Select(gate => gate.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Images_and_inverse_agree_with_the_matrix(string name)
    {
        Gate gate = GateTable.Find(name)!;
        DenseMatrix matrix = DenseGates.Of(gate);
        for (int pattern = 0; pattern < gate.Patterns; pattern++)
        {
            DenseMatrix image = (gate.Negates(pattern) ? -1 : 1) * Dense(gate, gate.Image(pattern));
            Assert.True(matrix.Conjugate(Dense(gate, pattern)).IsCloseTo(image), $"pattern {pattern}");
        }
        Assert.True(DenseGates.Of(gate.Inverse).ActsLike(matrix.Adjoint()));
        Assert.Equal(gate.Arity == 1 && "IXYZ".Any(pauli => matrix.ActsLike(DenseMatrix.Of($"{pauli}"))), gate.IsPauli);
    }

    [Fact]
    public void The_class_follows_from_the_number_of_product_terms()
    {
        DenseMatrix swap = DenseGates.Of("swap");
        foreach (Gate gate in GateTable.All.Where(gate => gate.Arity == 2))
        {
            DenseMatrix matrix = DenseGates.Of(gate);
            GateClass expected = (SchmidtRank(matrix), SchmidtRank(swap * matrix)) switch
            {
                (2, 4) => GateClass.Cz,
                (4, 2) => GateClass.CzSwap,
                (4, 1) => GateClass.Swap,
                _ => GateClass.Local,
            };
            Assert.Equal((gate, expected), (gate, gate.Class));
            Assert.Equal((gate, swap.Conjugate(matrix).ActsLike(matrix)), (gate, gate.IsSymmetric));
        }
    }

    [Fact]
    public void One_qubit_gates_are_all_different_and_multiply_as_their_matrices()
    {
        foreach (Gate first in GateTable.OneQubit)
        {
            Assert.Equal(GateClass.Local, first.Class);
            foreach (Gate second in GateTable.OneQubit)
            {
                DenseMatrix a = DenseGates.Of(first), b = DenseGates.Of(second);
                Assert.Equal(first == second, a.ActsLike(b));
                Assert.True(DenseGates.Of(first.Then(second)).ActsLike(b * a), $"{first} then {second}");
            }
        }
    }

    private static DenseMatrix Dense(Gate gate, int pattern) =>
        DenseMatrix.Of($"{(Letter)(pattern & 3)}{(Letter)(pattern >> 2)}"[..gate.Arity]);

    // A Clifford's Schmidt coefficients are all equal, so its rank is one over the purity of the realigned matrix.
    private static int SchmidtRank(DenseMatrix gate)
    {
        DenseMatrix realigned = DenseMatrix.Of(4, (a, b) => gate[a & 1 | (b & 1) << 1, a >> 1 | b & 2] / 2);
        DenseMatrix reduced = realigned * realigned.Adjoint(), square = reduced * reduced;
        return (int)Math.Round(1 / Enumerable.Range(0, 4).Sum(index => square[index, index].Real));
    }
}
