using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Tests;

/// <summary>
/// The optimum of a tiny problem with rotations, by a shortest path over all positions with no pruning. Doing a string
/// is a choice like any other. It takes nothing from the product but the table of gates.
/// </summary>
internal sealed class PlainSearch(Problem problem)
{
    private const int Sign = 1 << 16;

    private readonly int n = problem.Qubits;
    private readonly Metric metric = problem.Metrics[0];
    private readonly Pauli[] strings = [.. problem.Rotations!.Rotations.Select(rotation => rotation.Axis)];

    private bool IsSigned => metric.CountsOneQubitGates();

    public int Optimum()
    {
        // The rows are the images of all X and Z, and then the strings.
        int[] start = [.. Tableau.Identity(n).Rows().Concat(strings).Select(Packed)];
        HashSet<(ulong, int)> goals = [.. Orders([.. Enumerable.Range(0, n)]).Take(problem.Permute ? int.MaxValue : 1)
            .Select(order =>
                Key([.. problem.To.Tracked.Permuted(order).Rows().Select(Packed)], (1 << strings.Length) - 1))];
        Operation[][] options = [.. Options()];
        HashSet<(ulong, int)> settled = [];
        Dictionary<(ulong, int), int> best = [];
        var open = new PriorityQueue<(int[] Rows, int Done), int>([((start, 0), 0)]);
        while (open.TryDequeue(out (int[] Rows, int Done) at, out int cost))
        {
            if (!settled.Add(Key(at.Rows, at.Done)))
                continue;
            if (problem.Freedom.OpenEnd ? at.Done == (1 << strings.Length) - 1 : goals.Contains(Key(at.Rows, at.Done)))
                return cost;
            foreach (Operation[] option in options)
            {
                (int[] rows, int done) = ([.. at.Rows], at.Done);
                foreach (Operation operation in option)
                {
                    for (int row = 0; row < rows.Length; row++)
                        rows[row] = Applied(rows[row], operation);
                }
                int price = metric.IsWeight()
                    ? problem.Device.WeightOf(option)
                    : option.Any(gate => metric.Counts(gate)) ? 1 : 0;
                foreach (int marked in option.Where(gate => gate.Gate.IsIdentity).Aggregate((IEnumerable<int>)[done],
                    (sets, mark) =>
                        Doable(at.Rows, at.Done, mark.A).SelectMany(_ => sets, (index, set) => set | 1 << index)))
                {
                    if (best.GetValueOrDefault(Key(rows, marked), int.MaxValue) > cost + price)
                        open.Enqueue((rows, marked), best[Key(rows, marked)] = cost + price);
                }
            }
        }
        return int.MaxValue;
    }

    private static IEnumerable<int[]> Orders(int[] items) => items.Length == 0 ? [[]]
        : items.SelectMany(first => Orders([.. items.Except([first])]), (first, rest) => (int[])[first, .. rest]);

    private static int Applied(int row, Operation operation)
    {
        (Gate gate, int a, int b) = operation;
        int pattern = row >> 2 * a & 3 | (b < 0 ? 0 : (row >> 2 * b & 3) << 2), change = pattern ^ gate.Image(pattern);
        return row ^ (change & 3) << 2 * a ^ (b < 0 ? 0 : change >> 2 << 2 * b) ^ (gate.Negates(pattern) ? Sign : 0);
    }

    private int Packed(Pauli pauli) =>
        Enumerable.Range(0, n).Sum(wire => (int)pauli[wire] << 2 * wire) + (pauli.Negative ? Sign : 0);

    // What may be done in one step. An identity is a rotation.
    private IEnumerable<Operation[]> Options()
    {
        Gate[] turns = [GateTable.Id, GateTable.H, GateTable.Sx];
        List<Operation[]> single =
            [.. Enumerable.Range(0, n).Select(wire => new[] { new Operation(GateTable.Id, wire) })];
        single.AddRange(IsSigned ? problem.Device.Operations().Select(gate => new[] { gate })
            : from gate in problem.Device.Operations().Where(gate => gate.IsTwoQubit)
              from first in turns.SelectMany(_ => new[] { GateTable.Id, GateTable.S }, (turn, next) => turn.Then(next))
              from second in turns.SelectMany(_ => new[] { GateTable.Id, GateTable.S }, (turn, next) => turn.Then(next))
              select new[] { new(first, gate.A), new(second, gate.B), gate }.Where(each => !each.Gate.IsIdentity)
                  .ToArray());
        single = [.. single.DistinctBy(option => option[0].Gate.IsIdentity || IsSigned ? (0UL, ~single.IndexOf(option))
            : Key([.. Tableau.Identity(n).Rows().Select(row => option.Aggregate(Packed(row), Applied))], 0))];
        return !metric.IsDepth() ? single : single.Concat(
            from first in single.Index()
            from second in single.Skip(first.Index + 1)
            where !first.Item
                .Any(gate => second.Any(other => gate.Touches(other.A) || other.IsTwoQubit && gate.Touches(other.B)))
            select (Operation[])[.. first.Item, .. second]);
    }

    private IEnumerable<int> Doable(int[] rows, int done, int wire) =>
        Enumerable.Range(0, strings.Length).Where(index =>
        (done >> index & 1) == 0 && (rows[2 * n + index] & Sign - 1 & ~(3 << 2 * wire)) == 0
        && (!IsSigned || problem.Gates.Has((Letter)(rows[2 * n + index] >> 2 * wire & 3),
            problem.Rotations!.Rotations[index].Angle * (rows[2 * n + index] >= Sign ? -1 : 1)))
        && (problem.Rotations!.AnyOrder || Enumerable.Range(0, index)
            .All(other => (done >> other & 1) != 0 || strings[other].CommutesWith(strings[index]))));

    // Where one-qubit gates are free, a wire's three columns count in any order, and signs not at all.
    private (ulong, int) Key(int[] rows, int done)
    {
        ulong key = 0;
        for (int wire = 0; wire < n; wire++)
        {
            (int x, int z) = (Column(2 * wire), Column(2 * wire + 1));
            if (!IsSigned)
                (x, z) = (Math.Min(Math.Min(x, z), x ^ z), Math.Max(Math.Max(x, z), x ^ z));
            key = key << 4 * n | (uint)(x << 2 * n | z);
        }
        return (IsSigned ? key << 2 * n | (uint)Column(16) : key, done);

        int Column(int bit)
        {
            int column = 0;
            for (int row = 0; row < 2 * n; row++)
                column |= (rows[row] >> bit & 1) << row;
            return column;
        }
    }
}
