using CliffordCnf.Problems;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Circuits;

/// <summary>Writes a tour in a device's own gates, with few one-qubit gates between its steps.</summary>
/// <remarks>
/// Signs cost nothing on the way: a rotation takes the sign of its string, and the last gate on each wire puts the rest
/// right.
/// </remarks>
internal sealed class TourSpeller(Device device, IReadOnlyList<Metric> metrics)
{
    private readonly DeviceWords words = new(device, metrics[0].IsWeight());

    /// <summary>Whether all rotations are about Z, whatever the gate set allows.</summary>
    public bool OnlyZ { get; init; }

    /// <summary>The circuit, and the wire on which each of its qubits ends.</summary>
    /// <param name="wires">The device's wire for each of the tour's. The circuit is on the tour's.</param>
    /// <param name="last">The Clifford that follows the rotations.</param>
    public (Circuit Circuit, int[] Permutation) Spell(
        TourStep[] steps, int[] wires, IReadOnlyList<Rotation> rotations, Tableau last, TourEnd ending)
    {
        int n = wires.Length;
        bool[]? swaps = words.PairsAreAlike && !device.Gates.Has(GateClass.Cz)
            ? Exchanges.Choose(steps, n, ending == TourEnd.InPlace)
            : null;
        DeviceWords.Words[] tables = Array.ConvertAll(wires, words.On);
        (DeviceWords.Way?[] ways, byte[] turns) = Choose(steps, swaps, wires, tables);
        (var circuit, var frame) = (new CircuitBuilder(), new SignedFrame(n));

        // For each of the tour's wires: its basis, and the circuit's wire that it is on.
        (int[] bases, int[] places, int turned) = (new int[n], [.. Enumerable.Range(0, n)], 0);
        for (int index = 0; index < steps.Length; index++)
        {
            (TourStep step, int a, int b) = (steps[index], steps[index].A, steps[index].B);
            Turn(a);
            if (ways[index] is not { } way)
            {
                Rotate(places[a], (Letter)Basis.Image(bases[a], step.First), rotations[step.Rotation].Angle);
                continue;
            }
            Turn(b);
            AddPair(way.Gates, a, b, swaps?[index] == true);
            (bases[a], bases[b]) = (Basis.Then(bases[a], way.A.Turn), Basis.Then(bases[b], way.B.Turn));
        }
        for (int wire = 0; wire < n && ending == TourEnd.InPlace; wire++)
            if (places[wire] != wire)
                AddPair(words.Several(GateTable.Swap, 0, 1), wire, Array.IndexOf(places, wire), exchanges: true);

        // What is left to do takes each wire to the qubit that has ended on it.
        int[] permutation = [.. Enumerable.Range(0, n)];
        Pauli[] rest = ending == TourEnd.Open ? [] : frame.ToTableau().Then(last).Rows();
        for (int wire = 0; wire < rest.Length / 2; wire++)
        {
            (Pauli x, Pauli z, int qubit) = (rest[wire], rest[n + wire], rest[wire].Support().First());
            permutation[qubit] = wire;
            AddWord(tables[wire].Exact[GateTable.OneQubitWith(x[qubit], x.Negative, z[qubit], z.Negative).Index], wire);
        }
        return (circuit.ToCircuit(n), permutation);

        void Turn(int wire)
        {
            AddWord(tables[wire].Turns[turns[turned]], places[wire]);
            bases[wire] = Basis.Then(bases[wire], turns[turned++]);
        }

        // A set with T but not its inverse may need the other sign, which X gives.
        void Rotate(int wire, Letter axis, Angle angle)
        {
            angle = frame.Negates(wire, axis) ? -angle : angle;
            bool flips = device.Gates.HasOnlyT && !device.Gates.Has(axis, angle);
            AddWord(flips ? tables[wire].Exact[GateTable.X.Index] : [], wire);
            circuit.Rotate(wire, axis, flips ? -angle : angle);
        }

        void AddWord(Gate[] word, int wire)
        {
            foreach (Gate gate in word)
                Add(new Operation(gate, wire));
        }

        void AddPair(Operation[] gates, int a, int b, bool exchanges)
        {
            foreach ((Gate gate, int first, int second) in gates)
                Add(new Operation(gate, places[first == 0 ? a : b], second < 0 ? -1 : places[second == 0 ? a : b]));
            if (exchanges)
                (places[a], places[b]) = (places[b], places[a]);
        }

        void Add(Operation operation)
        {
            circuit.Add(operation);
            frame.Apply(operation);
        }
    }

    // The way of each move, each the cheapest so far; and the turn before each step on each of its wires.
    private (DeviceWords.Way?[] Ways, byte[] Turns) Choose(
        TourStep[] steps, bool[]? swaps, int[] wires, DeviceWords.Words[] tables)
    {
        int letters = OnlyZ ? 1 << (int)Letter.Z
            : Enumerable.Range(1, 3).Sum(letter => device.Gates.Has((Letter)letter, default) ? 1 << letter : 0);
        (var ways, var paths) = (new DeviceWords.Way?[steps.Length], new BasisPaths(tables, 2 * steps.Length));
        for (int index = 0; index < steps.Length; index++)
        {
            TourStep step = steps[index];
            if (!step.IsMove)
            {
                paths.Pass(step.First, letters, Basis.Identity);
                continue;
            }
            long lowest = long.MaxValue;
            foreach (DeviceWords.Way way in words.Between(wires[step.A], wires[step.B], swaps?[index] == true))
            {
                long price = way.Price + paths.PriceOf(step.First, way.A.Axis) + paths.PriceOf(step.Second, way.B.Axis);
                if (price < lowest)
                    (lowest, ways[index]) = (price, way);
            }
            paths.Pass(step.First, 1 << ways[index]!.A.Axis, ways[index]!.A.Turn);
            paths.Pass(step.Second, 1 << ways[index]!.B.Axis, ways[index]!.B.Turn);
        }
        return (ways, paths.Turns());
    }
}
