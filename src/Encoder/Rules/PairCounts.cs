using System.Numerics;
using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;

namespace CliffordCnf.Encoder.Rules;

/// <summary>
/// How many of some steps stand on each pair, in whatever order. A step that is idle, or whose gate lies on one side of
/// a cut, does not cross it. Every circuit obeys this, so it combines with any other rule.
/// </summary>
/// <remarks>
/// The cuts that move in the middle of a circuit depend only on these counts for its two halves, and few counts meet
/// them all. With variables for them, what a solver learns holds for every order of a half's gates.
/// </remarks>
internal sealed class PairCounts
{
    // A pair has a gate about one time in three, so the first of four to have one makes cases of like size.
    private const int PairsInGroup = 4;

    private readonly Formula formula;
    private readonly int length, lastWire;
    private readonly Literal[] idle;
    private readonly SortedDictionary<(int, int), Literal[]> onPair = [];
    private readonly Dictionary<int, Literal[]> within = [];
    private readonly Dictionary<(int, int), Literal[]> joining = [];

    /// <param name="steps">Steps of one gate each; at least one.</param>
    public PairCounts(Formula formula, Step[] steps)
    {
        (this.formula, length, lastWire) = (formula, steps.Length, steps[0].Busy.Count - 1);
        foreach ((int, int) pair in steps[0].Pairs.Keys)
            onPair[pair] = Count(Array.ConvertAll(steps, step => step.Pairs[pair]));
        idle = Count([.. steps.Select(step => !step.Used).Where(literal => literal != Literal.False)]);
        Literal[] total = formula.Sum([.. onPair.Values, idle], length + 1, exact: true);
        formula.Add(Totalizer.AtLeast(total, length));
        formula.Add(!Totalizer.AtLeast(total, length + 1));
    }

    /// <summary>Holds the steps that cross a cut to those that are left for it.</summary>
    /// <param name="cut">The wires on one side, as a bit mask.</param>
    /// <param name="crossings">Their number, in unary, as far as it is counted.</param>
    public void Bound(int cut, Literal[] crossings)
    {
        Literal[] one = Within(cut), other = Within((2 << lastWire) - 1 - cut);
        for (int a = 0; a <= one.Length; a++)
            for (int b = 0; b <= other.Length; b++)
                if (length - a - b + 1 is > 0 and int tooMany && tooMany <= crossings.Length)
                    formula.Add(!Totalizer.AtLeast(one, a), !Totalizer.AtLeast(other, b), !crossings[tooMany - 1]);
    }

    /// <summary>
    /// For a few pairs at a time, which of them is the first to have a gate. Cubes that fixed a step's gate would each
    /// have to learn again what holds for every order.
    /// </summary>
    public List<Literal[]> Cases() => [.. onPair.Values.Chunk(PairsInGroup).Select(pairs =>
    {
        Literal[] occurs = Array.ConvertAll(pairs, count => Totalizer.AtLeast(count, 1));
        return occurs.Select((own, index) => !formula.Or([!own, .. occurs[..index]])).ToArray();
    })];

    private Literal[] Count(Literal[] literals) => new UnaryCounter(formula, literals, length).Number(literals.Length);

    /// <summary>The steps on a set of wires alone. Idle ones count as standing on the last wire.</summary>
    private Literal[] Within(int wires)
    {
        if (wires == 0)
            return [];
        int top = BitOperations.Log2((uint)wires), rest = wires - (1 << top);
        if (!within.TryGetValue(wires, out Literal[]? count))
            within[wires] = count = formula.Sum(Within(rest), Joining(rest, top), length);
        return count;
    }

    /// <summary>The steps that join a wire to a set of lower ones.</summary>
    private Literal[] Joining(int wires, int wire)
    {
        if (wires == 0)
            return wire == lastWire ? idle : [];
        int top = BitOperations.Log2((uint)wires);
        if (!joining.TryGetValue((wires, wire), out Literal[]? count))
            joining[(wires, wire)] = count =
                formula.Sum(Joining(wires - (1 << top), wire), onPair.GetValueOrDefault((top, wire), []), length);
        return count;
    }
}
