using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>Lowers the number of one-qubit gates by giving each two-qubit gate in turn its best dressing.</summary>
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

    /// <summary>The best form found: by depth and then by gates if <paramref name="mindsDepth"/>.</summary>
    public static Skeleton Tidy(Skeleton skeleton, bool mindsDepth) => new Tidier(skeleton, mindsDepth).Run();

    private Skeleton Run()
    {
        int gates = skeleton.Joints.Length;
        Skeleton best = skeleton;
        long lowest = Polish();
        int attempts = gates == 0 ? 0 : Math.Clamp(AttemptBudget / gates, 1, Math.Min(2 * gates, MostAttempts));
        for (int attempt = 0; attempt < attempts && lowest > 0; attempt++)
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
            long score = Polish();
            if (score < lowest)
                (best, lowest) = (skeleton, score);
        }
        return best;
    }

    private long Polish()
    {
        DressingKind kind = skeleton.Joints.Length > MostGatesForAllDressings ? DressingKind.Paulis : DressingKind.All;
        Sweep(kind, forwards: true, Level);
        Sweep(kind, forwards: false, Level);
        if (!mindsDepth)
            return skeleton.OneQubitGates;
        for (int sweep = 0; sweep < 3; sweep++)
            Sweep(kind, sweep != 1, Level, depthGoal: MeasureChains() - 1);
        return (long)MeasureChains() << 32 | (uint)skeleton.OneQubitGates;
    }

    private void Sweep(DressingKind kind, bool forwards, int ahead, int noise = 0, int depthGoal = -1)
    {
        Skeleton.Joint[] joints = skeleton.Joints;
        byte[] slots = skeleton.Slots, freedoms = skeleton.Freedoms;
        byte[] prices = kind == DressingKind.SignFree ? skeleton.Spellings.SignFreePrices : skeleton.Spellings.Prices;
        (int before, int after) = forwards ? (Behind, ahead) : (ahead, Behind);
        for (int step = 0; step < joints.Length; step++)
        {
            int index = forwards ? step : joints.Length - 1 - step, best = 0;
            (Gate gate, bool turnable, Skeleton.Operand a, Skeleton.Operand b) = joints[index];
            int rowA = freedoms[a.Before] * Locals.Count, rowB = freedoms[b.Before] * Locals.Count;
            int inA = slots[a.Before], inB = slots[b.Before], outA = slots[a.After], outB = slots[b.After];
            Dressing[] dressings = skeleton.Spellings.Dressings(gate, kind);
            long lowest = long.MaxValue;
            for (int option = 0; option < dressings.Length; option++)
            {
                ref readonly Dressing dressing = ref dressings[option];
                if (dressing.Turned && !turnable)
                    continue;
                int beforeA = prices[rowA + Locals.Then(inA, dressing.BeforeA)];
                int beforeB = prices[rowB + Locals.Then(inB, dressing.BeforeB)];
                int afterA = prices[Locals.Then(dressing.AfterA, outA)], afterB =
                    prices[Locals.Then(dressing.AfterB, outB)];
                long score = before * (beforeA + beforeB) + after * (afterA + afterB);
                if (noise > 0)
                    score += ((random = random * 1664525 + 1013904223) >> 16) * noise >> 16;
                if (depthGoal >= 0)
                {
                    int chain = Math.Max(heads[a.Before] + beforeA, heads[b.Before] + beforeB) + 1
                        + Math.Max(afterA + tails[a.After], afterB + tails[b.After]);
                    score += (long)Math.Max(chain, depthGoal) << 20;
                }
                if (score < lowest)
                    (best, lowest) = (option, score);
            }
            skeleton.Redress(index, dressings[best]);
            if (depthGoal >= 0)
                Extend(joints[index], forwards);
        }
    }

    // Returns the depth.
    private int MeasureChains()
    {
        heads = new int[skeleton.Slots.Length];
        tails = new int[heads.Length];
        for (int index = 0; index < skeleton.Joints.Length; index++)
        {
            Extend(skeleton.Joints[index], forwards: true);
            Extend(skeleton.Joints[^(index + 1)], forwards: false);
        }
        int depth = 0;
        for (int slot = 0; slot < heads.Length; slot++)
            depth = Math.Max(depth, heads[slot] + skeleton.Price(slot) + tails[slot]);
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

    private int Through(int[] chains, int slot) => chains[slot] + skeleton.Price(slot);
}
