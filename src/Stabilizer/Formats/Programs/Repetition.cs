using System.Numerics;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Gates that equal a body run many times, found by squaring where unrolling would be longer.</summary>
internal static class Repetition
{
    public static Operation[] Of(Operation[] body, long times)
    {
        int[] wires = [.. body.SelectMany(gate => new[] { gate.A, gate.B }).Where(wire => wire >= 0).Distinct()];
        if (body.Length == 0 || times <= Elimination.Longest(wires.Length) / body.Length)
            return Unrolled(body, times);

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
        return [.. Elimination.Gates(power).Select(gate => gate.On(wires))];
    }

    public static Operation[] Unrolled(Operation[] body, long times)
    {
        var all = new Operation[body.Length * times];
        for (int start = 0; start < all.Length; start += body.Length)
            body.CopyTo(all, start);
        return all;
    }
}
