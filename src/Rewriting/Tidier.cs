using System.Runtime.InteropServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>Chooses a circuit's one-qubit gates, by giving each two-qubit gate in turn its cheapest dressing.</summary>
/// <remarks>
/// Signs hide good dressings behind stray Paulis, so an attempt first settles the dressings as if signs were free, then
/// herds the Paulis together, and only then minds the true prices.
/// </remarks>
internal sealed class Tidier
{
    // Weights of the slots that a sweep leaves behind and of those ahead. Nearly equal ones accept no loss, but carry
    // a gate along until it meets another; unequal ones clear the way behind at any price.
    private const int Behind = 64, Level = 63, Sweeping = 8;
    private const int MostAttempts = 12, AttemptBudget = 4000, MostGatesForAllDressings = 50_000;

    private readonly bool mindsDepth;
    private Skeleton skeleton;
    private uint random = 1;

    // While depth is minded: the longest chain of gates up to each slot, and from each slot on.
    private int[] heads = [], tails = [];

    private Tidier(Skeleton skeleton, bool mindsDepth) => (this.skeleton, this.mindsDepth) = (skeleton, mindsDepth);

    /// <summary>The best form found: by depth and then by price if <paramref name="mindsDepth"/>.</summary>
    public static Skeleton Tidy(Skeleton skeleton, bool mindsDepth) => new Tidier(skeleton, mindsDepth).Run();

    private Skeleton Run()
    {
        int gates = skeleton.Joints.Count;
        Skeleton best = skeleton;
        (int Depth, double Price) lowest = Polish();
        int attempts = gates == 0 ? 0 : Math.Clamp(AttemptBudget / gates, 1, Math.Min(2 * gates, MostAttempts));
        for (int attempt = 0; attempt < attempts && (lowest.Depth > 0 || lowest.Price > 0); attempt++)
        {
            skeleton = best.Clone();
            bool forwards = attempt % 2 == 1;
            if (attempt < 2)
                Sweep(DressingKind.SignFree, !forwards, Sweeping);
            for (int heat = attempt < 2 ? 0 : 4; heat > 0; heat--)
                Sweep(DressingKind.SignFree, heat % 2 == 0, Behind, noise: heat * Behind);
            for (int sweep = 0; sweep < 3; sweep++)
                Sweep(DressingKind.SignFree, forwards ^ sweep == 1, Level);
            Sweep(DressingKind.Paulis, !forwards, Sweeping, noise: attempt < 2 ? 0 : Behind / 2);
            Sweep(DressingKind.Paulis, forwards, Sweeping);
            (int Depth, double Price) score = Polish();
            if (score.Depth < lowest.Depth || score.Depth == lowest.Depth && score.Price < lowest.Price)
                (best, lowest) = (skeleton, score);
        }
        return best;
    }

    private (int Depth, double Price) Polish()
    {
        DressingKind kind = skeleton.Joints.Count > MostGatesForAllDressings ? DressingKind.Paulis : DressingKind.All;
        Sweep(kind, forwards: true, Level);
        Sweep(kind, forwards: false, Level);
        for (int sweep = 0; sweep < 3 && mindsDepth; sweep++)
            Sweep(kind, sweep != 1, Level, depthGoal: MeasureChains() - 1);

        double price = 0;
        for (int slot = 0; slot < skeleton.Slots.Count; slot++)
            price += skeleton.Tables[slot].Prices[skeleton.Slots[slot]];
        foreach (Skeleton.Joint joint in skeleton.Joints)
            price += joint.Offer.PriceOf(joint.Gate);
        return (mindsDepth ? MeasureChains() : 0, price);
    }

    /// <param name="noise">The most that is added to a score at random, where an H left behind scores 64.</param>
    private void Sweep(DressingKind kind, bool forwards, int ahead, int noise = 0, int depthGoal = -1)
    {
        Span<Skeleton.Joint> joints = CollectionsMarshal.AsSpan(skeleton.Joints);
        (List<byte> slots, List<WordTable> tables) = (skeleton.Slots, skeleton.Tables);
        (int before, int after) = forwards ? (Behind, ahead) : (ahead, Behind);
        for (int step = 0; step < joints.Length; step++)
        {
            int index = forwards ? step : joints.Length - 1 - step;
            (Gate gate, PairOffer offer, Skeleton.Operand a, Skeleton.Operand b) = joints[index];
            long[] toA = Prices(a.Before), toB = Prices(b.Before), fromA = Prices(a.After), fromB = Prices(b.After);
            int inA = slots[a.Before], inB = slots[b.Before], outA = slots[a.After], outB = slots[b.After];
            long unit = (fromA[GateTable.H.Index] + fromB[GateTable.H.Index]) / 2, lowest = long.MaxValue;
            (int best, int shortest) = (0, depthGoal < 0 ? depthGoal : int.MaxValue);
            (Dressing Dressing, long Price)[] ways = offer.Ways(gate, kind);
            for (int way = 0; way < ways.Length; way++)
            {
                ref readonly Dressing dressing = ref ways[way].Dressing;
                long score = Behind * ways[way].Price
                    + before * (toA[Locals.Then(inA, dressing.BeforeA)] + toB[Locals.Then(inB, dressing.BeforeB)])
                    + after * (fromA[Locals.Then(dressing.AfterA, outA)] + fromB[Locals.Then(dressing.AfterB, outB)]);
                if (noise > 0)
                    score += unit * (((random = random * 1664525 + 1013904223) >> 16) * noise >> 16);

                // A shorter chain comes before a lower score, until the chain is down to the goal.
                if (score >= lowest && shortest == depthGoal)
                    continue;
                int chain = depthGoal < 0 ? depthGoal : Math.Max(depthGoal, Chain(a, b, dressing));
                if (chain < shortest || chain == shortest && score < lowest)
                    (best, shortest, lowest) = (way, chain, score);
            }
            skeleton.Redress(index, ways[best].Dressing);
            if (depthGoal >= 0)
                Extend(joints[index], forwards);
        }

        long[] Prices(int slot) => kind == DressingKind.SignFree ? tables[slot].SignFreePrices : tables[slot].Prices;
    }

    // Returns the depth.
    private int MeasureChains()
    {
        heads = new int[skeleton.Slots.Count];
        tails = new int[heads.Length];
        for (int index = 0; index < skeleton.Joints.Count; index++)
        {
            Extend(skeleton.Joints[index], forwards: true);
            Extend(skeleton.Joints[^(index + 1)], forwards: false);
        }
        int depth = 0;
        for (int slot = 0; slot < heads.Length; slot++)
            depth = Math.Max(depth, Through(heads, slot) + tails[slot]);
        return depth;
    }

    private void Extend(Skeleton.Joint joint, bool forwards)
    {
        (_, _, Skeleton.Operand a, Skeleton.Operand b) = joint;
        if (forwards)
            heads[a.After] = heads[b.After] = 1 + Math.Max(Through(heads, a.Before), Through(heads, b.Before));
        else
            tails[a.Before] = tails[b.Before] = 1 + Math.Max(Through(tails, a.After), Through(tails, b.After));
    }

    // The longest chain through a joint, if it had this dressing.
    private int Chain(Skeleton.Operand a, Skeleton.Operand b, in Dressing dressing) => 1
        + Math.Max(Through(heads, a.Before, 0, dressing.BeforeA), Through(heads, b.Before, 0, dressing.BeforeB))
        + Math.Max(Through(tails, a.After, dressing.AfterA), Through(tails, b.After, dressing.AfterB));

    // A slot's chain with its own gates, once two more Cliffords have joined it at its start and at its end.
    private int Through(int[] chains, int slot, int first = 0, int last = 0) => chains[slot]
        + skeleton.Tables[slot].Words[Locals.Then(Locals.Then(first, skeleton.Slots[slot]), last)]!.Gates.Length;
}
