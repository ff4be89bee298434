using System.Numerics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Routes;

/// <summary>
/// Undoes a residual along a path of the graph in linear depth, by an odd-even transposition sort of its rows' ends.
/// </summary>
/// <remarks>
/// Each row has a <em>label</em>: 0 for a stabilizer, and otherwise the place of its home on the path. Rows are
/// multiplied by those with no higher label until each <em>ends</em> as early on the path as it can. Then a wire is the
/// end of two rows at most. Gates on two neighbours move no end but those on these two, and bring the lowest labels to
/// the earlier wire as far as commutation lets them. Once the ends are sorted, the first i row pairs span the first i
/// wires for each i, so each stands on its own. For a permutation this is the sorting network, and for a state each
/// step lowers the entanglement across its edge.
/// </remarks>
/// <param name="firstEdge">Whether the even edges go first, or the odd ones.</param>
internal sealed class PathSorter(int[] path, int firstEdge)
{
    private const int MostRegrowths = 4000, LeastQubitsForVariants = 10, MostQubitsForVariants = 128;

    public int[] Path => path;

    /// <summary>Drafts on a connected graph. At middling widths, from each end and with each first edge.</summary>
    public static IEnumerable<Solution> Drafts(Attempt attempt)
    {
        int[] path = LongPath(attempt.Drafter.CouplingGraph, attempt.Random);
        int variants = attempt.Problem.Qubits is > MostQubitsForVariants or < LeastQubitsForVariants ? 1
            : attempt.Drafter.Inverts ? 8 : 4;
        return Enumerable.Range(0, variants).Select(variant =>
            (attempt.Drafter with { Sorter = new(variant % 4 < 2 ? path : [.. path.Reverse()], variant % 2) })
                .Draft(Elimination.Greedy, inverse: variant >= 4));
    }

    public static PathSorter AtRandom(Attempt attempt) =>
        new(LongPath(attempt.Drafter.CouplingGraph, attempt.Random), attempt.Random.Next(2));

    // Regrows a random end of the path for as long as that loses nothing.
    private static int[] LongPath(CouplingGraph graph, Random random)
    {
        List<int> best = [graph.Components[0][0]];
        bool[] used = new bool[graph.Qubits];
        for (int step = 0; step < Math.Min(MostRegrowths, 30 * graph.Qubits) && best.Count < graph.Qubits; step++)
        {
            best.Reverse();
            List<int> path = best[..(best.Count - random.Next(random.Next(best.Count) + 1))];
            Array.Clear(used);
            path.ForEach(wire => used[wire] = true);
            // The wire with the fewest ways on goes first, since it is the hardest to reach later.
            while (graph.Neighbours(path[^1]).FindAll(wire => !used[wire]) is [_, ..] next)
            {
                path.Add(next.MinBy(wire => graph.Neighbours(wire).Count(other => !used[other]) is > 0 and int ways
                    ? ways + (step == 0 ? 0 : 2 * random.NextDouble())
                    : int.MaxValue));
                used[path[^1]] = true;
            }
            best = path.Count >= best.Count ? path : best;
        }
        return [.. best];
    }

    /// <summary>Brings the row pairs onto single wires. They and their homes must lie on the path.</summary>
    public void Sort(Residual residual, List<int> rowPairs, GateSet gates, CancellationToken cancellation)
    {
        Box[] boxes = Box.Of(gates);
        List<Row> rows = RowsOf(residual, rowPairs);
        List<Row>[] ends = Array.ConvertAll(path, _ => new List<Row>());
        rows.ForEach(row => Insert(ends, row, path.Length - 1));
        for (int round = firstEdge, idle = 0, last = path.Length - 1; idle < 2; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            // A stabilizer that has the last wire to itself need not go anywhere.
            while (last > 0 && ends[last].TrueForAll(
                row => row.Label == 0 && !row.Letters.AsSpan(0, last).ContainsAnyExcept((byte)0)))
                last--;
            List<(int At, Box Box)> layer = [];
            for (int at = round % 2; at < last; at += 2)
                if (Best(boxes, ends, at) is { Moves.Length: > 0 } box)
                    layer.Add((at, box));
            idle = layer.Count == 0 ? idle + 1 : 0;
            foreach (Row row in rows)
                Apply(layer, row.Letters);
            foreach ((int at, Box box) in layer)
            {
                foreach (Move move in box.Moves)
                    residual.Apply(move with { A = path[at], B = path[at + 1] });
                List<Row> moved = Ending(ends, at);
                (ends[at], ends[at + 1]) = ([], []);
                moved.ForEach(row => Insert(ends, row, at + 1));
            }
        }
    }

    // The box that leaves the most of the lowest label on the earlier wire, then of the next, and so on.
    private static Box Best(Box[] boxes, List<Row>[] ends, int at)
    {
        List<Row> rows = Ending(ends, at);
        Span<int> spans = stackalloc int[4];
        int span = 1;
        for (int index = 0; index < rows.Count; index++)
        {
            int pattern = rows[index].Letters[at] | rows[index].Letters[at + 1] << 2;
            for (int rest = span; rest != 0; rest &= rest - 1)
                span |= 1 << (BitOperations.TrailingZeroCount(rest) ^ pattern);
            spans[index] = index + 1 < rows.Count && rows[index + 1].Label == rows[index].Label ? 0 : span;
        }
        (Box Box, int Gain) best = (boxes[0], -1);
        foreach (Box box in boxes)
        {
            int gain = 0;
            foreach (int each in spans)
                gain = 8 * gain + BitOperations.PopCount((uint)(each & box.Plane));
            best = gain > best.Gain ? (box, gain) : best;
        }
        return best.Box;
    }

    private static List<Row> Ending(List<Row>[] ends, int at)
    {
        List<Row> rows = [.. ends[at], .. ends[at + 1]];
        rows.Sort((a, b) => a.Label - b.Label);
        return rows;
    }

    private static void Apply(List<(int At, Box Box)> layer, byte[] letters)
    {
        foreach ((int at, Box box) in layer)
        {
            int image = box.Images[letters[at] | letters[at + 1] << 2];
            (letters[at], letters[at + 1]) = ((byte)(image & 3), (byte)(image >> 2));
        }
    }

    // Clears the row's last letters by the rows that end on their wires, none of which has a higher label.
    private static void Insert(List<Row>[] ends, Row row, int at)
    {
        for (; ; at--)
        {
            List<Row> there = ends[at];
            if (row.Letters[at] != 0 && there.Count < 2 && (there is [] || there[0].Letters[at] != row.Letters[at]))
            {
                there.Add(row);
                return;
            }
            while (row.Letters[at] != 0)
                row.Multiply(there[0].Letters[at] == row.Letters[at] ? there[0] : there[1]);
        }
    }

    // By label. A row pair without a home takes its turn by the middle of its support.
    private List<Row> RowsOf(Residual residual, List<int> rowPairs)
    {
        double Place(int rowPair) => residual.Homes[rowPair] >= 0 ? Array.IndexOf(path, residual.Homes[rowPair])
            : Enumerable.Range(0, path.Length).Where(at => residual[rowPair, path[at]] != 0).Average();
        return [.. rowPairs.OrderBy(rowPair => rowPair < residual.Stabilizers ? -1 : Place(rowPair))
            .SelectMany((rowPair, turn) => Enumerable.Range(0, rowPair < residual.Stabilizers ? 1 : 2)
                .Select(half => new Row(rowPair < residual.Stabilizers ? 0 : turn + 1,
                    Array.ConvertAll(path, wire => (byte)(residual[rowPair, wire] >> 2 * half & 3)))))];
    }

    private sealed record Row(int Label, byte[] Letters)
    {
        public void Multiply(Row other)
        {
            int at = 0;
            for (; at + Vector<byte>.Count <= Letters.Length; at += Vector<byte>.Count)
                (new Vector<byte>(Letters, at) ^ new Vector<byte>(other.Letters, at)).CopyTo(Letters, at);
            for (; at < Letters.Length; at++)
                Letters[at] ^= other.Letters[at];
        }
    }
}
