using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Annealing;

/// <summary>
/// What keeps a network from being a solution: hazards of each size on each side, and gates out of place. Each kind has
/// a price, which rises while the kind is never absent and falls while it sometimes is. So a check that is badly
/// needed for X errors gets in, though it lets Z errors spread until flags have been found for it.
/// </summary>
internal sealed class Penalties
{
    private readonly Side[] sides;
    private readonly Price place = new(1);
    private int misplaced;

    /// <param name="network">The networks to come are no larger.</param>
    public Penalties(DataColumns data, int faults, Network network) => sides = Array.ConvertAll(
        data.Weights, weights => new Side(new HazardCounter(weights, faults), faults, 5 * network.Size));

    /// <summary>The price of the flaws of the network that was accepted last.</summary>
    public double Total { get; private set; }

    /// <summary>The hazard counters' lookups so far.</summary>
    public long Work => sides.Sum(side => side.Counter.Work);

    /// <summary>Goes on from a swept network if its flaws cost no more than a limit.</summary>
    /// <param name="outOfPlace">Its detours, and its gates above a hard bound.</param>
    public bool TryAccept(Network network, int outOfPlace, double limit)
    {
        if ((limit -= place.Value * outOfPlace) < 0)
            return false;
        List(network);
        foreach (Side side in sides)
        {
            side.Counter.Begin(side.Faults.AsSpan(0, side.Listed));
            limit -= side.Price;
        }
        bool isWithin = limit >= 0;
        foreach (Side side in sides)
        {
            limit += side.Price;
            isWithin = isWithin && side.Counter.Finish(side.Prices, limit);
            limit -= side.Price;
        }
        foreach (Side side in sides)
        {
            if (isWithin)
                side.Counter.Keep();
            else
                side.Counter.Undo();
        }
        if (isWithin)
            AddUp(outOfPlace);
        return isWithin;
    }

    /// <summary>Moves each price by what was seen since the last call.</summary>
    public void Adjust()
    {
        // Larger hazards stay cheap while smaller ones persist, since the checks against those bring many of them.
        // Gates out of place come last.
        bool waits = false;
        for (int size = 1; size < sides[0].Prices.Length; size++)
        {
            foreach (Side side in sides)
            {
                side.Kinds[size].Adjust(waits);
                side.Prices[size] = side.Kinds[size].Value;
            }
            waits |= Array.Exists(sides, side => side.Kinds[size].Persists);
        }
        place.Adjust(waits);
        AddUp(misplaced);
    }

    private void AddUp(int outOfPlace)
    {
        (misplaced, Total) = (outOfPlace, place.Value * outOfPlace);
        place.See(outOfPlace);
        foreach (Side side in sides)
        {
            Total += side.Price;
            for (int size = 1; size < side.Prices.Length; size++)
                side.Kinds[size].See(side.Counter.Counts[size]);
        }
    }

    // A check that catches one fault makes several hazards of two with it, and must still be a gain.
    private static double LeastPrice(int size) => 5 / Math.Pow(Math.Max(1, size), 3);

    // Any other fault passes the next gate on its wire as one on both operands, or reaches the end. Among CX gates,
    // XX after a gate is X on its control before it, and likewise for Z on its target.
    private void List(Network network)
    {
        foreach (Side side in sides)
            side.Listed = 0;
        ReadOnlySpan<int> operands = network.Operands;
        foreach (int end in network.Stretches[..^operands.Length])
        {
            if (network.QubitAt(end) >= 0)
                continue;
            Letter flipping = network[Network.Place(end, Letter.X)].IsZero ? Letter.Z : Letter.X;
            sides[(int)flipping - 1].Add(network[Network.Place(end, flipping)]);
        }
        if (network.IsCss)
        {
            foreach (int operand in operands)
                sides[2 - (network.Axis(operand) & 3)].Add(network[network.Axis(operand) ^ (int)Letter.Y]);
            return;
        }
        for (int index = 0; index < operands.Length; index += 2)
        {
            (int a, int b) = (4 * network.After(operands[index]), 4 * network.After(operands[index + 1]));
            for (int lane = 0; lane < Move.Lanes; lane++)
                sides[0].Add(network[a + 1 + lane / 3] ^ network[b + 1 + lane % 3]);
        }
    }

    /// <summary>The faults whose errors are weighed together.</summary>
    private sealed class Side(HazardCounter counter, int faults, int room)
    {
        public HazardCounter Counter => counter;

        public Syndrome[] Faults { get; } = new Syndrome[room];

        public int Listed { get; set; }

        public double[] Prices { get; } = [.. Enumerable.Range(0, faults + 1).Select(LeastPrice)];

        public Price[] Kinds { get; } =
            [.. Enumerable.Range(0, faults + 1).Select(size => new Price(LeastPrice(size)))];

        public double Price => counter.Price(Prices);

        public void Add(Syndrome fault) => Faults[Listed++] = fault;
    }
}
