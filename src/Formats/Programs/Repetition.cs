using System.Numerics;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Gates that equal a body run many times, found by squaring where unrolling would be longer.</summary>
internal static class Repetition
{
    /// <param name="body">The gates of one round.</param>
    /// <param name="times">The number of rounds.</param>
    /// <param name="spend">Told of the work beforehand, in gates, so that it can refuse.</param>
    public static Operation[] Of(Operation[] body, long times, Action<long> spend)
    {
        int[] wires = [.. body.SelectMany(gate => new[] { gate.A, gate.B }).Where(wire => wire >= 0).Distinct()];
        if (body.Length == 0 || times <= Decomposition.Longest(wires.Length) / body.Length)
            return Unrolled(body, times, spend);

        // Squaring takes cubic time, so it is charged well above the gates that it gives.
        spend(body.Length + 4 * Decomposition.Longest(wires.Length));
        int[] local = new int[wires.Max() + 1];
        for (int index = 0; index < wires.Length; index++)
            local[wires[index]] = index;
        Tableau once = new Circuit(wires.Length, [.. body.Select(gate => gate.On(local))]).ToTableau();
        Tableau power = once;
        for (int bit = BitOperations.Log2((ulong)times) - 1; bit >= 0; bit--)
        {
            power = power.Then(power);
            if ((times >> bit & 1) != 0)
                power = power.Then(once);
        }
        return [.. Decomposition.Gates(power).Select(gate => gate.On(wires))];
    }

    public static Operation[] Unrolled(Operation[] body, long times, Action<long> spend)
    {
        spend(body.Length * Math.Max(times - 1, 0));
        var all = new Operation[body.Length * times];
        for (int start = 0; start < all.Length; start += body.Length)
            body.CopyTo(all, start);
        return all;
    }
}
