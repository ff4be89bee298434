using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Bounds;

/// <summary>A unitary on a line needs as many two-qubit gates as it takes to sort its rows' far ends.</summary>
/// <remarks>
/// Take the rows wire by wire along the line, and multiply each by earlier ones until its <em>lead</em>, the last bit
/// that it has along the line, is new. Each wire then holds two leads, and a lead's <em>home</em> is the wire of its
/// bit. The leads on the first k wires depend only on the span of those wires' rows. A CZ-like gate in front changes
/// one such span, and keeps all but one dimension of it. So it exchanges at most one lead with one of the next wire.
/// At the identity all leads are home.
/// <para>
/// Say that two leads are in one of three orders: before, level or after. An exchange moves six pairs' worth of steps
/// between those: the two leads by two, and each with both wires' other leads by one. Two leads on different wires
/// with their homes the other way round, an <em>inversion</em>, need two steps. A <em>busy</em> wire is one that some
/// lead must enter or leave, and accounts for two more: its own two leads part, and the two whose home it is meet.
/// Neither pair is an inversion, so no step counts twice. The <em>disorder</em> is the inversions plus the busy wires,
/// and a circuit has at least a third as many gates.
/// </para>
/// <para>
/// With CX alone each wire has one lead of X type and one of Z type, and a gate exchanges two of one type. That undoes
/// at most one inversion within a type, so only those are counted, three times each.
/// </para>
/// </remarks>
internal static class LineOrder
{
    /// <summary>The most disorder that a gate accounts for.</summary>
    public const int PerGate = 3;

    public const Feature SoundFor = Feature.CxOnly | Feature.Graph | Feature.Calibration;

    // The leads take cubic time, and are worked out before the time limit can stop them.
    private const int MostQubits = 1024;

    /// <summary>The wires from one end of the line to the other; null if the argument does not hold.</summary>
    public static int[]? Wires(Problem problem) =>
        problem is { IsUnitary: true, Gates.OnlyCzClass: true, Coupling.LinksAllPairs: false, Qubits: <= MostQubits }
        && problem.HasOnly(SoundFor) && new CouplingGraph(problem.Coupling) is { Components: [var wires] } graph
        && graph.Neighbours(wires[0]).Count == 1 && wires.TrueForAll(wire => graph.Neighbours(wire).Count <= 2)
            ? [.. wires]
            : null;

    /// <summary>The fewest gates that the leads allow.</summary>
    public static int Gates(Problem problem, int[] wires)
    {
        Tableau unitary = problem.To.Tracked;
        int n = wires.Length;
        var byLead = new ulong[]?[2 * n];
        int[] leads = new int[2 * n];
        for (int place = 0; place < 2 * n; place++)
        {
            ulong[] row = new ulong[Pauli.WordsFor(2 * n)];
            for (int home = 0; home < n; home++)
                row[home / 32] |= (ulong)unitary[wires[place / 2] + place % 2 * n, wires[home]] << 2 * home;
            for (int lead = 2 * n - 1; byLead[leads[place]] != row; lead--)
            {
                if ((row[lead >> 6] >> lead & 1) == 0)
                    continue;
                ulong[] earlier = byLead[leads[place] = lead] ??= row;
                for (int word = 0; word <= lead >> 6 && earlier != row; word++)
                    row[word] ^= earlier[word];
            }
        }
        return Gates(leads, problem.Gates.IsCxOnly, out _, out _);
    }

    /// <param name="leads">Two for each wire: twice the home, plus 1 for a z bit.</param>
    /// <param name="cxOnly">Whether CX is the only gate.</param>
    /// <param name="disorder">The disorder.</param>
    /// <param name="crossings">The leads that must cross each edge one way, added up. A gate takes one across.</param>
    public static int Gates(ReadOnlySpan<int> leads, bool cxOnly, out int disorder, out int crossings)
    {
        (disorder, crossings) = (0, 0);
        for (int wire = 0, farthest = -1; 2 * wire < leads.Length; wire++)
        {
            bool isBusy = farthest >= wire;
            foreach (int lead in leads.Slice(2 * wire, 2))
            {
                foreach (int later in leads[(2 * wire + 2)..])
                    disorder += Inversion(lead, later, cxOnly);
                crossings += Math.Max(0, lead / 2 - wire);
                farthest = Math.Max(farthest, lead / 2);
            }
            disorder += !cxOnly && (isBusy || farthest > wire) ? 1 : 0;
        }
        return Math.Max(crossings, (disorder + PerGate - 1) / PerGate);
    }

    /// <summary>The disorder of a lead and one on a later wire.</summary>
    public static int Inversion(int lead, int later, bool cxOnly) =>
        lead >> 1 <= later >> 1 ? 0 : !cxOnly ? 1 : (~(lead ^ later) & 1) * PerGate;
}
