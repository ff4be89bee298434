using System.Numerics;
using CliffordCnf.Stabilizer;
using Row = CliffordCnf.Problems.ReplayedRows.Row;

namespace CliffordCnf.Problems;

/// <summary>
/// The simulator that shows two circuits with rotations to agree, at any width. It is given the inverse of one and then
/// the other, and keeps their product as a list of rotations followed by a Clifford. They agree if the list ends empty
/// and the Clifford does nothing. It shares no arithmetic with the searches.
/// </summary>
/// <remarks>
/// It knows just that two rotations about one string add up if all between them commute with it, and that a quarter
/// turn is a Clifford. Any other statement is a <em>fence</em>: an unknown function of some strings, which cancels with
/// its own inverse alone.
/// </remarks>
internal sealed class RotationReplay
{
    private readonly int qubits;
    private readonly double tolerance;

    // Rows 2q and 2q + 1 are X and Z of wire q, pulled back to the start.
    private readonly Row[] frame, spare = new Row[4];
    private readonly List<Entry> entries = [];
    private readonly Dictionary<int, Entry?> byHash = [];

    // The entries with each letter on each wire; then the fences that keep their order, and the parameters' rotations.
    private readonly List<Entry>[] lists;

    /// <param name="tolerance">An angle so near to a quarter turn is taken for it.</param>
    public RotationReplay(int qubits, double tolerance)
    {
        (this.qubits, this.tolerance, frame) = (qubits, tolerance, new Row[2 * qubits]);
        for (int row = 0; row < frame.Length; row++)
            (frame[row] = new Row(qubits)).Bits[row / 64] = 1UL << row;
        for (int row = 0; row < spare.Length; row++)
            spare[row] = new Row(qubits);
        lists = [.. Enumerable.Range(0, 4 * qubits + 2).Select(_ => new List<Entry>())];
    }

    /// <summary>Sums of doubles are mostly right to the first of these, and long ones to the second.</summary>
    public static double[] Tolerances { get; } = [Angle.Noise, 1e-9];

    /// <summary>Whether some rotation has joined the Clifford.</summary>
    public bool HasTurned { get; private set; }

    /// <summary>The sum of what was rounded away.</summary>
    public double Rounded { get; private set; }

    public bool IsEmpty => entries.TrueForAll(entry => entry.IsGone);

    /// <summary>The name of the first fence that is left; or null.</summary>
    public string? FenceLeft => entries.Find(entry => entry is { IsGone: false, Fence: not null })?.Fence;

    /// <summary>The rotations that are left, in their order.</summary>
    public Rotation[] Left => [.. entries.Where(entry => entry is { IsGone: false, Fence: null })
        .Select(entry => new Rotation(Pauli.Parse($"{entry.Strings[0]}"), entry.Angle))];

    /// <summary>X or Z of a wire, pulled back through the Clifford.</summary>
    public Pauli PullBack(int wire, Letter letter) => Pauli.Parse($"{frame[2 * wire + (int)letter - 1]}");

    /// <summary>The wire to which the Clifford takes each qubit, if it does nothing else; or null.</summary>
    public int[]? Permutation()
    {
        int[] wires = new int[qubits];
        for (int wire = 0; wire < qubits; wire++)
        {
            (Row x, Row z) = (frame[2 * wire], frame[2 * wire + 1]);
            if (x.Turns + z.Turns != 0 || x.Pivot % 2 != 0 || z.Pivot != x.Pivot + 1
                || x.Bits.Concat(z.Bits).Sum(BitOperations.PopCount) != 2)
                return null;
            wires[x.Pivot / 2] = wire;
        }
        return wires;
    }

    public RotationReplay After(Circuit circuit)
    {
        circuit.Walk(Apply, rotation => Rotate(rotation.Wire, rotation.Axis, rotation.Angle));
        return this;
    }

    public void Apply(Operation operation)
    {
        (Gate undo, int a, int b) = operation.Inverse;
        for (int bit = 0; bit < 2 * undo.Arity; bit++)
        {
            int image = undo.Image(1 << bit);
            Array.Clear(spare[bit].Bits);
            spare[bit].Turns = undo.Negates(1 << bit) ? 2 : 0;
            Multiply(spare[bit], a, image & 3);
            Multiply(spare[bit], b, image >> 2);
        }
        for (int bit = 0; bit < 2 * undo.Arity; bit++)
        {
            int row = 2 * (bit < 2 ? a : b) + bit % 2;
            (frame[row], spare[bit]) = (spare[bit], frame[row]);
        }
    }

    public void Rotate(int wire, Letter axis, Angle angle) => Rotate(Multiply(new Row(qubits), wire, (int)axis), angle);

    public void Rotate(Pauli axis, Angle angle)
    {
        var product = new Row(qubits);
        for (int wire = 0; wire < qubits; wire++)
            Multiply(product, wire, (int)axis[wire]);
        Rotate(product, axis.Negative ? -angle : angle);
    }

    /// <summary>Adds a statement that is neither a Clifford gate nor a rotation, or its inverse.</summary>
    /// <param name="text">The same for two statements that are the same but for their wires.</param>
    /// <param name="operands">Each wire, with the letter that it is a function of, or I if it depends on all.</param>
    /// <param name="isOrdered">
    /// Whether it keeps its place among others of its kind, and rotations by parameters.
    /// </param>
    public void Fence(string text, IEnumerable<(int Wire, Letter Axis)> operands, bool isOrdered, bool isInverse)
    {
        Row[] strings = [.. operands.SelectMany(
            operand => operand.Axis == Letter.I ? [Letter.X, Letter.Z] : new[] { operand.Axis },
            (operand, letter) => Multiply(new Row(qubits), operand.Wire, (int)letter))];
        var fence = new Entry(strings, entries.Count) { Fence = text, IsOrdered = isOrdered, IsInverse = isInverse };
        if (Partner(fence) is { IsInverse: true } inverse && !isInverse)
            inverse.IsGone = true;
        else
            Enter(fence);
    }

    private static bool Anticommute(Row first, Row second)
    {
        int count = 0;
        for (int word = 0; word < first.Bits.Length; word++)
        {
            (ulong a, ulong b) = (first.Bits[word], second.Bits[word]);
            count += BitOperations.PopCount((a >> 1 & b ^ a & b >> 1) & 0x5555_5555_5555_5555);
        }
        return count % 2 == 1;
    }

    // Y is iXZ.
    private Row Multiply(Row product, int wire, int letter)
    {
        product.Turns += letter == 3 ? 1 : 0;
        if ((letter & 1) != 0)
            product.MultiplyBy(frame[2 * wire]);
        if ((letter & 2) != 0)
            product.MultiplyBy(frame[2 * wire + 1]);
        return product;
    }

    private void Rotate(Row axis, Angle angle)
    {
        if (axis.Pivot < 0)
            return;
        var entry = new Entry([axis], entries.Count) { Angle = axis.Turns == 0 ? angle : -angle };
        axis.Turns = 0;
        if (Partner(entry) is { } partner)
        {
            bool wasNumber = partner.Angle.IsNumber;
            partner.Angle += entry.Angle;
            entry = partner;

            // With its parameters gone, it may pass fences that held it.
            if (!wasNumber && partner.Angle.IsNumber)
            {
                partner.IsGone = true;
                Rotate(axis, partner.Angle);
                return;
            }
        }
        else
        {
            Enter(entry);
        }
        if (entry.Angle.Multiple(Math.PI / 2, tolerance) is not { } turns)
            return;
        entry.IsGone = true;
        Rounded += Math.Abs(entry.Angle.Radians - turns * (Math.PI / 2));
        for (int turn = 0; turn < (turns & 3); turn++)
        {
            // A quarter turn about P pulls a Q that anticommutes with it back to −iQP.
            HasTurned = true;
            foreach (Row row in frame.Where(row => Anticommute(row, axis)))
            {
                row.Turns += 3;
                row.MultiplyBy(axis);
            }
        }
    }

    // The last entry with the same strings, if the new one commutes with all that came after it.
    private Entry? Partner(Entry fresh)
    {
        Entry? partner = byHash.GetValueOrDefault(fresh.Hash);
        while (partner is { IsGone: true })
            partner = byHash[fresh.Hash] = partner.SameHash;
        while (partner is not null && (partner.IsGone || !partner.IsLike(fresh)))
            partner = partner.SameHash;
        if (partner is null)
            return null;
        if ((fresh.IsOrdered || !fresh.Angle.IsNumber) && Parts(lists[^2], byOrder: true)
            || fresh.IsOrdered && Parts(lists[^1], byOrder: true))
            return null;
        foreach (Row row in fresh.Strings)
        {
            for (int axis = Next(row, 0); axis >= 0; axis = Next(row, axis / 4 + 1))
            {
                int other = axis % 4 % 3 + 1;
                if (Parts(lists[axis - axis % 4 + other], false) || Parts(lists[axis ^ other], false))
                    return null;
            }
        }
        return partner;

        bool Parts(List<Entry> list, bool byOrder)
        {
            while (list is [.., { IsGone: true }])
                list.RemoveAt(list.Count - 1);
            for (int place = list.Count - 1; place >= 0 && list[place].Index > partner.Index; place--)
            {
                Entry later = list[place];
                if (later.IsGone || !byOrder && later.ComparedWith == fresh)
                    continue;
                later.ComparedWith = fresh;
                if (byOrder || !later.CommutesWith(fresh))
                    return true;
            }
            return false;
        }
    }

    // 4 · wire + letter for a string's first letter from a wire on, or −1.
    private static int Next(Row row, int wire)
    {
        for (int word = wire / 32, skipped = 2 * wire % 64; word < row.Bits.Length; word++, skipped = 0)
            if (row.Bits[word] >> skipped << skipped is not 0 and var bits
                && BitOperations.TrailingZeroCount(bits) / 2 is var place)
                return 4 * (32 * word + place) + (int)(bits >> 2 * place & 3);
        return -1;
    }

    private void Enter(Entry entry)
    {
        entries.Add(entry);
        (entry.SameHash, byHash[entry.Hash]) = (byHash.GetValueOrDefault(entry.Hash), entry);
        if (entry.IsOrdered || !entry.Angle.IsNumber)
            lists[entry.IsOrdered ? ^2 : ^1].Add(entry);
        foreach (Row row in entry.Strings)
            for (int axis = Next(row, 0); axis >= 0; axis = Next(row, axis / 4 + 1))
                if (lists[axis] is not [.., var last] || last != entry)
                    lists[axis].Add(entry);
    }

    private sealed class Entry(Row[] strings, int index)
    {
        public Row[] Strings => strings;

        public int Index => index;

        public int Hash { get; } = strings.Aggregate(0,
            (all, row) => row.Bits.Aggregate(all, (hash, word) => HashCode.Combine(hash, word, word >> 32)));

        public Angle Angle { get; set; }

        /// <summary>Null for a rotation.</summary>
        public string? Fence { get; init; }

        public bool IsOrdered { get; init; }

        public bool IsInverse { get; init; }

        public bool IsGone { get; set; }

        public Entry? SameHash { get; set; }

        /// <summary>The last entry that it was held against, so that no two are compared again on each wire.</summary>
        public Entry? ComparedWith { get; set; }

        public bool IsLike(Entry other) => Fence == other.Fence && strings.Length == other.Strings.Length
            && strings.Zip(other.Strings)
                .All(pair => pair.First.Turns == pair.Second.Turns && pair.First.Bits.SequenceEqual(pair.Second.Bits));

        public bool CommutesWith(Entry other)
        {
            foreach (Row first in strings)
                foreach (Row second in other.Strings)
                    if (Anticommute(first, second))
                        return false;
            return true;
        }
    }
}
