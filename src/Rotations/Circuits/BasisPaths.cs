namespace CliffordCnf.Rotations.Circuits;

/// <summary>
/// Chooses the <see cref="Basis"/> of each wire at each of its steps, which says what the tour's letters are in the
/// circuit. A step allows only the bases that take its axis to that of its gate, so the cheapest are a shortest path.
/// </summary>
internal sealed class BasisPaths
{
    private const long Unreachable = long.MaxValue / 4;

    private readonly DeviceWords.Words[] words;

    // By wire and basis: the least price of being in it, and the turn that gives that before the next step.
    private readonly long[] prices;
    private readonly int[] turns;

    // For each step on a wire: the wire, the gate's own turn, and the turn that leads to each basis, in three bits.
    private readonly List<(short Wire, byte Own, int Turns)> trail;

    /// <param name="capacity">About how often <see cref="Pass"/> will be called.</param>
    public BasisPaths(DeviceWords.Words[] words, int capacity)
    {
        (this.words, prices, turns) =
            (words, new long[Basis.Count * words.Length], new int[Basis.Count * words.Length]);
        trail = new(capacity);
        for (int wire = 0; wire < words.Length; wire++)
            Turn(wire, [0, Unreachable, Unreachable, Unreachable, Unreachable, Unreachable]);
    }

    /// <summary>The least price at which an axis is a letter at its wire's next step.</summary>
    public long PriceOf(int axis, int letter)
    {
        long lowest = Unreachable;
        for (int basis = 0; basis < Basis.Count; basis++)
            if (Basis.Image(basis, axis) == letter)
                lowest = Math.Min(lowest, prices[Basis.Count * (axis >> 2) + basis]);
        return lowest;
    }

    /// <summary>
    /// Takes a step at which an axis must be one of some letters, and whose gate then turns the wire.
    /// </summary>
    /// <param name="letters">As bits.</param>
    public void Pass(int axis, int letters, int own)
    {
        Span<long> after = stackalloc long[Basis.Count];
        int first = Basis.Count * (axis >> 2), packed = 0;
        for (int basis = 0; basis < Basis.Count; basis++)
        {
            int next = Basis.Then(basis, own);
            after[next] = (letters >> Basis.Image(basis, axis) & 1) != 0 ? prices[first + basis] : Unreachable;
            packed |= turns[first + basis] << 3 * next;
        }
        trail.Add(((short)(axis >> 2), (byte)own, packed));
        Turn(axis >> 2, after);
    }

    /// <summary>The turn to make before each of the steps that were passed.</summary>
    public byte[] Turns()
    {
        // The cheapest basis of a wire is one that needs no turn after its last step.
        int[] bases = [.. Enumerable.Range(0, words.Length).Select(wire => Enumerable.Range(0, Basis.Count)
            .MinBy(basis => (prices[Basis.Count * wire + basis], turns[Basis.Count * wire + basis])))];
        byte[] chosen = new byte[trail.Count];
        for (int index = trail.Count - 1; index >= 0; index--)
        {
            (int wire, int own, int packed) = trail[index];
            int turn = packed >> 3 * bases[wire] & 7, before = 0;
            while (Basis.Then(Basis.Then(before, turn), own) != bases[wire])
                before++;
            (bases[wire], chosen[index]) = (before, (byte)turn);
        }
        return chosen;
    }

    // From the prices just after a step to those after one more turn.
    private void Turn(int wire, ReadOnlySpan<long> after)
    {
        Span<long> least = prices.AsSpan(Basis.Count * wire, Basis.Count);
        least.Fill(Unreachable);
        for (int basis = 0; basis < Basis.Count; basis++)
        {
            for (int turn = 0; turn < Basis.Count && after[basis] < Unreachable; turn++)
            {
                (long price, int next) = (after[basis] + words[wire].Prices[turn], Basis.Then(basis, turn));
                if (price < least[next])
                    (least[next], turns[Basis.Count * wire + next]) = (price, turn);
            }
        }
    }
}
