using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Rewriting;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Circuits;

/// <summary>Writes a tour in a device's own gates, with few one-qubit gates between its steps.</summary>
/// <remarks>
/// Up to signs, a wire is always in one of six <em>bases</em>, which say what each of the tour's letters is in the
/// circuit. A step allows only the bases that take its axis to that of its gate, so each wire's cheapest bases are a
/// shortest path. Signs cost nothing on the way: a rotation takes the sign of its string, and the last gate on each wire
/// puts the rest right.
/// </remarks>
internal sealed class TourSpeller(Device device, IReadOnlyList<Metric> metrics)
{
    private const int Bases = 6;
    private const long Unreachable = long.MaxValue / 4;

    // One Clifford for each basis, the identity first.
    private static readonly Gate[] Basis = [.. GateTable.OneQubit.DistinctBy(gate => (gate.Image(1), gate.Image(2)))];

    // By two bases, the one that the first and then the second give; and by basis and letter, the letter's image.
    private static readonly byte[] Then = [.. Basis.SelectMany(_ => Basis, (first, second) => BasisOf(first.Then(second)))];
    private static readonly byte[] Images = [.. Basis.SelectMany(_ => Enumerable.Range(0, 4), (gate, letter) => (byte)gate.Image(letter))];

    private readonly bool weighs = metrics[0].IsWeight();
    private readonly Dictionary<int, Words> words = [];
    private readonly Dictionary<(int, int), Way[]> ways = [];

    /// <summary>Whether all rotations are about Z, whatever the gate set allows.</summary>
    public bool OnlyZ { get; init; }

    /// <summary>The circuit, and the wire on which each of its qubits ends.</summary>
    /// <param name="wires">The device's wire for each of the tour's. The circuit is on the tour's.</param>
    /// <param name="last">The Clifford that follows the rotations; null if the tour may end anywhere.</param>
    public (Circuit Circuit, int[] Permutation) Spell(TourStep[] steps, int[] wires, IReadOnlyList<Rotation> rotations, Tableau? last)
    {
        int n = wires.Length;
        Words[] tables = Array.ConvertAll(wires, WordsOn);
        (byte[] chosen, byte[] turns) = Choose(steps, wires, tables);
        var circuit = new CircuitBuilder();
        var frame = new SignedFrame(n);
        byte[] bases = new byte[n];
        for (int index = 0; index < steps.Length; index++)
        {
            TourStep step = steps[index];
            Turn(step.A, turns[2 * index]);
            if (!step.IsMove)
            {
                var letter = (Letter)Images[4 * bases[step.A] + (step.First & 3)];
                Angle angle = rotations[step.Rotation].Angle;
                angle = frame.Negates(step.A, letter) ? -angle : angle;

                // A set with T but not its inverse needs the other sign, which X gives.
                bool flips = device.Gates.HasOnlyT && !device.Gates.Has(letter, angle);
                foreach (Gate gate in flips ? tables[step.A].Exact[GateTable.X.Index] : [])
                    Add(new Operation(gate, step.A));
                circuit.Rotate(step.A, letter, flips ? -angle : angle);
                continue;
            }
            Turn(step.B, turns[2 * index + 1]);
            Way way = WaysOn(wires[step.A], wires[step.B])[chosen[index]];
            foreach ((Gate gate, int a, int b) in way.Gates)
                Add(new Operation(gate, a == 0 ? step.A : step.B, b < 0 ? -1 : b == 0 ? step.A : step.B));
            (bases[step.A], bases[step.B]) = (Then[Bases * bases[step.A] + way.TurnA], Then[Bases * bases[step.B] + way.TurnB]);
        }

        // What is left to do takes each wire to the qubit that has ended on it.
        int[] permutation = [.. Enumerable.Range(0, n)];
        Pauli[] rest = last is null ? [] : frame.ToTableau().Then(last).Rows();
        for (int wire = 0; wire < n && last is not null; wire++)
        {
            (Pauli x, Pauli z, int qubit) = (rest[wire], rest[n + wire], rest[wire].Support().First());
            permutation[qubit] = wire;
            foreach (Gate gate in tables[wire].Exact[GateTable.OneQubitWith(x[qubit], x.Negative, z[qubit], z.Negative).Index])
                circuit.Add(gate, wire);
        }
        return (circuit.ToCircuit(n), permutation);

        void Turn(int wire, int turn)
        {
            foreach (Gate gate in tables[wire].SignFree[turn])
                Add(new Operation(gate, wire));
            bases[wire] = Then[Bases * bases[wire] + turn];
        }

        void Add(Operation operation)
        {
            circuit.Add(operation);
            frame.Apply(operation);
        }
    }

    private static byte BasisOf(Gate gate) => BasisWith(gate.Image(1), gate.Image(2));

    private static byte BasisWith(int x, int z) => (byte)Array.FindIndex(Basis, gate => gate.Image(1) == x && gate.Image(2) == z);

    // For each step, its way; and for each of its two operands, the turn before it.
    private (byte[] Ways, byte[] Turns) Choose(TourStep[] steps, int[] wires, Words[] tables)
    {
        // By wire, the least price of each basis now. By step and operand, the turn that leads to each basis after it.
        long[] prices = new long[Bases * wires.Length];
        for (int place = 0; place < prices.Length; place++)
            prices[place] = place % Bases == 0 ? 0 : Unreachable;
        byte[] chosen = new byte[steps.Length];
        var trail = new (int First, int Second)[steps.Length];
        Span<long> turned = stackalloc long[2 * Bases];
        Span<int> by = stackalloc int[2 * Bases];
        int allowed = OnlyZ ? 1 << (int)Letter.Z
            : Enumerable.Range(1, 3).Sum(letter => device.Gates.Has((Letter)letter, default) ? 1 << letter : 0);
        for (int index = 0; index < steps.Length; index++)
        {
            TourStep step = steps[index];
            Relax(step.A, turned, by);
            if (!step.IsMove)
            {
                trail[index].First = Pass(step.First, allowed, 0, turned, by);
                continue;
            }
            Relax(step.B, turned[Bases..], by[Bases..]);
            Way[] options = WaysOn(wires[step.A], wires[step.B]);
            long lowest = long.MaxValue;
            for (int option = 0; option < options.Length && options.Length > 1; option++)
            {
                long price = options[option].Price + Least(step.First, options[option].AxisA, turned)
                    + Least(step.Second, options[option].AxisB, turned[Bases..]);
                if (price < lowest)
                    (lowest, chosen[index]) = (price, (byte)option);
            }
            Way way = options[chosen[index]];
            trail[index] = (Pass(step.First, 1 << way.AxisA, way.TurnA, turned, by),
                Pass(step.Second, 1 << way.AxisB, way.TurnB, turned[Bases..], by[Bases..]));
        }

        byte[] turns = new byte[2 * steps.Length];
        int[] bases = [.. Enumerable.Range(0, wires.Length).Select(wire => Enumerable.Range(0, Bases).MinBy(basis => prices[Bases * wire + basis]))];
        for (int index = steps.Length - 1; index >= 0; index--)
        {
            TourStep step = steps[index];
            Way? way = step.IsMove ? WaysOn(wires[step.A], wires[step.B])[chosen[index]] : null;
            turns[2 * index] = Back(step.A, trail[index].First, way?.TurnA ?? 0);
            if (way is not null)
                turns[2 * index + 1] = Back(step.B, trail[index].Second, way.TurnB);
        }
        return (chosen, turns);

        // The least price of each basis after one more turn, and that turn.
        void Relax(int wire, Span<long> least, Span<int> turnOf)
        {
            least[..Bases].Fill(Unreachable);
            for (int basis = 0; basis < Bases; basis++)
            {
                for (int turn = 0; turn < Bases && prices[Bases * wire + basis] < Unreachable; turn++)
                {
                    (long price, int next) = (prices[Bases * wire + basis] + tables[wire].Prices[turn], Then[Bases * basis + turn]);
                    if (price < least[next])
                        (least[next], turnOf[next]) = (price, turn);
                }
            }
        }

        static long Least(int axis, int letter, ReadOnlySpan<long> least)
        {
            long lowest = Unreachable;
            for (int basis = 0; basis < Bases; basis++)
                lowest = Images[4 * basis + (axis & 3)] == letter ? Math.Min(lowest, least[basis]) : lowest;
            return lowest;
        }

        // Keeps the bases that take the axis to one of some letters, and returns their turns in three bits each.
        int Pass(int axis, int letters, int ownTurn, ReadOnlySpan<long> least, ReadOnlySpan<int> turnOf)
        {
            int packed = 0;
            for (int basis = 0; basis < Bases; basis++)
            {
                int next = Then[Bases * basis + ownTurn];
                prices[Bases * (axis >> 2) + next] = (letters >> Images[4 * basis + (axis & 3)] & 1) != 0 ? least[basis] : Unreachable;
                packed |= turnOf[basis] << 3 * next;
            }
            return packed;
        }

        byte Back(int wire, int packed, int ownTurn)
        {
            int turn = packed >> 3 * bases[wire] & 7, before = 0;
            while (Then[Bases * before + Then[Bases * turn + ownTurn]] != bases[wire])
                before++;
            bases[wire] = before;
            return (byte)turn;
        }
    }

    // The number of gates and their weight, of which the one that is asked for counts first.
    private long PriceOf(int gates, long weight) => weighs ? 16 * weight + gates : ((long)gates << 24) + Math.Min(weight, 1 << 20);

    private Words WordsOn(int wire)
    {
        wire = device.Calibration is null ? 0 : wire;
        if (words.TryGetValue(wire, out Words? known))
            return known;
        OneQubitWord[] all = [.. OneQubitWord.AllOn(device, wire).OrderBy(word => PriceOf(word.Gates.Length, word.Weight))];
        OneQubitWord[] signFree = [.. Basis.Select((_, basis) => all.First(word => BasisOf(word.Clifford) == basis))];
        return words[wire] = new Words(
            [.. GateTable.OneQubit.Select(clifford => all.First(word => word.Clifford == clifford).Gates)],
            Array.ConvertAll(signFree, word => word.Gates), Array.ConvertAll(signFree, word => PriceOf(word.Gates.Length, word.Weight)));
    }

    private Way[] WaysOn(int a, int b)
    {
        (int, int) key = device is { Calibration: null, Coupling.IsUnrestricted: true } ? (0, 1) : (a, b);
        if (ways.TryGetValue(key, out Way[]? known))
            return known;
        (a, b) = key;
        Operation[] natives = [.. device.Between(a, b)];
        Way[] found = [.. natives.Where(native => native.Gate.Class == GateClass.Cz).Select(native =>
        {
            (Gate gate, int first) = (native.Gate, native.A == a ? 0 : 1);
            return new Way([new Operation(gate, first, 1 - first)], PriceOf(0, device.WeightOf(native)),
                Stripping.AxisOf(gate, first), Stripping.AxisOf(gate, 1 - first), TurnOf(first), TurnOf(1 - first));

            byte TurnOf(int operand) => BasisWith(Stripping.OwnImage(gate, operand, 1), Stripping.OwnImage(gate, operand, 2));
        })];
        if (found.Length > 0)
            return ways[key] = found;

        // The pair has no gate like CZ, so that takes two of another class.
        Operation other = natives.First(native => native.Gate.Class == GateClass.CzSwap);
        Operation[] gates = [.. Spellings.Of(new GateSet([GateTable.H, GateTable.S, other.Gate]))
            .Lowered(GateTable.Cz, turned: other.A != a).SelectMany(part => part.IsTwoQubit ? [part]
                : WordsOn(part.A == 0 ? a : b).Exact[part.Gate.Index].Select(gate => part with { Gate = gate }))];
        return ways[key] = [new Way(gates, 0, (int)Letter.Z, (int)Letter.Z, 0, 0)];
    }

    /// <summary>The cheapest gates on a wire: for each Clifford, and for each change of basis with its price.</summary>
    private sealed record Words(Gate[][] Exact, Gate[][] SignFree, long[] Prices);

    /// <summary>Gates on the operands 0 and 1 that make the move with two axes, and then change each one's basis.</summary>
    private sealed record Way(Operation[] Gates, long Price, int AxisA, int AxisB, byte TurnA, byte TurnB);
}
