using System.Runtime.InteropServices;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Backwards;

/// <summary>
/// Decides whether some tolerant preparation has so many two-qubit gates at most, by a breadth-first search from the
/// circuit's end. A gate that is put in front adds its own faults and changes no later one, so a gate that makes a
/// hazard is never undone by earlier ones.
/// </summary>
/// <remarks>
/// A position has the <see cref="Columns"/>. For one fault, that settles which gates may come before; for more, it also
/// has the set of faults so far. The rows are the data's that X flips, then any others of the data, then the ancillas'.
/// </remarks>
internal sealed class BackwardSearch
{
    private readonly Problem problem;
    private readonly DataColumns data;
    private readonly Func<int?, PlainDistances> distancesOf;
    private readonly int wires, n, faults, xRows;
    private readonly bool cxOnly, wiresAreAlike;
    private readonly Move[] moves;
    private readonly HazardCounter[] counters;
    private readonly double[] prices;
    private readonly List<Syndrome> listed = [];

    /// <param name="distancesOf">The filled table for a number of wires in |+⟩, or for any gates.</param>
    public BackwardSearch(Problem problem, DataColumns data, Func<int?, PlainDistances> distancesOf)
    {
        (this.problem, this.data, this.distancesOf) = (problem, data, distancesOf);
        (wires, n, faults) = (problem.Qubits, data.X.Length, ((FaultTolerance)problem.OnTheWay!).Faults);
        (cxOnly, wiresAreAlike) = (problem.Gates.IsCxOnly, problem.Coupling.IsUnrestricted);
        xRows = data.IsCss ? BitRank.Of(data.X) : n;
        moves = [.. problem.Coupling.Pairs().SelectMany(pair => Move.On(pair.Low, pair.High, problem.Gates))
            .Where(move => !cxOnly || problem.Coupling.Allows(move.Operation.A, move.Operation.B))];
        prices = [.. Enumerable.Repeat(1.0, faults + 1)];
        counters = Array.ConvertAll(data.Weights, weights => new HazardCounter(weights, faults));
        Endings = [.. Ending.All(wires - n, cxOnly)];
    }

    public Ending[] Endings { get; }

    /// <summary>The cheapest circuit within the bound, once <see cref="Run"/> has ended; or null.</summary>
    public (Letter[] Starts, Move[] Backwards, int[] InX)? Found { get; private set; }

    /// <summary>Whether the bound kept the search from some position. If not, no bound would have a circuit.</summary>
    public bool WasCut { get; private set; }

    /// <summary>About the memory in use.</summary>
    public long Bytes { get; private set; }

    /// <summary>The table of distances that an ending needs.</summary>
    public int? PlusOf(Ending ending) => cxOnly ? n - xRows + ending.XRows : null;

    /// <summary>Pauses after each position, with its effort in nanoseconds.</summary>
    public IEnumerable<long> Run(int bound)
    {
        foreach (Ending ending in Endings)
        {
            PlainDistances distances = distancesOf(PlusOf(ending));
            HashSet<string> seen = [];
            char[] root = Root(ending);
            (List<Trail> level, Bytes) = ([new Trail(root, null, default)], 0);
            for (int gates = 0; level.Count > 0 && gates <= bound; gates++)
            {
                List<Trail> next = [];
                foreach (Trail trail in level)
                {
                    long before = distances.Work;
                    if (distances.Of(trail.Position) == 0)
                    {
                        // Other endings are then searched for a cheaper circuit alone.
                        (Found, bound) = (Described(trail, ending), gates - 1);
                        break;
                    }
                    Expand(trail, ending, distances, bound - gates - 1, seen, next);
                    trail.Position = [];
                    yield return 100 * faults * faults * moves.Length + 2000 * (distances.Work - before);
                }
                level = next;
            }
        }
    }

    private char[] Root(Ending ending)
    {
        char[] columns = new char[2 * wires];
        for (int wire = 0; wire < n; wire++)
            (columns[2 * wire], columns[2 * wire + 1]) = ((char)data.X[wire], (char)(data.Z[wire] << xRows % n));
        foreach ((int row, (int x, int z)) in ending.Rows.Index())
        {
            for (int ancilla = 0; ancilla < wires - n; ancilla++)
            {
                columns[2 * (n + ancilla)] |= (char)((z >> ancilla & 1) << n + row);
                columns[2 * (n + ancilla) + 1] |= (char)((x >> ancilla & 1) << n + row);
            }
        }
        return faults == 1 ? columns : [.. columns,
            .. columns.Skip(2 * n).Select(column => Visible(column, ending)).Where(seen => seen != 0).Distinct()
                .Order()];
    }

    private void Expand(
        Trail trail, Ending ending, PlainDistances distances, int left, HashSet<string> seen, List<Trail> next)
    {
        Span<char> room = stackalloc char[trail.Position.Length + Move.Lanes], key = stackalloc char[room.Length];
        var known = seen.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (Move move in moves)
        {
            // A gate that does nothing to the state is tried too, since it changes how earlier faults spread.
            trail.Position.CopyTo(room);
            Span<char> position = room[..WithFaults(room, trail.Position.Length, move, ending)];
            if (position.IsEmpty)
                continue;
            Columns.Undo(position, move);
            position.CopyTo(key);
            Normalise(key[..(2 * wires)]);
            bool isFar = distances.Of(position) > left;
            if (isFar && WasCut || known.Contains(key[..position.Length])
                || position.Length > trail.Position.Length && HasHazard(position[(2 * wires)..]))
                continue;
            WasCut |= isFar;
            if (isFar)
                continue;
            known.Add(key[..position.Length]);
            next.Add(new Trail(position.ToArray(), trail, move));
            Bytes += 130 + 4 * position.Length;
        }
    }

    /// <summary>
    /// Adds a gate's faults to a position, and gives its length. That is 0 if one of them is a hazard.
    /// </summary>
    private int WithFaults(Span<char> room, int length, Move move, Ending ending)
    {
        // Other faults pass a later gate as one on both operands. Among CX gates, XX and ZZ are enough.
        foreach (int lane in cxOnly ? [0, 4] : (ReadOnlySpan<int>)[0, 1, 2, 3, 4, 5, 6, 7, 8])
        {
            Move paulis = Move.InLane(move.A, move.B, lane);
            int flipped = Columns.Of(room, move.A, paulis.AxisA) ^ Columns.Of(room, move.B, paulis.AxisB);
            char fault = Visible(flipped, ending);
            for (int part = 0; fault >> n == 0 && part < data.Weights.Length; part++)
                if (data.Weights[part][PartOf(fault, part)] > 1)
                    return 0;
            if (faults > 1 && fault >> n != 0 && !room[(2 * wires)..length].Contains(fault))
                room[length++] = fault;
        }
        room[(2 * wires)..length].Sort();
        return length;
    }

    private bool HasHazard(ReadOnlySpan<char> history)
    {
        for (int part = 0; part < counters.Length; part++)
        {
            listed.Clear();
            foreach (char fault in history)
                listed.Add(new Syndrome(PartOf(fault, part), (ulong)fault >> n));
            HazardCounter counter = counters[part];
            counter.Begin(CollectionsMarshal.AsSpan(listed));
            if (counter.Finish(prices, limit: 0))
            {
                counter.Keep();
                continue;
            }
            // A count that was given up shows nothing.
            bool isSure = counter.Price(prices) > 0;
            counter.Undo();
            return isSure ? true : throw new InsufficientMemoryException();
        }
        return false;
    }

    // The rows of the data and the detectors. The ancillas' other rows are never seen.
    private char Visible(int rows, Ending ending) => (char)(rows & (1 << n + ending.Detectors) - 1);

    private ulong PartOf(int fault, int part) =>
        (ulong)(part == 0 ? fault & (1 << xRows) - 1 : (fault & (1 << n) - 1) >> xRows);

    // Free one-qubit gates permute a wire's three syndromes. All wires start alike, so on all pairs their order is
    // free.
    private void Normalise(Span<char> columns)
    {
        for (int first = 0; !cxOnly && first < columns.Length; first += 2)
        {
            (int x, int z) = (columns[first], columns[first + 1]);
            (columns[first], columns[first + 1]) =
                ((char)Math.Min(Math.Min(x, z), x ^ z), (char)Math.Max(Math.Max(x, z), x ^ z));
        }
        if (wiresAreAlike)
            MemoryMarshal.Cast<char, uint>(columns).Sort();
    }

    private (Letter[], Move[], int[]) Described(Trail trail, Ending ending)
    {
        Letter[] starts = [.. Enumerable.Range(0, wires).Select(wire => Columns.StartOf(trail.Position, wire))];
        Stack<Move> backwards = [];
        for (; trail.Later is { } later; trail = later)
            backwards.Push(trail.Move);
        return (starts, [.. backwards],
            [.. Enumerable.Range(n, wires - n).Where(wire => (ending.InX >> wire - n & 1) != 0)]);
    }

    /// <summary>A position, until it has been expanded, with the gate that leads from it to a later one.</summary>
    private sealed class Trail(char[] position, Trail? later, Move move)
    {
        public char[] Position { get; set; } = position;

        public Trail? Later => later;

        public Move Move => move;
    }
}
