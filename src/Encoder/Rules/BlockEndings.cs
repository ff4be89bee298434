using System.Collections.Concurrent;
using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Rules;

/// <summary>The pairs of one-qubit Cliffords that may follow a two-qubit gate when all gates are counted.</summary>
/// <remarks>
/// An ending is left out if part of it can slide to before the gate at no extra cost: S after a control, X after a
/// target, or H after both, which turns a CX round. What slides merges with the Cliffords there, and a product's
/// word is no longer than its factors'. The block keeps its pair and gets a cheaper ending, and the later blocks stay,
/// so the least circuit in the sense of <see cref="PairOrder"/> has no such ending. The two-qubit depth stays too;
/// the depth over all gates does not, and this rule is never used under a bound on it.
/// </remarks>
internal sealed class BlockEndings
{
    private static readonly ConcurrentDictionary<(string Set, Gate Gate, bool Turns), bool[,]> Known = new();
    private readonly Dictionary<Gate, bool[,]> slides = [];
    private readonly Gate[][] options = new Gate[2][];

    public BlockEndings(Problem problem, int mostGates, bool prune)
    {
        GateSet set = problem.Gates;
        foreach (Gate gate in set.TwoQubit)
        {
            slides[gate] = prune
                ? Known.GetOrAdd(
                    (set.ToString(), gate, problem.Symmetries.OperandsAreAlike), key => Sliding(set, gate, key.Turns))
                : new bool[24, 24];
        }
        Gate[] affordable = [.. Affordable(set, mostGates)];
        options[0] = [.. affordable.Where(
            a => slides.Values.Any(table => affordable.Any(b => !table[a.Index, b.Index])))];
        options[1] = [.. affordable.Where(
            b => slides.Values.Any(table => affordable.Any(a => !table[a.Index, b.Index])))];
    }

    /// <summary>
    /// The one-qubit Cliffords with short enough words, the cheapest first. The identity is always there.
    /// </summary>
    public static IEnumerable<Gate> Affordable(GateSet set, int mostGates) => GateTable.OneQubit
        .Where(gate => gate.IsIdentity || set.Word(gate).Count <= mostGates).OrderBy(gate => set.Word(gate).Count);

    /// <summary>The Cliffords after the first and the second operand of whichever gate is chosen.</summary>
    public LocalChoice[] Post(Formula formula, IEnumerable<Choice> gates)
    {
        LocalChoice first = new(formula, options[0]), second = new(formula, options[1]);
        foreach ((Literal chosen, Operation operation) in gates)
            foreach ((Gate a, Literal isA) in first.Options)
                foreach ((Gate b, Literal isB) in second.Options)
                    if (slides[operation.Gate][a.Index, b.Index])
                        formula.Add(!chosen, !isA, !isB);
        return [first, second];
    }

    private static bool[,] Sliding(GateSet set, Gate gate, bool mayTurn)
    {
        int Cost(Gate a, Gate b) => set.Word(a).Count + set.Word(b).Count;
        bool[,] table = new bool[24, 24];
        foreach (Gate other in set.TwoQubit)
        {
            foreach (bool turned in mayTurn ? [false, true] : new[] { false })
            {
                // If "before, then the other gate, then after" equals the gate, "after" merges with any ending.
                foreach (Dressing way in PairAction.Identity.Then(gate).Dressings(other, turned))
                {
                    Gate fixA = GateTable.All[way.AfterA], fixB = GateTable.All[way.AfterB];
                    int before = Cost(GateTable.All[way.BeforeA], GateTable.All[way.BeforeB]);
                    for (int ending = 0; ending < 24 * 24; ending++)
                    {
                        Gate a = GateTable.OneQubit[ending / 24], b = GateTable.OneQubit[ending % 24];
                        int left = Cost(fixA.Then(a), fixB.Then(b));
                        table[a.Index, b.Index] |= left < Cost(a, b) && left + before <= Cost(a, b);
                    }
                }
            }
        }
        return table;
    }
}
