using System.Numerics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Rows;

/// <summary>Finds generators of low weight, so that a sparse code is treated alike however it was written.</summary>
internal static class LightGenerators
{
    /// <summary>
    /// The attempt on the lightest independent rows among the given ones and those of some <see cref="Forms"/>. A light
    /// member of the group is a row of such a form whenever it holds only one pivot.
    /// </summary>
    public static Attempt For(Attempt attempt)
    {
        Pauli[] rows = attempt.Problem.To.Group.Rows();
        IEnumerable<Pauli> found = Forms(rows, Math.Min(attempt.Size / 2 + 1, 30), attempt.Random, attempt.Meter)
            .SelectMany(form => form.Generators);
        var light = new Tableau(attempt.Problem.Qubits, Lightest(rows.Union(found), rows.Length));
        Problem problem = attempt.Problem with { To = attempt.Problem.To with { Group = light } };
        return attempt with { Drafter = attempt.Drafter with { Problem = problem } };
    }

    /// <summary>The lightest independent rows, the heaviest last.</summary>
    /// <param name="rank">No more are looked for.</param>
    public static Pauli[] Lightest(IEnumerable<Pauli> rows, int rank = int.MaxValue)
    {
        var span = new StabilizerGroup([]);
        return [.. rows.OrderBy(Weight).Where(span.Add).Take(rank)];
    }

    /// <summary>Echelon forms of a group, with random pivots.</summary>
    public static IEnumerable<StabilizerGroup> Forms(Pauli[] rows, int count, Random random, EffortMeter meter)
    {
        for (int form = 0; form < count && rows.Length > 0; form++)
        {
            int[] order = [.. Enumerable.Range(0, rows[0].Qubits)];
            meter.Add((long)rows.Length * rows.Length * (20 + order.Length / 32) + 20L * rows.Length * order.Length);
            random.Shuffle(order);
            yield return new StabilizerGroup(
                rows, row => StabilizerGroup.BitOn(row, Array.Find(order, qubit => row[qubit] != Letter.I)));
        }
    }

    public static int Weight(Pauli row)
    {
        int weight = 0;
        for (int word = 0; word < row.X.Length; word++)
            weight += BitOperations.PopCount(row.X[word] | row.Z[word]);
        return weight;
    }
}
