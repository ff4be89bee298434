using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Tests;

/// <summary>The definition of tolerance, and the optimum under it, by plain enumeration on a few wires.</summary>
internal sealed class ByDefinition
{
    private readonly int n;
    private readonly Pauli[] rows;

    // By syndrome: the least weight of an error that has it, or under CSS the greater of that for its two parts.
    private readonly int[] weights;

    public ByDefinition(Tableau state)
    {
        (n, rows) = (state.Qubits, state.Rows());
        weights = [.. Enumerable.Repeat(n, 1 << n)];
        var group = new StabilizerGroup(rows);
        bool isCss = group.Generators.All(row => row.IsXType || row.IsZType);
        for (int x = 0; x < 1 << n; x++)
        {
            for (int z = 0; z < 1 << n; z++)
            {
                Pauli error = Pauli.FromLetters(n, qubit => (Letter)(x >> qubit & 1 | (z >> qubit & 1) << 1));
                ref int least =
                    ref weights[Enumerable.Range(0, n).Sum(row => error.CommutesWith(rows[row]) ? 0 : 1 << row)];
                least = Math.Min(least, isCss ? Math.Max(int.PopCount(x), int.PopCount(z)) : int.PopCount(x | z));
            }
        }
    }

    /// <summary>The faults, up to a number, that a circuit tolerates. Each is run forwards to the end.</summary>
    public int Tolerated(Circuit circuit, int most)
    {
        int wires = circuit.Qubits;
        Tableau end = Tableau.AllZ(wires);
        end.Apply(circuit);
        var group = new StabilizerGroup(end.Rows());
        Pauli[] watched = [.. rows.Select(row => row.Tensor(Pauli.Identity(wires - n))),
            .. Enumerable.Range(1, (1 << wires - n) - 1)
                .Select(set =>
                    Pauli.FromLetters(wires, wire => wire >= n && (set >> wire - n & 1) != 0 ? Letter.Z : Letter.I))
                .Where(parity => group.Reduce(parity).IsIdentity)];
        HashSet<int> effects = [];
        Operation[] gates =
            [.. Enumerable.Range(0, wires).Select(wire => new Operation(GateTable.Id, wire)), .. circuit.Operations];
        foreach ((int index, Operation gate) in gates.Index())
        {
            var faults =
                new Tableau(wires, [.. Enumerable.Range(0, gate.Gate.Patterns).Select(pattern => Pauli.FromLetters(
                wires, wire => (Letter)(wire == gate.A ? pattern & 3 : wire == gate.B ? pattern >> 2 : 0)))]);
            faults.Apply(new Circuit(wires, gates[(index + 1)..]));
            effects.UnionWith(faults.Rows().Select(
                fault => watched.Index().Sum(row => fault.CommutesWith(row.Item) ? 0 : 1 << row.Index)));
        }
        HashSet<int> sums = [0];
        for (int size = 1; size <= most; size++)
            if ((sums = [.. sums.SelectMany(_ => effects, (sum, effect) => sum ^ effect)])
                .Any(sum => IsHazard(sum, size)))
                return size - 1;
        return most;
    }

    /// <summary>
    /// The fewest gates of a menu that tolerate one or two faults, with at most one ancilla; null if above a limit.
    /// It tries every sequence from the end, and gives one up only for a hazard or for too many entangled wires.
    /// </summary>
    public int? Optimum(int wires, Operation[] menu, int faults, int most)
    {
        for (int gates = 0; gates <= most; gates++)
        {
            foreach (int basis in new[] { 0, 1 })
            {
                // Entry 4w + letter has the rows that this letter flips. The ancilla's row is its detector.
                int[] flips =
                    [.. Enumerable.Range(0, 4 * wires).Select(place => place / 4 == n ? (place >> basis & 1) << n
                    : Enumerable.Range(0, n).Sum(row =>
                        Pauli.OnQubit(n, place / 4, (Letter)(place % 4)).CommutesWith(rows[row]) ? 0 : 1 << row))];
                if (Reaches(flips, [.. flips.Distinct()], menu, faults, gates))
                    return gates;
            }
        }
        return null;
    }

    private bool IsHazard(int effect, int size) => effect >> n == 0 && weights[effect] > size;

    private bool Reaches(int[] flips, int[] effects, Operation[] menu, int faults, int left)
    {
        int entangled = 0;
        for (int first = 0; first < flips.Length; first += 4)
            entangled += flips.AsSpan(first + 1, 3).Contains(0) ? 0 : 1;
        if (entangled == 0 || entangled > 2 * left)
            return entangled == 0;
        Span<int> own = stackalloc int[16];
        foreach ((Gate gate, int a, int b) in menu)
        {
            bool isSafe = true;
            for (int pattern = 0; pattern < 16 && isSafe; pattern++)
            {
                own[pattern] = flips[4 * a + pattern % 4] ^ flips[4 * b + pattern / 4];
                isSafe = !IsHazard(own[pattern], 1);
                for (int other = 0; faults > 1 && isSafe && other < effects.Length; other++)
                    isSafe = !IsHazard(own[pattern] ^ effects[other], 2);
            }
            if (!isSafe)
                continue;
            int[] before = [.. flips];
            for (int letter = 0; letter < 4; letter++)
                (before[4 * a + letter], before[4 * b + letter]) =
                    (own[gate.Image(letter)], own[gate.Image(4 * letter)]);
            if (Reaches(before, faults == 1 ? effects : [.. effects.Union(own.ToArray())], menu, faults, left - 1))
                return true;
        }
        return false;
    }
}
