using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults;

/// <summary>
/// Counts the hazards among a changing list of faults: sets of s that flip no detector, and leave over s errors. A
/// change costs only the sets that hold a fault which comes or goes.
/// </summary>
/// <remarks>
/// If part of a hazard flips no detector, that part or the rest is a hazard too, since weights add at most. So only
/// sets without such a part count. While one is built up some detector is flipped, and a fault to come must flip it
/// too.
/// </remarks>
internal sealed class HazardCounter(ErrorWeights weights, int faults)
{
    private const long MostWork = 50_000_000;

    private readonly int[] keptCounts = new int[faults + 1];
    private readonly ulong[] chosen = new ulong[faults];
    private readonly List<Syndrome> coming = [];

    // The faults that were last kept come first, and those on trial after them. Both tables hold an entry's number + 1.
    private Entry[] entries = [];
    private int[] byDetectors = [], bySyndrome = [], candidates = [];
    private int kept, count, stamp, shift;
    private bool hasChanged;

    /// <summary>The hazards by size, among the faults on trial or else those that were kept.</summary>
    public int[] Counts { get; } = new int[faults + 1];

    /// <summary>The lookups so far.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// Puts a list on trial. The counts lose the faults that it lacks, and have yet to gain its new ones.
    /// </summary>
    public void Begin(ReadOnlySpan<Syndrome> list)
    {
        if (kept + list.Length >= entries.Length)
            Index(2 * (kept + list.Length) + 8);
        coming.Clear();
        (stamp, hasChanged) = (stamp + 1, false);
        foreach (Syndrome fault in list)
        {
            int entry = bySyndrome[Slot(fault)] - 1;
            while (entry >= 0 && (entries[entry].Fault != fault || entries[entry].SeenAt == stamp))
                entry = entries[entry].SameSyndromeSlot;
            if (entry < 0)
                coming.Add(fault);
            else
                entries[entry].SeenAt = stamp;
        }
        for (int entry = 0; entry < kept && list.Length - coming.Count < kept; entry++)
        {
            if (entries[entry].SeenAt == stamp)
                continue;
            (entries[entry].IsOut, hasChanged) = (true, true);
            Count(entries[entry].Fault, 1, -1, long.MaxValue);
        }
    }

    /// <summary>
    /// Adds the new faults. False, and unfinished, once the hazards cost over a limit or take too long.
    /// </summary>
    public bool Finish(double[] prices, double limit)
    {
        long most = Work + MostWork;
        foreach (Syndrome fault in coming)
        {
            Count(fault, 1, 1, most);
            if (Price(prices) > limit || Work > most)
                return false;
            ref int slot = ref byDetectors[Slot(fault with { Stabilizers = 0 })];
            entries[count] = new Entry { Fault = fault, SameDetectorsSlot = slot - 1 };
            (slot, hasChanged) = (++count, true);
        }
        return true;
    }

    public double Price(double[] prices)
    {
        double price = 0;
        for (int size = 1; size < Counts.Length; size++)
            price += Counts[size] * prices[size];
        return price;
    }

    /// <summary>Ends a trial that was finished, and keeps its faults.</summary>
    public void Keep()
    {
        if (!hasChanged)
            return;
        kept = 0;
        for (int entry = 0; entry < count; entry++)
            if (!entries[entry].IsOut)
                entries[kept++] = entries[entry];
        Index(entries.Length);
        Counts.CopyTo(keptCounts, 0);
    }

    /// <summary>Ends a trial, and goes back to the faults that were kept.</summary>
    public void Undo()
    {
        for (; count > kept; count--)
            byDetectors[Slot(entries[count - 1].Fault with { Stabilizers = 0 })] =
                entries[count - 1].SameDetectorsSlot + 1;
        for (int entry = 0; hasChanged && entry < kept; entry++)
            entries[entry].IsOut = false;
        keptCounts.CopyTo(Counts, 0);
    }

    private void Index(int room)
    {
        if (room > entries.Length)
        {
            Array.Resize(ref entries, room);
            candidates = new int[faults * room];
            shift = 64 - BitOperations.Log2(2 * (uint)room);
            (byDetectors, bySyndrome) = (new int[1 << 64 - shift], new int[1 << 64 - shift]);
        }
        Array.Clear(byDetectors);
        Array.Clear(bySyndrome);
        for (count = 0; count < kept; count++)
        {
            ref Entry entry = ref entries[count];
            ref int one = ref byDetectors[Slot(entry.Fault with { Stabilizers = 0 })];
            ref int other = ref bySyndrome[Slot(entry.Fault)];
            (entry.SameDetectorsSlot, entry.SameSyndromeSlot, one, other) = (one - 1, other - 1, count + 1, count + 1);
        }
    }

    // Counts the hazards that listed faults make of a set of this size and sum, each once.
    private void Count(Syndrome sum, int size, int sign, long mostWork)
    {
        if (sum.Detectors == 0 && size == 1 && weights[sum.Stabilizers] > 1)
            Counts[1] += sign;
        if (sum.Detectors == 0 || size == faults || ++Work > mostWork)
            return;
        chosen[size] = sum.Detectors;
        for (int entry = byDetectors[Slot(sum with { Stabilizers = 0 })] - 1; entry >= 0;
            entry = entries[entry].SameDetectorsSlot)
        {
            Syndrome all = sum ^ entries[entry].Fault;
            if (all.Detectors == 0 && !entries[entry].IsOut && weights[all.Stabilizers] > size + 1 && IsWhole(size))
                Counts[size + 1] += sign;
        }
        if (size + 1 == faults)
            return;

        // Once a fault has been tried, every set that holds it has been counted.
        Span<int> flipping = candidates.AsSpan(size * entries.Length, count + 1);
        (int lowest, int found) = (BitOperations.TrailingZeroCount(sum.Detectors), 0);
        ReadOnlySpan<Entry> listed = entries.AsSpan(0, count);
        for (int entry = 0; entry < listed.Length; entry++)
        {
            flipping[found] = entry;
            found += (int)(listed[entry].Fault.Detectors >> lowest) & (listed[entry].IsOut ? 0 : 1);
        }
        foreach (int entry in flipping[..found])
        {
            entries[entry].IsOut = true;
            Count(sum ^ entries[entry].Fault, size + 1, sign, mostWork);
        }
        foreach (int entry in flipping[..found])
            entries[entry].IsOut = false;
    }

    // Whether no part of the chosen faults cancels its detectors. They are known by their running sums.
    private bool IsWhole(int size) => size < 3 || BitRank.Of(chosen.AsSpan(1, size)) == size;

    private int Slot(Syndrome fault) => (int)(fault.Hash >> shift);

    private struct Entry
    {
        public Syndrome Fault;
        public int SameDetectorsSlot, SameSyndromeSlot, SeenAt;
        public bool IsOut;
    }
}
