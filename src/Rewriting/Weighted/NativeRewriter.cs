using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting.Weighted;

/// <summary>
/// Writes a circuit in a device's own gates at a low price. The two-qubit gates keep their pairs and their order, and
/// each takes one of its <see cref="Dressing"/>s.
/// </summary>
/// <remarks>
/// A dynamic programme runs over the gates. Its state is the Clifford that the last dressing left on each wire, and it
/// keeps the states that look cheapest. The rest of the price is estimated wire by wire, as if a gate's two operands
/// could take different dressings.
/// </remarks>
internal sealed class NativeRewriter
{
    private const int MostStates = 24, StatesTimesGates = 4000;

    private static readonly long[] Nothing = new long[Locals.Count];

    private readonly PriceTable prices;
    private readonly List<Joint> joints = [];
    private readonly Dictionary<Operation, Way[]> ways = [];
    private readonly Slot[] open;

    private NativeRewriter(PriceTable prices, IReadOnlyList<byte> freedoms) =>
        (this.prices, open) = (prices, [.. freedoms.Select((freedom, wire) => new Slot(prices.On(wire, freedom)))]);

    /// <param name="operations">
    /// Any gates of the table on linked pairs. An identity stays where it is, and nothing moves past it.
    /// </param>
    /// <param name="freedoms">Per wire, what matters of its first Clifford.</param>
    public static List<Operation> Rewrite(
        PriceTable prices, IEnumerable<Operation> operations, IReadOnlyList<byte> freedoms)
    {
        var rewriter = new NativeRewriter(prices, freedoms);
        foreach (Operation operation in operations)
            rewriter.Add(operation);
        for (int wire = 0; wire < freedoms.Count; wire++)
            rewriter.Add(new Operation(GateTable.Id, wire));
        rewriter.Estimate();
        return rewriter.Spell(rewriter.Choose());
    }

    private void Add(Operation operation)
    {
        (Gate gate, int a, int b) = operation;
        if (b < 0 && !gate.IsIdentity)
        {
            open[a].Clifford = Locals.Then(open[a].Clifford, gate.Index);
            return;
        }
        if (!ways.TryGetValue(operation, out Way[]? options))
        {
            options = ways[operation] = b < 0 ? [new Way(operation, 0, default)] : [.. prices.Ways(operation)
                .SelectMany(way => way.Dressings,
                    (way, dressing) => new Way(way.Native, prices.Of(way.Native), dressing))];
        }
        if (options.Length > 0)
        {
            joints.Add(new Joint(a, b, Close(a), b < 0 ? null : Close(b), options));
            return;
        }

        // The pair has no gate of this class, so it takes several.
        var there = new GateSet([GateTable.H, GateTable.S, .. prices.Device.Between(a, b).Select(each => each.Gate)]);
        foreach (Operation part in Spellings.Of(there).Lowered(gate, turned: false))
            if (!part.Gate.IsIdentity)
                Add(part.On([a, b]));
    }

    private Slot Close(int wire)
    {
        Slot closed = open[wire];
        closed.Next = open[wire] = new Slot(prices.On(wire));
        return closed;
    }

    private void Estimate()
    {
        for (int index = joints.Count - 1; index >= 0; index--)
        {
            (_, _, Slot first, Slot? second, Way[] options) = joints[index];
            first.Estimate(options.Select(way => (way.Dressing.BeforeA, way.Dressing.AfterA, way.Price)));
            second?.Estimate(options.Select(way => (way.Dressing.BeforeB, way.Dressing.AfterB, 0L)));
        }
    }

    private Way[] Choose()
    {
        int width = Math.Clamp(StatesTimesGates / Math.Max(1, joints.Count), 2, MostStates);
        List<State> states = [new State(new byte[open.Length], 0, 0, null)];
        foreach (Joint joint in joints)
            states = Follow(states, joint, width);
        var chosen = new Way[joints.Count];
        Trail? trail = states[0].Trail;
        for (int index = chosen.Length - 1; index >= 0; index--, trail = trail.Earlier)
            chosen[index] = joints[index].Ways[trail!.Way];
        return chosen;
    }

    private static List<State> Follow(List<State> states, Joint joint, int width)
    {
        (int a, int b, Slot first, Slot? second, Way[] options) = joint;
        long[] totals = new long[states.Count * options.Length];
        for (int index = 0; index < totals.Length; index++)
        {
            State state = states[index / options.Length];
            (_, long price, Dressing way) = options[index % options.Length];
            totals[index] = state.Total + price + first.Rise(state.Left[a], way.BeforeA, way.AfterA)
                + (second?.Rise(state.Left[b], way.BeforeB, way.AfterB) ?? 0);
        }
        int[] order = [.. Enumerable.Range(0, totals.Length)];
        Array.Sort(totals, order);

        // Two states with one hash count as one. That can cost a better dressing, and nothing else.
        List<State> next = [];
        for (int place = 0; place < order.Length && next.Count < width; place++)
        {
            (int parent, int option) = Math.DivRem(order[place], options.Length);
            (State state, Dressing way) = (states[parent], options[option].Dressing);
            long hash = state.Hash + Factor(a) * (way.AfterA - state.Left[a])
                + (b < 0 ? 0 : Factor(b) * (way.AfterB - state.Left[b]));
            if (next.Exists(other => other.Hash == hash))
                continue;
            byte[] left = [.. state.Left];
            left[a] = way.AfterA;
            if (b >= 0)
                left[b] = way.AfterB;
            next.Add(new State(left, hash, totals[place] - totals[0], new Trail(option, state.Trail)));
        }
        return next;

        static long Factor(int wire) => (long)ulong.RotateLeft(0x9E3779B97F4A7C15 * (2 * (ulong)wire + 1), 5 * wire);
    }

    private List<Operation> Spell(Way[] chosen)
    {
        List<Operation> operations = [];
        byte[] left = new byte[open.Length];
        for (int index = 0; index < chosen.Length; index++)
        {
            ((int a, int b, Slot first, Slot? second, _), Dressing way) = (joints[index], chosen[index].Dressing);
            operations.AddRange(first.WordBetween(left[a], way.BeforeA).On(a));
            left[a] = way.AfterA;
            if (second is not null)
            {
                operations.AddRange(second.WordBetween(left[b], way.BeforeB).On(b));
                left[b] = way.AfterB;
            }
            if (index < chosen.Length - open.Length)
                operations.Add(chosen[index].Native);
        }
        return operations;
    }

    private readonly record struct Way(Operation Native, long Price, Dressing Dressing);

    // A two-qubit gate or an identity, with the slots before it.
    private sealed record Joint(int A, int B, Slot First, Slot? Second, Way[] Ways);

    private sealed record Trail(int Way, Trail? Earlier);

    // Total is the price so far and the estimate of the rest, less the same for the best state.
    private sealed record State(byte[] Left, long Hash, long Total, Trail? Trail);

    /// <summary>A stretch of wire between two joints, with the Clifford that the given circuit has there.</summary>
    private sealed class Slot((long[] Prices, OneQubitWord?[] Words) table)
    {
        // By the Clifford left on the wire: the least price from here on, less a constant.
        private long[] rest = Nothing;

        public byte Clifford { get; set; }

        public Slot? Next { get; set; }

        public void Estimate(IEnumerable<(byte Before, byte After, long Price)> options)
        {
            long[] byBefore = [.. Enumerable.Repeat(PriceTable.Unavailable, Locals.Count)];
            foreach ((byte before, byte after, long price) in options)
                byBefore[before] = Math.Min(byBefore[before], price + Next!.rest[after]);
            rest = [.. Enumerable.Repeat(PriceTable.Unavailable, Locals.Count)];
            for (int before = 0; before < Locals.Count; before++)
                for (int left = 0; left < Locals.Count && byBefore[before] < PriceTable.Unavailable; left++)
                    rest[left] = Math.Min(rest[left], table.Prices[Between(left, before)] + byBefore[before]);
            long least = rest.Min();
            rest = Array.ConvertAll(rest, price => price - least);
        }

        /// <summary>What a dressing of the joint after this slot adds to the price and the estimate together.</summary>
        public long Rise(int left, int before, int after) =>
            table.Prices[Between(left, before)] + Next!.rest[after] - rest[left];

        public OneQubitWord WordBetween(int left, int before) => table.Words[Between(left, before)]!;

        private int Between(int left, int before) => Locals.Then(Locals.Then(left, Clifford), before);
    }
}
