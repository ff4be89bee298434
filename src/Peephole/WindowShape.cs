using CliffordCnf.Peephole.Routes;

namespace CliffordCnf.Peephole;

/// <summary>How large a window to cut. Each wire and each gate makes its search some times dearer.</summary>
/// <param name="Wires">The most wires.</param>
/// <param name="TwoQubit">The most two-qubit gates among them.</param>
/// <param name="Detour">1 if routes with a gate more than the fewest are wanted too, else 0.</param>
internal readonly record struct WindowShape(int Wires, int TwoQubit, int Detour = 0)
{
    public static WindowShape Draw(int effort, bool warm, Random random)
    {
        if (effort == 0)
            return random.Next(3) == 0 ? new(2, 8) : new(3, 4);
        return random.Next(200) switch
        {
            < 1 when effort > 3 => new(4, 6),
            < 3 when effort > 3 => new(3, 8),
            < 8 when effort > 2 => new(4, 5),
            < 20 when effort > 1 => new(3, 6),
            < 50 when warm => new(3, random.Next(1, 4), 1),
            < 70 => new(3, 5),
            < 110 => new(4, random.Next(3, 5)),
            < 170 => new(3, random.Next(2, 5)),
            _ => new(2, random.Next(1, 5)),
        };
    }

    /// <summary>
    /// A window around a gate. Its wires are numbered as they join, so their names do not reach the cache.
    /// </summary>
    public Window Cut(Slice slice, int seed, Random random)
    {
        Instruction[] instructions = slice.Instructions;
        List<int> wires = [.. instructions[seed].Wires];
        for (int index = seed + 1, left = 8; index < instructions.Length && wires.Count < Wires && left > 0; index++)
        {
            if (!instructions[index].IsTwoQubit)
                continue;
            (int a, int b) = (instructions[index].Wires[0], instructions[index].Wires[1]);
            if (wires.Contains(a) != wires.Contains(b) && (--left == 0 || random.Next(3) > 0))
                wires.Add(wires.Contains(a) ? b : a);
        }

        // The window takes in the one-qubit gates before the seed, and a few externals that gates might move back
        // across.
        int start = seed;
        for (int index = seed - 1, externals = random.Next(4); index >= 0; index--)
        {
            int shared = 0;
            foreach (int wire in instructions[index].Wires)
                shared += wires.Contains(wire) ? 1 : 0;
            if (shared == 0)
                continue;
            bool isLocal = instructions[index].Gate is not null && instructions[index].Wires.Length == 1;
            if (!isLocal && (shared > 1 || --externals < 0))
                break;
            start = index;
        }
        return new Window(
            slice, start, [.. wires], TwoQubit, Wires == 1 ? random.Next(2, 10) : random.Next(8, Window.MostMarks + 1));
    }
}
