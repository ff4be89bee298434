using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// Makes a circuit of a word of moves that takes the target's letters to the start's. It picks a gate for each move,
/// and adds the fewest Paulis that put the signs right. Each such option flips a fixed set of signs, whatever the
/// others are, so this is a breadth-first search over sets of signs.
/// </summary>
internal sealed class SignChoice(MoveMenu menu, Tableau target)
{
    private readonly PackedRows letters = PackedRows.Of(target);
    private readonly int negative = Enumerable.Range(0, target.Count).Sum(row => target.IsNegative(row) ? 1 << row : 0);

    /// <summary>
    /// The signs of the target's images of Z, as the demand is to count them. A unitary's are left free if there are
    /// Paulis: they would cut off the circuits with one Pauli too many, which save it more than that.
    /// </summary>
    public OpenSigns AtTarget => letters.IsUnitary && menu.Paulis.Length > 0
        ? OpenSigns.Free
        : new(negative >> target.Count - menu.Qubits, 0);

    /// <summary>The shortest circuit with this word, or null if it needs more than so many Paulis.</summary>
    /// <param name="steps">Grows by the options that were tried.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Operation[]? Spell(ReadOnlySpan<byte> word, int mostPaulis, ref long steps)
    {
        int n = menu.Qubits, wrong = negative, words = 1 + (1 << target.Count >> 6);
        Span<ulong> isReached = stackalloc ulong[words], isOffered = stackalloc ulong[words];
        List<Option> reached = [new Option(0, -1, 0, null!)], paulis = [];
        isReached[0] = isOffered[0] = 1;
        PackedRows rows = letters;
        for (int place = 0; ; place++)
        {
            foreach (PackedGate pauli in mostPaulis > 0 ? menu.Paulis : [])
                if (place == 0 || menu.Moves[word[place - 1]][0].Operation.Touches(pauli.Operation.A))
                    Add(paulis, isOffered, new Option(pauli.Flips(rows, n), -1, place, pauli));
            if (place == word.Length)
                break;
            PackedGate[] gates = menu.Moves[word[place]];
            int flips = gates[0].Flips(rows, n);
            for (int other = 1, count = reached.Count; other < gates.Length; other++)
                for (int from = 0, change = flips ^ gates[other].Flips(rows, n); from < count; from++)
                    Add(reached, isReached, new Option(reached[from].Flips ^ change, from, place, gates[other]));
            (wrong, rows) = (wrong ^ flips, gates[0].Apply(rows));
        }
        steps += word.Length + paulis.Count;

        for (int added = 0, from = 0; !Has(isReached, wrong); added++)
        {
            if (added == mostPaulis)
                return null;
            foreach (Option pauli in paulis)
                if (Has(isReached, wrong ^ pauli.Flips))
                    return Circuit(word, reached, pauli with { From = IndexOf(reached, wrong ^ pauli.Flips) });
            for (int end = reached.Count; from < end && added + 1 < mostPaulis; from++, steps += 1 + paulis.Count / 8)
                foreach (Option pauli in paulis)
                    Add(reached, isReached, pauli with { Flips = reached[from].Flips ^ pauli.Flips, From = from });
        }
        return Circuit(word, reached, reached[IndexOf(reached, wrong)]);
    }

    private static bool Has(ReadOnlySpan<ulong> set, int flips) => (set[flips >> 6] >> flips & 1) != 0;

    private static int IndexOf(List<Option> options, int flips) => options.FindIndex(option => option.Flips == flips);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(List<Option> options, Span<ulong> set, Option option)
    {
        if (Has(set, option.Flips))
            return;
        set[option.Flips >> 6] |= 1UL << option.Flips;
        options.Add(option);
    }

    private Operation[] Circuit(ReadOnlySpan<byte> word, List<Option> reached, Option last)
    {
        var undone = new List<PackedGate>();
        foreach (byte move in word)
            undone.Add(menu.Moves[move][0]);
        var paulis = new List<Option>();
        for (Option option = last; option.From >= 0; option = reached[option.From])
        {
            if (Array.IndexOf(menu.Paulis, option.Gate) >= 0)
                paulis.Add(option);
            else
                undone[option.Place] = option.Gate;
        }
        paulis.Sort((one, other) => other.Place - one.Place);
        foreach (Option pauli in paulis)
            undone.Insert(pauli.Place, pauli.Gate);
        undone.Reverse();
        return Array.ConvertAll([.. undone], gate => gate.Operation.Inverse);
    }

    /// <summary>A Pauli before a place of the word, or another gate for the move there.</summary>
    /// <param name="Flips">The signs that it changes, with all the options that it builds on.</param>
    /// <param name="From">The number of the option that it builds on, or −1.</param>
    private readonly record struct Option(int Flips, int From, int Place, PackedGate Gate);
}
