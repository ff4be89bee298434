using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

public class ClassListTests
{
    // Positions whose invariants differ are in different classes, so reaching the published count loses no class.
    [Fact]
    public void The_classes_on_six_qubits_are_as_many_as_Bravyi_Latone_and_Maslov_count()
    {
        ClassList list = Listed(6, threads: 2);
        // Where plain refinement leaves a tie, each row in turn is singled out.
        int[] counts = [.. Enumerable.Range(0, 7)
            .SelectMany(
            depth => Enumerable.Range(0, list.Count(depth)).Select(index => (depth, list.End(depth, index).Position)))
            .GroupBy(entry => Invariant(entry.Position, -1))
            .SelectMany(tied => tied.DistinctBy(entry => tied.Count() == 1 ? 0
                : Enumerable.Range(0, 18).Aggregate(0UL, (sum, row) => sum + Mix(Invariant(entry.Position, row)))))
            .CountBy(entry => entry.depth).OrderBy(level => level.Key).Select(level => level.Value)];
        Assert.Equal([1, 1, 4, 23, 198, 2549, 42883], counts);
        Assert.InRange(list.Count(6), 42883, 44000);
    }

    [Fact]
    public void The_list_is_the_same_on_any_number_of_threads()
    {
        ClassList one = Listed(6, threads: 1), three = Listed(6, threads: 3);
        Assert.Equal(
            Enumerable.Range(0, one.Count(6)).Select(index => one.End(6, index).Position),
            Enumerable.Range(0, three.Count(6)).Select(index => three.End(6, index).Position));
    }

    private static ClassList Listed(int depth, int threads)
    {
        var list = ClassList.FromIdentity(ClassDraws.SpaceOf(Coupling.AllPairs(6), permute: false));
        while (list.Depth < depth)
            ClassDraws.Finish(list.Deepen(), threads);
        return list;
    }

    // Colour refinement in 64 bits on the 18 rows and 18 columns, where a colour also sees its qubit's other five.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Invariant(Position position, int singledOut)
    {
        Span<ulong> colours = stackalloc ulong[36], next = stackalloc ulong[36], qubits = stackalloc ulong[6];
        Span<int> ones = stackalloc int[18];
        for (int row = 0; row < 18; row++)
        {
            (colours[row], colours[18 + row]) = (row == singledOut ? 3UL : 1, 2);
            for (int qubit = 0, bits = position.Row(row / 3, row % 3); qubit < 6; qubit++, bits >>= 1)
                ones[row] |= ((bits & 1) * 0b101 ^ (bits >> 8 & 1) * 0b110) << 3 * qubit;
        }
        ulong sum = 0;
        for (int round = 0; round < 4; round++)
        {
            colours.CopyTo(next);
            qubits.Clear();
            for (int row = 0; row < 18; row++)
            {
                for (int bits = ones[row]; bits != 0; bits &= bits - 1)
                {
                    int column = BitOperations.TrailingZeroCount(bits);
                    ulong weight = row / 3 == column / 3 ? 77777UL : 3;
                    next[row] += weight * colours[18 + column];
                    next[18 + column] += weight * colours[row];
                }
            }
            for (int vertex = 0; vertex < 36; vertex++)
                qubits[vertex % 18 / 3] += next[vertex] = Mix(next[vertex]);
            for (int vertex = 0; vertex < 36; vertex++)
                sum += colours[vertex] = Mix(3 * next[vertex] + qubits[vertex % 18 / 3]);
        }
        return sum;
    }

    private static ulong Mix(ulong value) => new SplitMix(value).Next();
}
