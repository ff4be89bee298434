using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Exact.UnitaryClasses.Positions;

namespace CliffordCnf.Exact.UnitaryClasses.Tables;

/// <summary>
/// Representatives, compared bit for bit, each with the least label that it was offered with. Threads share it, and
/// its contents do not depend on the order of their offers.
/// </summary>
internal sealed class ClassSet
{
    /// <summary>What a member takes, with the room that is kept free.</summary>
    public const int BytesEach = 8 * Slot * 3 / 2;

    // A slot is four words of representative and a label, which is 0 if the slot is empty.
    private const int Slot = 5, ShardBits = 5;

    private readonly Shard[] shards = new Shard[1 << ShardBits];

    public ClassSet()
    {
        for (int index = 0; index < shards.Length; index++)
            shards[index] = new Shard();
    }

    public static int Parts => 1 << ShardBits;

    [MethodImpl(Lanes.Inline)]
    public static ulong Hash(Vector256<ulong> member)
    {
        ulong hash = Fold(member[0], 0x9E3779B97F4A7C15) + Fold(member[1], 0xC2B2AE3D27D4EB4F)
            + Fold(member[2], 0xD6E8FEB86659FD93) + Fold(member[3], 0xA0761D6478BD642F);
        return Fold(hash, 0xBF58476D1CE4E5B9);
    }

    /// <summary>Makes room in one of the <see cref="Parts"/> for its share of so many members in all.</summary>
    public void Reserve(int part, long members) => shards[part].Resize(members * 3 / 2 >> ShardBits);

    [MethodImpl(Lanes.Inline)]
    public void Prefetch(ulong hash)
    {
        ulong[] slots = shards[hash & (1 << ShardBits) - 1].Slots;
        Pages.Prefetch(ref slots[Home(hash, slots)]);
        Pages.Prefetch(ref slots[Home(hash, slots) + Slot - 1]);
    }

    /// <param name="label">Above 0.</param>
    /// <returns>Whether the member is new.</returns>
    [MethodImpl(Lanes.Hot)]
    public bool Offer(Vector256<ulong> member, ulong hash, ulong label)
    {
        Shard shard = shards[hash & (1 << ShardBits) - 1];
        lock (shard.Gate)
        {
            if (shard.Count * Slot * 6L >= shard.Slots.Length * 5L)
                shard.Resize(2L * shard.Count);
            bool isNew = Put(shard.Slots, member, hash, label);
            shard.Count += isNew ? 1 : 0;
            return isNew;
        }
    }

    /// <summary>Sets a bit for each label in one part, counting from <paramref name="least"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public void MarkLabels(int part, ulong least, ulong[] marks)
    {
        ulong[] slots = shards[part].Slots;
        for (int place = Slot - 1; place < slots.Length; place += Slot)
            if (slots[place] >= least)
                Interlocked.Or(ref marks[slots[place] - least >> 6], 1UL << (int)(slots[place] - least));
    }

    [MethodImpl(Lanes.Inline)]
    private static ulong Fold(ulong value, ulong factor) => (value * factor) ^ (value * factor) >> 29;

    [MethodImpl(Lanes.Inline)]
    private static int Home(ulong hash, ulong[] slots) =>
        Slot * (int)((hash >> 32) * ((uint)slots.Length / Slot) >> 32);

    [MethodImpl(Lanes.Inline)]
    private static bool Put(ulong[] slots, Vector256<ulong> member, ulong hash, ulong label)
    {
        for (int place = Home(hash, slots); ; place = place + Slot == slots.Length ? 0 : place + Slot)
        {
            ulong held = slots[place + Slot - 1];
            if (held != 0 && Vector256.LoadUnsafe(ref slots[place]) != member)
                continue;
            member.StoreUnsafe(ref slots[place]);
            slots[place + Slot - 1] = held == 0 ? label : Math.Min(held, label);
            return held == 0;
        }
    }

    private sealed class Shard
    {
        public Lock Gate { get; } = new();

        public ulong[] Slots { get; private set; } = new ulong[4 * Slot];

        public int Count { get; set; }

        [MethodImpl(Lanes.Hot)]
        public void Resize(long capacity)
        {
            if (capacity * Slot <= Slots.Length)
                return;
            ulong[] old = Slots, larger = Pages.Allocate(checked((int)(capacity * Slot)));
            for (int place = 0; place < old.Length; place += Slot)
            {
                Vector256<ulong> member = Vector256.LoadUnsafe(ref old[place]);
                if (old[place + Slot - 1] != 0)
                    Put(larger, member, Hash(member), old[place + Slot - 1]);
            }
            Slots = larger;
        }
    }
}
