using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Rules;

/// <summary>Forbids a block that could move, past blocks that it commutes with, in front of a larger pair.</summary>
/// <remarks>
/// Among all circuits within the budget, take those with the fewest two-qubit gates, and of these the least, comparing
/// step by step. Such a move would give a lesser one of the same cost, so the least survives. Every other rule on
/// blocks also forbids only what has a lesser equal, which is why they hold together. Blocks on disjoint pairs
/// commute under any gate set, graph and permutation, and exchanging them changes no depth.
/// </remarks>
internal static class PairOrder
{
    /// <summary>
    /// Posts the rule for disjoint pairs and, if <paramref name="sharing"/> is given, for shared wires.
    /// </summary>
    /// <param name="formula">Gets the clauses.</param>
    /// <param name="steps">Steps of one gate each.</param>
    /// <param name="sharing">The set's only two-qubit gate, and each step's operands.</param>
    public static void Post(Formula formula, IReadOnlyList<Step> steps, (Gate Gate, List<Role[]> Roles)? sharing = null)
    {
        if (steps.Count < 2)
            return;
        foreach ((int low, int high) in steps[0].Pairs.Keys)
        {
            Literal blocked = Literal.False;
            for (int index = 1; index < steps.Count; index++)
            {
                Step passed = steps[index - 1];
                Literal next = formula.NewVariable();
                formula.Add(!blocked, passed.Busy[low], passed.Busy[high], next);
                foreach (((int a, int b), Literal chosen) in passed.Pairs)
                    if (a > low && a != high && b != high)
                        formula.Add(!chosen, next);
                formula.Add(!next, !steps[index].Pairs[(low, high)]);
                blocked = next;
            }
        }
        if (sharing is var (gate, roles))
        {
            bool[,] commutes =
                { { Commute(gate, 0, 0), Commute(gate, 0, 1) }, { Commute(gate, 1, 0), Commute(gate, 1, 1) } };
            for (int choice = 0; choice < steps[0].Choices.Count; choice++)
                PostSharing(formula, steps, roles, commutes, choice);
        }
    }

    /// <summary>
    /// Two gates that commute on a shared wire may change places if no one-qubit gate stands between them there.
    /// The mover then inherits what followed the gate that it passed.
    /// </summary>
    private static void PostSharing(
        Formula formula, IReadOnlyList<Step> steps, List<Role[]> roles, bool[,] commutes, int choice)
    {
        Operation mover = steps[0].Choices[choice].Operation;
        int[] wires = [mover.A, mover.B];

        // blocked[plain]: the mover could reach a larger pair from here, if nothing follows it on the sides in the
        // mask.
        Literal[] blocked = [Literal.False, Literal.False, Literal.False, Literal.False];
        for (int index = 1; index < steps.Count; index++)
        {
            Step passed = steps[index - 1];
            Role[] its = roles[index - 1];
            Literal[] next = formula.NewVariables(4);
            foreach ((Literal chosen, Operation other) in passed.Choices)
            {
                int shared = (other.Touches(mover.A) ? 1 : 0) | (other.Touches(mover.B) ? 2 : 0);
                if (shared < 3 && Step.PairOf(other).CompareTo(Step.PairOf(mover)) > 0
                    && (shared == 0 || commutes[shared - 1, other.A == wires[shared - 1] ? 0 : 1]))
                    formula.Add(!chosen, next[shared]);
            }
            for (int from = 0; from < 4; from++)
            {
                for (int side = 0; side < 2; side++)
                {
                    for (int role = 0; role < 2; role++)
                    {
                        if (!commutes[side, role])
                            continue;
                        formula.Add(!blocked[from], !its[role].Wires[wires[side]], passed.Busy[wires[1 - side]],
                            (from >> side & 1) != 0 ? !its[role].Plain : Literal.False, next[from | 1 << side]);
                    }
                }
                formula.Add(!blocked[from], passed.Busy[mover.A], passed.Busy[mover.B], next[from]);
                formula.Add(!next[from], !steps[index].Choices[choice].When,
                    (from & 1) != 0 ? !roles[index][0].Plain : Literal.False,
                    (from & 2) != 0 ? !roles[index][1].Plain : Literal.False);
            }
            blocked = next;
        }
    }

    /// <summary>Whether two copies of the gate commute when they share just one wire, in these roles.</summary>
    private static bool Commute(Gate gate, int firstRole, int secondRole)
    {
        Operation first = firstRole == 0 ? new(gate, 0, 1) : new(gate, 1, 0);
        Operation second = secondRole == 0 ? new(gate, 0, 2) : new(gate, 2, 0);
        return new Circuit(3, [first, second]).ToTableau().Equals(new Circuit(3, [second, first]).ToTableau());
    }
}
