using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Tours;

/// <summary>Puts the steps of a tour into another order, by exchanging those that commute.</summary>
internal static class Ordering
{
    // A move looks for a free layer among so many.
    private const int Reach = 64;

    /// <summary>Brings the layer that each wire has reached up to date, and returns the number of moves.</summary>
    public static int Advance(int[] layers, ReadOnlySpan<TourStep> steps)
    {
        int moves = 0;
        foreach (TourStep step in steps)
        {
            if (!step.IsMove)
                continue;
            layers[step.A] = layers[step.B] = Math.Max(layers[step.A], layers[step.B]) + 1;
            moves++;
        }
        return moves;
    }

    /// <summary>Each step comes a random time after those that it must follow.</summary>
    public static void Shuffle(Span<TourStep> steps, int wires, SplitMix random) =>
        Sort(steps, new int[wires], (_, ready) => ready + 1 + (int)(random.Next() >> 60));

    /// <summary>Each move in turn takes the first layer that is free on both its wires. No wire gets deeper.</summary>
    /// <param name="layers">The layer that each wire has reached before the steps.</param>
    public static void Pack(Span<TourStep> steps, int[] layers)
    {
        int[] tops = [.. layers];

        // Bit k says that a wire's layer k below its top is taken.
        ulong[] taken = new ulong[layers.Length];
        taken.AsSpan().Fill(ulong.MaxValue);
        Sort(steps, layers, (step, ready) =>
        {
            if (!step.IsMove)
                return ready;
            int layer = Math.Max(ready + 1, Math.Max(tops[step.A], tops[step.B]) - Reach + 1);
            while (IsTaken(step.A, layer) || IsTaken(step.B, layer))
                layer++;
            Take(step.A, layer);
            Take(step.B, layer);
            return layer;
        });

        bool IsTaken(int wire, int layer) => layer <= tops[wire] && (taken[wire] >> tops[wire] - layer & 1) != 0;

        void Take(int wire, int layer)
        {
            if (layer > tops[wire])
                (taken[wire], tops[wire]) = (layer - tops[wire] < Reach ? taken[wire] << layer - tops[wire] : 0, layer);
            taken[wire] |= 1UL << tops[wire] - layer;
        }
    }

    // Sorts by the times that a function gives, when told the latest time of the steps that one must follow.
    private static void Sort(Span<TourStep> steps, int[] starts, Func<TourStep, int, int> timeOf)
    {
        // For each wire: the axis of its last steps, the latest time before these, and the latest of all.
        int[] axes = new int[starts.Length], before = [.. starts], latest = [.. starts];
        long[] keys = new long[steps.Length];
        for (int index = 0; index < steps.Length; index++)
        {
            TourStep step = steps[index];
            int time = timeOf(step, Math.Max(Ready(step.First), step.IsMove ? Ready(step.Second) : int.MinValue));
            latest[step.A] = Math.Max(latest[step.A], time);
            if (step.IsMove)
                latest[step.B] = Math.Max(latest[step.B], time);
            keys[index] = ((long)time << 32) + index;
        }
        keys.AsSpan().Sort(steps);

        int Ready(int axis)
        {
            if (axes[axis >> 2] != axis)
                (axes[axis >> 2], before[axis >> 2]) = (axis, latest[axis >> 2]);
            return before[axis >> 2];
        }
    }
}
