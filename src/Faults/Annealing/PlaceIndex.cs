using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Annealing;

/// <summary>A network's places of some letters, by their syndromes.</summary>
internal sealed class PlaceIndex(int nodes, Letter[] letters, Dice dice)
{
    private readonly int[] places = new int[3 * nodes], next = new int[3 * nodes];
    private readonly short[] heads = new short[4 * BitOperations.RoundUpToPowerOf2((uint)nodes)];
    private Network network = null!;
    private int count, mask;
    private bool isFilled;

    /// <summary>Turns to a network that has been swept. It is indexed when it is first asked about.</summary>
    public void Use(Network swept) => (network, isFilled) = (swept, false);

    /// <summary>A random place whose syndrome is not zero, or none.</summary>
    public int Any()
    {
        Fill();
        return count == 0 ? Network.None : places[dice.Below(count)];
    }

    /// <summary>A random place with this syndrome, or none.</summary>
    public int With(Syndrome syndrome, int except = Network.None)
    {
        Fill();
        int chosen = Network.None, seen = 0;
        for (int entry = heads[Slot(syndrome)] - 1; entry >= 0; entry = next[entry])
            if (network[places[entry]] == syndrome && places[entry] != except && dice.Below(++seen) == 0)
                chosen = places[entry];
        return chosen;
    }

    /// <summary>Two random places whose syndromes add up to this one. False if there are none.</summary>
    public bool TrySplit(Syndrome sum, out int one, out int other)
    {
        Fill();
        for (int tried = 0, entry = dice.Below(count); tried < count; tried++)
        {
            entry = (entry == 0 ? count : entry) - 1;
            Syndrome part = network[places[entry]];
            if (heads[Slot(sum ^ part)] != 0 && (other = With(sum ^ part)) != Network.None)
            {
                one = With(part);
                return true;
            }
        }
        one = other = Network.None;
        return false;
    }

    private int Slot(Syndrome syndrome) => (int)(syndrome.Hash >> 48) & mask;

    private void Fill()
    {
        if (isFilled)
            return;
        ReadOnlySpan<int> stretches = network.Stretches;
        (isFilled, count, mask) = (true, 0, 4 * (int)BitOperations.RoundUpToPowerOf2((uint)stretches.Length | 1) - 1);
        Array.Clear(heads, 0, mask + 1);
        foreach (Letter letter in letters)
        {
            foreach (int node in stretches)
            {
                int place = Network.Place(node, letter);
                if (network[place].IsZero)
                    continue;
                ref short head = ref heads[Slot(network[place])];
                (places[count], next[count]) = (place, head - 1);
                head = (short)++count;
            }
        }
    }
}
