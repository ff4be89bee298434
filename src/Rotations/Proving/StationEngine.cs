using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Proving;

/// <summary>
/// The fewest two-qubit gates for a circuit with rotations, by a breadth-first search from both ends.
/// </summary>
/// <remarks>
/// The start does strings from the first on, and the end from the last back. Two stations meet if they have the same
/// planes and have done all strings between them. Each length is first decided by looking, which all threads share;
/// only then is a level stored. Once memory is full, the looking goes depth first from the last level.
/// </remarks>
internal sealed class StationEngine(Scoreboard board, SearchSettings settings) : BatchEngine(board, settings)
{
    /// <summary>Each edge has its own moves, and no weight counts in this stage.</summary>
    public const Feature SoundFor = Feature.Rotations | Feature.OpenEnd | Feature.Permutation | Feature.Graph
        | Feature.Calibration | Feature.UnlikeEdges;

    // In about nanoseconds, to look at one station and to store one.
    private const int LookEffort = 60, StoreEffort = 150;

    private const int StationsPerTask = 512;

    private readonly Problem problem = board.Problem;
    private readonly bool prunes = settings.Encoder.Pruning != Pruning.None;
    private Move[] moves = [];
    private int length;

    public override double Share => 4;

    protected override Budget Question => new() { TwoQubit = length };

    public static bool Takes(Scoreboard board) =>
        board.Stage is { Metric: Metric.TwoQubit, Bounds.BoundsOnlyTwoQubit: true }
        && board.Problem is { Qubits: <= Station.MostWires, Rotations.Rotations.Count: <= Station.MostStrings };

    protected override IEnumerable<Batch> Batches()
    {
        moves = [.. problem.Coupling.Pairs().SelectMany(pair =>
            Move.On(pair.Low, pair.High, problem.Gates)
                .Where(move => problem.Device.Offers(move.Class, move.A, move.B)))];
        (Half start, Half? end) = Halves();

        // No circuit beyond this length is of use, so a station that cannot lead to a shorter one is not stored.
        int most = Math.Min(Board.Upper - 1 ?? int.MaxValue / 4, Board.Stage.Bounds.TwoQubit ?? int.MaxValue);
        for (length = 0; length <= most; length++)
        {
            (Half near, Half? far) = end is not null && end.Frontier < start.Frontier ? (end, start) : (start, end);
            int depth = length - near.Level - (far?.Level ?? 0);
            Meeting? meeting = null;
            if (length >= Board.Lower)
            {
                double each = LookEffort * Math.Pow(Math.Max(1, moves.Length), depth);
                yield return Batch.Over(near.Frontier, each, (from, to, cancellation) =>
                {
                    var look = new Look(this, near, far, cancellation);
                    for (int index = near.Start + from; index < near.Start + to && !(meeting?.From < index); index++)
                        if (look.From(index, depth) is { } found)
                            lock (look.Near)
                                meeting = meeting?.From < index ? meeting : found;
                    return look.Effort;
                }) with
                { Label = $"length {length}", IsOver = () => meeting is not null };
            }
            if (meeting is not null)
            {
                Decide(Question, Finished(start, near, far, meeting));
                yield break;
            }
            if (!Raise(near.Frontier == 0 && most == int.MaxValue / 4 ? int.MaxValue : length + 1))
                yield break;
            if (depth == 1 && length < most)
                foreach (Batch batch in Grow(near, most, Settings.MostBytes - (far?.Table.Bytes ?? 0)))
                    yield return batch;
        }
    }

    private static uint Packed(Pauli pauli)
    {
        Span<uint> text = [0];
        Frame.Write(pauli, text);
        return text[0];
    }

    private (Half Start, Half? End) Halves()
    {
        int n = problem.Qubits;
        RotationList list = problem.Rotations!;
        uint[] strings = [.. list.Rotations.Select(rotation => Packed(rotation.Axis))];

        // If all pairs are alike and the outputs may move, renaming the wires of a station renames all that follows.
        bool sorts = prunes && (problem.Permute || problem.Freedom.OpenEnd)
            && moves.Length == n * (n - 1) / 2 * Move.On(0, 1, problem.Gates).Length;
        Half Begin(Tableau rows, bool isEnd, IEnumerable<int[]> orders)
        {
            var side = new Side(n, strings, (a, b) => !list.AnyOrder && a != b && a < b != isEnd, sorts);
            var half = new Half(side, new StationTable(n));
            uint[] planes = [.. Enumerable.Range(0, n)
                .Select(wire => Station.PlaneOf(Packed(rows.Row(wire)), Packed(rows.Row(n + wire))))];
            foreach (int[] order in orders)
            {
                Station station = default;
                for (int qubit = 0; qubit < n; qubit++)
                    station.Wires[order[qubit]] = planes[qubit];
                half.Side.Settle(ref station);
                half.Table.Add(half.Side.Sorted(station), -1);
            }
            return half;
        }

        int[] same = [.. Enumerable.Range(0, n)];
        return (Begin(Tableau.Identity(n), false, [same]), problem.Freedom.OpenEnd ? null
            : Begin(problem.To.Tracked.Inverse(), true, problem.Permute && !sorts ? Orders(same) : [same]));
    }

    private static IEnumerable<int[]> Orders(int[] items) => items.Length == 0 ? [[]]
        : items.SelectMany(first => Orders([.. items.Except([first])]), (first, rest) => (int[])[first, .. rest]);

    // Stores the next level, unless that would pass the memory. One that is cut short stays, but does not count.
    private IEnumerable<Batch> Grow(Half half, int most, long bytes)
    {
        int end = half.End;
        if (half.Frontier == 0 || half.Table.Bytes / end * (end + half.Frontier * half.Growth(moves.Length)) > bytes)
            yield break;
        for (int from = half.Start; from < end; from += StationsPerTask)
        {
            if (half.Table.Bytes > bytes || half.Table.Count > int.MaxValue / 4)
            {
                half.IsFull = true;
                yield break;
            }
            int first = from;
            yield return new Batch(1, (_, _) =>
            {
                for (int index = first; index < Math.Min(end, first + StationsPerTask); index++)
                {
                    Station parent = half.Table[index];
                    foreach (Move move in moves)
                    {
                        // A station with the same planes that has done as much, and is no further, can go the same way.
                        Station child = half.Side.Sorted(half.Side.After(parent, move));
                        if (!(prunes && half.Side.Exceeds(child, most - half.Level - 1))
                            && half.Table.Find(child, child.Done, exactly: !prunes) < 0)
                            half.Table.Add(child, index);
                    }
                }
                return (long)StoreEffort * Math.Min(StationsPerTask, end - first) * moves.Length;
            });
        }
        half.Advance(end);
    }

    // Finds the moves again from the start's side, since a stored station may have its wires renamed.
    private Solution Finished(Half start, Half near, Half? far, Meeting meeting)
    {
        int n = problem.Qubits;
        List<Station> path = [.. near.PathFrom(meeting.From).Reverse(), .. meeting.Beyond,
            .. far?.PathFrom(meeting.To).Skip(1) ?? []];
        if (near != start)
            path.Reverse();
        var gates = new List<Operation>();
        foreach (Station next in path.Skip(1))
            gates.AddRange(moves.First(move => Reaches(move, next)).Operations);
        Pauli[] rest = far is null ? [] : new Circuit(n, gates).ToTableau().Inverse().Then(problem.To.Tracked).Rows();
        int[] qubits = [.. Enumerable.Range(0, n).Select(wire => far is null ? wire : rest[wire].Support().First())];
        return Finisher.Finish(problem, new Solution(new Circuit(n, gates), Permutations.Inverse(qubits), []));

        bool Reaches(Move move, Station wanted)
        {
            Pauli[] rows = new Circuit(n, [.. gates, .. move.Operations]).Inverse().ToTableau().Rows();
            Station station = default;
            for (int wire = 0; wire < n; wire++)
                station.Wires[wire] = Station.PlaneOf(Packed(rows[wire]), Packed(rows[n + wire]));
            (station, wanted) = (start.Side.Sorted(station), start.Side.Sorted(wanted));
            return ((ReadOnlySpan<uint>)station.Wires).SequenceEqual(wanted.Wires);
        }
    }

    /// <summary>
    /// A stored station of the near side, those that were looked at beyond it, and the one that the last met.
    /// </summary>
    private sealed record Meeting(int From, Station[] Beyond, int To);

    /// <summary>What one end has stored. All stations up to its level are there, or one that is as good.</summary>
    private sealed class Half(Side side, StationTable table)
    {
        private int end = -1, earlier;

        public Side Side => side;

        public StationTable Table => table;

        public int Level { get; private set; }

        /// <summary>The first station of the last level.</summary>
        public int Start { get; private set; }

        public int End => end < 0 ? end = table.Count : end;

        public int Frontier => End - Start;

        public bool IsFull { get; set; }

        /// <summary>How many times as large as the last level the next is likely to be.</summary>
        public double Growth(int moves) =>
            IsFull ? double.PositiveInfinity : earlier == 0 ? moves : (double)Frontier / earlier;

        public void Advance(int start) => (earlier, Start, end, Level) = (Frontier, start, table.Count, Level + 1);

        public IEnumerable<Station> PathFrom(int index)
        {
            for (; index >= 0; index = table.ParentOf(index))
                yield return table[index];
        }
    }

    /// <summary>
    /// Goes depth first from stations of one side, until it meets the other or, at an open end, is done.
    /// </summary>
    private sealed class Look(StationEngine engine, Half near, Half? far, CancellationToken cancellation)
    {
        private readonly Stack<Station> path = [];
        private int met;

        public Half Near => near;

        public long Effort { get; private set; }

        public Meeting? From(int index, int depth) =>
            Meets(near.Table[index], depth, null) ? new(index, [.. path], met) : null;

        private bool Meets(in Station station, int depth, Move? last)
        {
            Effort += LookEffort;
            if (depth == 0)
            {
                met = far?.Table.Find(near.Side.Sorted(station), near.Side.All & ~station.Done, below: far.End) ?? -1;
                return far is null ? station.Done == near.Side.All : met >= 0;
            }
            cancellation.ThrowIfCancellationRequested();
            if (engine.prunes && near.Side.Exceeds(station, depth + (far?.Level ?? 0)))
                return false;
            foreach (Move move in engine.moves)
            {
                // Gates on different wires may change places with all that is done between them, so one order is
                // enough.
                if (engine.prunes && last is { } earlier && (earlier.Wires & move.Wires) == 0 && move.A < earlier.A)
                    continue;
                Station next = near.Side.After(station, move);
                if (!Meets(next, depth - 1, move))
                    continue;
                path.Push(next);
                return true;
            }
            return false;
        }
    }
}
