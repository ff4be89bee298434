using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole.Routes;

/// <summary>
/// Writes a route in the gates of the set. One-qubit gates come as late as they can, so that they meet and merge.
/// Ties, and the moments of the externals, are drawn at random: each call gives another of the equal circuits.
/// </summary>
internal sealed class Speller
{
    // How often a two-qubit gate gets more one-qubit gates before it than it needs, which may save some after it.
    private const double DearerOdds = 0.08;

    private readonly Terms terms;
    private readonly Window window;
    private readonly Random random;
    private readonly PullBack pullBack;
    private readonly List<Instruction> instructions = [];
    private readonly List<Window.External> externals = [];
    private uint passed;

    private Speller(Terms terms, Window window, Random random) =>
        (this.terms, this.window, this.random, pullBack) = (terms, window, random, new PullBack(window.Wires.Length));

    public static Rewrite Spell(Terms terms, Window window, RouteConstraints constraints, ulong[] route, Random random)
    {
        var speller = new Speller(terms, window, random);
        Span<uint> canWait = stackalloc uint[route.Length];
        for (int time = route.Length - 1; time > 0; time--)
            canWait[time - 1] = constraints.Pass(route[time], canWait[time], backwards: true);
        double earlyOdds = random.Next(3) switch { 0 => 0.1, 1 => 0.7, _ => 1 };
        for (int time = 0; time < route.Length; time++)
        {
            if (time > 0)
                speller.WriteStep(route[time - 1], route[time]);
            speller.PassExternals(
                route[time], constraints.Present(route[time]), constraints.All & ~canWait[time], earlyOdds);
        }

        int[] order = constraints.Exits.Find(exit => exit.Planes == route[^1]).Order;
        for (int wire = 0; wire < order.Length; wire++)
            speller.Align(
                order[wire], window.Exit.Row(wire, Letter.X), Letter.X, window.Exit.Row(wire, Letter.Z), Letter.Z);
        return new Rewrite(speller.instructions, speller.externals, order);
    }

    private void WriteStep(ulong from, ulong to)
    {
        int a = (int)ulong.TrailingZeroCount(from ^ to) / 16, b = (int)ulong.Log2(from ^ to) / 16;
        int x = Pattern(Planes.Of(to, a) & 0xFF), z = Pattern(Planes.Of(to, a) >> 8);
        bool forwards = terms.Coupling.Allows(window.Wires[a], window.Wires[b]);
        bool backwards = terms.Coupling.Allows(window.Wires[b], window.Wires[a]);
        int extra = terms.Metrics[0].IsWeight() ? 2 : random.NextDouble() > DearerOdds ? 0 : 2;
        var usable = new List<Block>();
        foreach (Block next in terms.Blocks[1 << x | 1 << z | 1 << (x ^ z)])
        {
            if (usable.Count > 0 && next.Price > usable[0].Price + extra)
                break;
            if ((next.Turned ? backwards : forwards) && (!terms.IsUneven || terms.Allows(Placed(next))))
                usable.Add(next);
        }
        Block block = usable[random.Next(usable.Count)];
        // The list is by the number of gates, so the lightest of a few draws is taken.
        for (int draws = terms.Metrics[0].IsWeight() ? random.Next(6) : 0; draws > 0; draws--)
            block = usable[random.Next(usable.Count)] is var other && Price(other) < Price(block) ? other : block;
        Write(block.OnA, a);
        Write(block.OnB, b);
        (int first, int second) = block.Turned ? (b, a) : (a, b);
        pullBack.Apply(block.Gate, first, second);
        instructions.Add(new Instruction(Placed(block)));

        Operation Placed(Block each) =>
            new(each.Gate, window.Wires[each.Turned ? b : a], window.Wires[each.Turned ? a : b]);

        double Price(Block each) => terms.PriceOf(each.OnA, window.Wires[a]) + terms.PriceOf(each.OnB, window.Wires[b])
            + 100 * terms.Device.WeightOf(Placed(each)) / terms.WeightUnit;

        int Pattern(int vector) => pullBack.LetterOf(vector, a) | pullBack.LetterOf(vector, b) << 2;
    }

    private void PassExternals(ulong planes, uint present, uint due, double earlyOdds)
    {
        while ((due & ~passed) != 0 || random.NextDouble() < earlyOdds)
        {
            int chosen = -1;
            for (int index = 0; index < window.Externals.Count; index++)
            {
                (_, uint marks, uint earlier) = window.Externals[index];
                if ((marks & (passed | ~present) | earlier & ~passed) != 0)
                    continue;
                chosen = index;
                if (random.Next(4) != 0)
                    break;
            }
            if (chosen < 0)
                return;
            Pass(window.Externals[chosen], planes);
        }
    }

    private void Pass(Window.External external, ulong planes)
    {
        int[] wires = [.. external.Instruction.Wires];
        for (int index = external.FirstMark; index <= external.LastMark; index++)
        {
            Window.Mark mark = window.Marks[index];
            Window.Mark twin =
                index < external.LastMark && window.Marks[index + 1].Operand == mark.Operand ? window.Marks[++index]
                    : mark;
            int wire = 0;
            while (!Planes.Holds(Planes.Of(planes, wire), PullBack.VectorOf(mark.Row)))
                wire++;
            Align(wire, mark.Row, mark.Letter, twin.Row, twin.Letter);
            wires[mark.Operand] = window.Wires[wire];
        }
        instructions.Add(external.Instruction.At(wires));
        externals.Add(external);
        passed |= external.Marks;
    }

    // Writes the cheapest Clifford that turns two rows of a wire's plane, perhaps the same, into these positive
    // letters.
    private void Align(int wire, int row, Letter letter, int twinRow, Letter twinLetter)
    {
        int now = pullBack.LetterOf(row, wire), twinNow = pullBack.LetterOf(twinRow, wire);
        bool negative = pullBack.Row(wire, (Letter)now) != row;
        bool twinNegative = pullBack.Row(wire, (Letter)twinNow) != twinRow;
        if (now == (int)letter && twinNow == (int)twinLetter && !negative && !twinNegative)
            return;
        (Gate best, double lowest) = (GateTable.Id, double.MaxValue);
        foreach (Gate gate in GateTable.OneQubit)
        {
            if (gate.Image(now) != (int)letter || gate.Negates(now) != negative
                || gate.Image(twinNow) != (int)twinLetter || gate.Negates(twinNow) != twinNegative)
                continue;
            double price = terms.PriceOf(gate, window.Wires[wire]) + 1.5 * random.NextDouble();
            if (price < lowest)
                (best, lowest) = (gate, price);
        }
        Write(best, wire);
    }

    private void Write(Gate clifford, int wire)
    {
        if (clifford.IsIdentity)
            return;
        pullBack.Apply(clifford, wire);
        foreach (Gate gate in terms.Word(clifford, window.Wires[wire]))
            instructions.Add(new Instruction(new Operation(gate, window.Wires[wire])));
    }
}
