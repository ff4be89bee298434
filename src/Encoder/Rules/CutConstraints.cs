using System.Numerics;
using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Rules;

/// <summary>
/// For sets of wires A and B and every time t: the gates across A before t and the gates across B from t on must
/// bring what <see cref="CutDemand"/> asks, less one for each wire that changes sides. Every right circuit obeys this,
/// so it combines with any other rule.
/// </summary>
internal sealed class CutConstraints
{
    // Beyond eight qubits there are more cuts than this, and those that ask the most of each pair are kept.
    private const int MostCuts = 128;

    // Cuts that move further ask too little to be worth their clauses.
    private const int MostMoved = 3;

    // The clauses for the counts on the pairs grow with the square of the steps.
    private const int MostStepsCounted = 32;

    private readonly Formula formula;
    private readonly IReadOnlyList<Step> steps;
    private readonly int all, weight;
    private readonly Dictionary<int, Literal[]> crossings = [];
    private readonly Dictionary<(int Cut, bool FromStart), int> caps = [];
    private readonly Dictionary<(int Cut, bool FromStart), UnaryCounter> counters = [];

    private CutConstraints(Formula formula, Problem problem, IReadOnlyList<Step> steps)
    {
        this.formula = formula;
        this.steps = steps;
        all = (1 << problem.Qubits) - 1;
        weight = problem.Gates.OnlyCzClass ? 1 : 2;
    }

    /// <summary>The steps hold one gate each, and run from the circuit's end to its start.</summary>
    /// <returns>Null if there are no cuts to post.</returns>
    public static CutConstraints? Post(Formula formula, Problem problem, IReadOnlyList<Step> steps, Pruning pruning)
    {
        if ((pruning & (Pruning.Cuts | Pruning.MovingCuts | Pruning.CutSums)) == 0
            || !CutDemand.Fits(problem) || steps.Count == 0)
            return null;
        var cuts = new CutConstraints(formula, problem, steps);
        cuts.Post(problem, pruning);
        return cuts;
    }

    /// <summary>Ties the crossings in each half of the steps to its <see cref="PairCounts"/>.</summary>
    /// <returns>Groups of variables to split the search on. At most one in a group is true.</returns>
    public List<Literal[]> PostPairCounts()
    {
        if (weight != 1 || all / 2 >= MostCuts || steps.Count is < 2 or > MostStepsCounted)
            return [];
        PairCounts late = Half([.. steps.Take(steps.Count / 2)], fromStart: false);
        PairCounts early = Half([.. steps.Skip(steps.Count / 2).Reverse()], fromStart: true);
        return [.. late.Cases(), .. early.Cases()];

        PairCounts Half(Step[] half, bool fromStart)
        {
            var counts = new PairCounts(formula, half);
            for (int cut = 1; cut <= all / 2; cut++)
                if (counters.TryGetValue((cut, fromStart), out UnaryCounter? counter))
                    counts.Bound(cut, counter.Number(half.Length));
            return counts;
        }
    }

    private void Post(Problem problem, Pruning pruning)
    {
        int n = problem.Qubits, mostMoved = pruning.HasFlag(Pruning.MovingCuts) ? MostMoved : 0;
        var demand = new CutDemand(problem);
        int[] cuts = [0, .. Enumerable.Range(1, all / 2)
            .OrderByDescending(cut => (double)demand.Between(cut, cut) / (Size(cut) * (n - Size(cut))))
            .Take(MostCuts - 1).Order()];
        var needs = new List<(int Early, int Late, int Need)>();
        foreach (int early in cuts)
        {
            foreach (int late in cuts.Concat(cuts.Select(cut => all ^ cut)))
            {
                int moved = Size(early ^ late);
                if (moved > mostMoved || (moved == 0 && !pruning.HasFlag(Pruning.Cuts)))
                    continue;
                int need = demand.Between(early, late) - moved;
                if (need <= 0)
                    continue;
                needs.Add((early, Canonical(late), need));
                caps[(early, true)] = Math.Max(need, caps.GetValueOrDefault((early, true)));
                caps[(Canonical(late), false)] = Math.Max(need, caps.GetValueOrDefault((Canonical(late), false)));
            }
        }

        List<(int[] Cuts, int Spare)> tight = pruning.HasFlag(Pruning.CutSums) && weight == 1
            ? TightFamilies(cuts, n, cut => demand.Between(cut, cut))
            : [];
        foreach ((int[] family, int spare) in tight)
            foreach (int cut in family)
                caps[(cut, false)] = Math.Max(
                    demand.Between(cut, cut) + spare + 1, caps.GetValueOrDefault((cut, false)));

        foreach ((int early, int late, int need) in needs)
        {
            UnaryCounter before = Counter(early, fromStart: true), after = Counter(late, fromStart: false);
            for (int time = 0; time <= steps.Count; time++)
                for (int count = 0; count < need; count++)
                    formula.Add(after.AtLeast(count + 1, weight * time),
                        before.AtLeast(need - count, weight * (steps.Count - time)));
        }
        foreach ((int[] family, int spare) in tight)
        {
            Literal[] excess = [.. family.SelectMany(cut => Enumerable.Range(demand.Between(cut, cut) + 1, spare + 1)
                .Select(count => Counter(cut, fromStart: false).AtLeast(count)))];
            formula.Add(!new UnaryCounter(formula, excess, spare + 1).AtLeast(spare + 1));
        }
    }

    /// <summary>
    /// The cuts of each size, with the crossings that the steps can bring beyond those that the cuts need. As every cut
    /// gets its need, their excesses sum to no more than that. A solver cannot count so far by itself.
    /// </summary>
    private List<(int[] Cuts, int Spare)> TightFamilies(int[] cuts, int n, Func<int, int> need) =>
    [
        .. from cut in cuts
           where cut > 0
           group cut by Math.Min(Size(cut), n - Size(cut)) into family
           let most = steps[0].Pairs.Keys.Select(pair => family.Count(cut => Separates(cut, pair.Low, pair.High)))
               .DefaultIfEmpty().Max()
           let spare = most * steps.Count - family.Sum(need)
           // With more to spare than one for each cut, the sum forbids too little to be worth its clauses.
           where spare <= family.Count()
           select (family.ToArray(), Math.Max(spare, -1)),
    ];

    private UnaryCounter Counter(int cut, bool fromStart)
    {
        if (counters.TryGetValue((cut, fromStart), out UnaryCounter? counter))
            return counter;
        if (!crossings.TryGetValue(cut, out Literal[]? units))
        {
            bool Crosses(Operation operation) => Separates(cut, operation.A, operation.B);
            bool CrossesTwice(Operation operation) => Crosses(operation) && operation.Gate.Class != GateClass.Cz;
            units = crossings[cut] = [.. steps.SelectMany(step =>
                weight == 1 ? [step.Any(Crosses)] : new[] { step.Any(Crosses), step.Any(CrossesTwice) })];
        }
        return counters[(cut, fromStart)] =
            new UnaryCounter(formula, fromStart ? [.. units.Reverse()] : units, caps[(cut, fromStart)]);
    }

    private int Canonical(int cut) => Math.Min(cut, all ^ cut);

    private static bool Separates(int cut, int a, int b) => ((cut >> a ^ cut >> b) & 1) != 0;

    private static int Size(int wires) => BitOperations.PopCount((uint)wires);
}
