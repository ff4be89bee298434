using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;

namespace CliffordCnf.UnitaryClasses.Cuts;

/// <summary>The shortfalls of a sample of uniform positions, for forecasts.</summary>
internal sealed unsafe class UniformShortfalls
{
    // By shortfall, the draws that have at least that.
    private readonly int[] reaching = new int[byte.MaxValue + 2];

    public UniformShortfalls(Space space, CutSieve sieve)
    {
        (var random, var nodes) = (new SplitMix(3), new NodeQueue());
        Position position = Position.Identity(space.Qubits);
        for (int round = 0; round < 4; round++, nodes.Count = 0)
        {
            while (nodes.Count < NodeQueue.Capacity)
            {
                for (int steps = round + nodes.Count == 0 ? 2000 : 8; steps > 0; steps--)
                    position = space.Apply(position, space.Allowed[random.Next() % (uint)space.Allowed.Length]);
                nodes.Add(position, default, 0);
            }
            sieve.Narrow(nodes, int.MaxValue, keepsLow: true);
            for (int place = 0; place < nodes.Count; place++)
                reaching[nodes.Cutoffs[place]]++;
        }
        for (int shortfall = byte.MaxValue; shortfall >= 0; shortfall--)
            reaching[shortfall] += reaching[shortfall + 1];
    }

    /// <summary>The share that has at least this shortfall.</summary>
    public double Reaching(int shortfall) => (double)reaching[shortfall] / reaching[0];
}
