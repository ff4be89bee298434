using System.Numerics;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>Both invariants of each class in a range, as one bit each. It never misses a member.</summary>
internal sealed class InvariantFilter
{
    private readonly ulong[] bits;

    public InvariantFilter(ClassStore store, int first, int count)
    {
        bits = new ulong[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(count, 1, 1 << 25))];
        for (int index = first; index < first + count; index++)
        {
            (_, _, uint invariant, uint weights) = store.Facts(index);
            Word(invariant) |= 1UL << (int)invariant;
            Word(weights) |= 1UL << (int)weights;
        }
    }

    public bool MayHold(uint invariant) => (Word(invariant) >> (int)invariant & 1) != 0;

    private ref ulong Word(uint invariant) => ref bits[invariant >> 6 & (bits.Length - 1)];
}
