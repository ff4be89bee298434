using System.Runtime.CompilerServices;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>The automorphisms of a coupling graph: the renamings of the qubits that keep every cost.</summary>
/// <remarks>
/// <em>Twins</em> are qubits that may be exchanged with nothing else moved. Every automorphism is one that keeps each
/// set of twins in order, of which there are few, followed by a shuffle of twins.
/// </remarks>
internal sealed class Renamings
{
    private readonly int qubits;
    private readonly int[] earlierTwin, orbits;
    private readonly List<int[]> ordered = [];

    public Renamings(Rules rules)
    {
        qubits = rules.Qubits;
        (earlierTwin, orbits) = (new int[qubits], new int[qubits]);
        for (int qubit = 0; qubit < qubits; qubit++)
        {
            earlierTwin[qubit] = qubit - 1;
            while (earlierTwin[qubit] >= 0 && !AreTwins(rules, qubit, earlierTwin[qubit]))
                earlierTwin[qubit]--;
        }
        Extend(rules, new int[qubits], 0);
        for (int qubit = 0; qubit < qubits; qubit++)
        {
            orbits[qubit] = earlierTwin[qubit] >= 0 ? orbits[earlierTwin[qubit]] : qubit;
            foreach (int[] renaming in ordered)
                if (renaming[qubit] < qubit)
                    orbits[qubit] = orbits[renaming[qubit]];
        }
    }

    /// <summary>The least qubit that an automorphism takes this one to.</summary>
    public int Orbit(int qubit) => orbits[qubit];

    /// <summary>Finds an automorphism that puts the qubits' colours in the least order.</summary>
    /// <param name="colours">By qubit.</param>
    /// <param name="best">Gets the qubit for each place.</param>
    [MethodImpl(Lanes.Hot)]
    public void Sort(ReadOnlySpan<int> colours, Span<int> best)
    {
        Span<int> trial = stackalloc int[Position.MostQubits];
        for (int index = 0; index < ordered.Count; index++)
        {
            int[] renaming = ordered[index];
            for (int place = 0; place < qubits; place++)
            {
                int qubit = renaming[place], to = place;
                for (int twin; (twin = earlierTwin[to]) >= 0 && colours[trial[twin]] > colours[qubit]; to = twin)
                    trial[to] = trial[twin];
                trial[to] = qubit;
            }
            int differs = 0;
            while (index > 0 && differs < qubits - 1 && colours[trial[differs]] == colours[best[differs]])
                differs++;
            if (index == 0 || colours[trial[differs]] < colours[best[differs]])
                trial.CopyTo(best);
        }
    }

    private static bool AreTwins(Rules rules, int a, int b)
    {
        for (int other = 0; other < rules.Qubits; other++)
            if (other != a && other != b && (rules.Allows(a, other) != rules.Allows(b, other)
                || rules.Allows(other, a) != rules.Allows(other, b)))
                return false;
        return rules.Allows(a, b) == rules.Allows(b, a);
    }

    private void Extend(Rules rules, int[] renaming, int place)
    {
        if (place == qubits)
            ordered.Add([.. renaming]);
        for (int qubit = 0; qubit < qubits && place < qubits; qubit++)
        {
            bool fits = earlierTwin[qubit] == (earlierTwin[place] < 0 ? -1 : renaming[earlierTwin[place]]);
            for (int before = 0; before < place && fits; before++)
                fits = renaming[before] != qubit
                    && rules.Allows(before, place) == rules.Allows(renaming[before], qubit)
                    && rules.Allows(place, before) == rules.Allows(qubit, renaming[before]);
            renaming[place] = qubit;
            if (fits)
                Extend(rules, renaming, place + 1);
        }
    }
}
