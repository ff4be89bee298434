using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Circuits;

/// <summary>
/// Turns gates and rotations into a list of rotations followed by one Clifford. Two about the same string merge if all
/// between them commute with it, and a quarter turn joins the Clifford.
/// </summary>
/// <remarks>
/// One pass finds every merge. A rotation that vanishes commutes with all that came after it, so it parted no two.
/// </remarks>
/// <param name="onlyT">Whether odd eighths of a turn are brought to ±π/4, so that each takes one T gate.</param>
internal sealed class Merger(int wires, bool onlyT)
{
    private static readonly Angle Quarter = Angle.Of(Math.PI / 2);

    private readonly SignedFrame frame = new(wires);
    private readonly List<Entry> entries = [];
    private readonly Dictionary<Pauli, Entry> latest = [];

    // By wire and letter, the entries that have it, in their order.
    private readonly List<Entry>?[] having = new List<Entry>?[4 * wires];
    private bool isTurned;

    /// <summary>The rotations that remain, about strings of the start.</summary>
    public Rotation[] Rotations =>
        [.. entries.Where(entry => !entry.IsGone).Select(entry => new Rotation(entry.Axis, entry.Angle))];

    /// <summary>The Clifford that follows them.</summary>
    public Tableau Clifford => frame.ToTableau().Inverse();

    /// <summary>
    /// Merges a circuit's rotations, and gives the circuit with each merged one where the first of them was.
    /// </summary>
    public Circuit Add(Circuit circuit)
    {
        var firsts = new List<(Entry? Entry, bool Negative)>();
        circuit.Walk(frame.Apply, rotation =>
        {
            int count = entries.Count;
            bool negative = Add(frame[rotation.Wire, rotation.Axis], rotation.Angle);
            firsts.Add((entries.Count > count ? entries[^1] : null, negative));
        });
        var merged = new CircuitBuilder { Phase = circuit.Phase };
        int next = 0;
        circuit.Walk(merged.Add, rotation =>
        {
            if (firsts[next++] is not ({ } entry, bool negative))
                return;
            merged.Rotate(rotation.Wire, rotation.Axis, negative ? -entry.Angle : entry.Angle);
            merged.Rotate(rotation.Wire, rotation.Axis, Quarter * ((negative ? -entry.Turns : entry.Turns) & 3));
        });
        return merged.ToCircuit(wires);
    }

    /// <summary>Adds a rotation about a string on the wires as they are now.</summary>
    public void Add(Rotation rotation)
    {
        (Pauli axis, Angle angle) = rotation;
        Add(isTurned ? axis.Support().Aggregate(Pauli.Identity(wires), WithLetter) : axis, angle);

        Pauli WithLetter(Pauli product, int wire) => product.Times(frame[wire, axis[wire]]);
    }

    // Returns whether the string had a minus sign.
    private bool Add(Pauli signed, Angle angle)
    {
        Pauli axis = signed with { Negative = false };
        if (axis.IsIdentity)
            return false;
        Entry? entry = latest.GetValueOrDefault(axis);
        if (entry is null || IsParted(entry))
        {
            entries.Add(latest[axis] = entry = new Entry(axis, entries.Count, entry));
            foreach (int wire in axis.Support())
                (having[4 * wire + (int)axis[wire]] ??= []).Add(entry);
        }
        entry.Angle += signed.Negative ? -angle : angle;
        int? whole = entry.Angle.QuarterTurns;
        long? eighths = onlyT ? entry.Angle.Multiple(Math.PI / 4, Angle.Noise) : null;
        int turns = whole ?? (eighths is > 1 or < -1 ? (int)((eighths - 1) / 2) : 0);
        if (turns != 0)
        {
            frame.TurnFirst(axis, turns);
            isTurned = true;
            if (whole is null)
                (entry.Turns, entry.Angle) = (entry.Turns + turns, Angle.Of(Math.PI / 4));
        }
        if (whole is not null)
        {
            entry.IsGone = true;
            if (entry.Earlier is null)
                latest.Remove(axis);
            else
                latest[axis] = entry.Earlier;
        }
        return signed.Negative;
    }

    // Only a string with another letter on one of its wires can anticommute with it.
    private bool IsParted(Entry entry)
    {
        foreach (int wire in entry.Axis.Support())
        {
            for (int letter = 1; letter < 4; letter++)
            {
                if (letter == (int)entry.Axis[wire] || having[4 * wire + letter] is not { } others)
                    continue;
                while (others is [.., { IsGone: true }])
                    others.RemoveAt(others.Count - 1);
                for (int place = others.Count - 1; place >= 0 && others[place].Index > entry.Index; place--)
                    if (!others[place].IsGone && !others[place].Axis.CommutesWith(entry.Axis))
                        return true;
            }
        }
        return false;
    }

    /// <param name="earlier">The last one about the same string before it.</param>
    private sealed class Entry(Pauli axis, int index, Entry? earlier)
    {
        public Pauli Axis => axis;

        public int Index => index;

        public Entry? Earlier => earlier;

        public Angle Angle { get; set; }

        /// <summary>The quarter turns that it has given to the Clifford, and that its angle no longer holds.</summary>
        public int Turns { get; set; }

        public bool IsGone { get; set; }
    }
}
