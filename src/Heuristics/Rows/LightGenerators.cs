using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Rows;

/// <summary>Finds generators of low weight, so that a sparse code is treated alike however it was written.</summary>
internal static class LightGenerators
{
    /// <summary>
    /// The lightest independent rows among the given ones and those of echelon forms with random pivots. A light member
    /// of the group is a row of such a form whenever it holds only one pivot.
    /// </summary>
    public static Pauli[] Of(Pauli[] rows, int forms, Random random, EffortMeter meter)
    {
        if (rows.Length == 0)
            return rows;
        int[] order = [.. Enumerable.Range(0, rows[0].Qubits)];
        long each = (long)rows.Length * rows.Length * (20 + order.Length / 32) + 20L * rows.Length * order.Length;
        List<Pauli> found = [.. rows];
        for (int form = 0; form < forms; form++)
        {
            meter.Add(each);
            random.Shuffle(order);
            found.AddRange(new StabilizerGroup(
                rows, row => StabilizerGroup.BitOn(row, Array.Find(order, qubit => row[qubit] != Letter.I)))
                    .Generators);
        }
        var span = new StabilizerGroup([]);
        return [.. found.Distinct().OrderBy(Weight).TakeWhile(_ => span.Rank < rows.Length).Where(span.Add)];
    }

    public static int Weight(Pauli row)
    {
        int weight = 0;
        for (int word = 0; word < row.X.Length; word++)
            weight += BitOperations.PopCount(row.X[word] | row.Z[word]);
        return weight;
    }
}
