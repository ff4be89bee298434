using System.Numerics;
using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Faults;

/// <summary>
/// For each set of few faults, the clauses "it flips a detector, or its syndrome is not that of a heavy error". The
/// rows run backwards, so their columns just after a gate are the syndromes of the faults there.
/// </summary>
/// <remarks>
/// Only faults on both operands of a gate are listed, and flipped measurements. Any other fault passes the next gate
/// on its wire as one of these, or reaches the end as one error on the data, and a set with such an error in it is
/// harmless if the rest is. Under CX alone, X and Z faults never meet, so XX and ZZ are enough, in sets of their own.
/// </remarks>
internal sealed class FaultClauses(Formula formula, Problem problem, int faults, Literal[] startsDetector)
{
    private const int MostSetsPerModel = 40;

    private readonly int n = problem.Qubits - startsDetector.Length;

    // A fault is a literal for each of the data's rows and for each detector: whether it flips it.
    private readonly List<Literal[]>[] families = problem.Gates.IsCxOnly ? [[], []] : [[]];
    private HeavyErrors heavy = null!;

    /// <summary>The sets of so many among some things.</summary>
    public static double Sets(double things, int size) =>
        Enumerable.Range(0, size).Aggregate(1.0, (sets, taken) => sets * Math.Max(0, things - taken) / (taken + 1));

    /// <summary>The clauses for a circuit of so many gates, to within a small factor.</summary>
    public static double Estimate(Problem problem, double gates, bool lazily)
    {
        int most = ((FaultTolerance)problem.OnTheWay!).Faults;
        double count = gates * (problem.Gates.IsCxOnly ? 1 : 9) + problem.Freedom.Ancillas;
        return Enumerable.Range(1, most).Sum(size => (lazily && size > 1 ? MostSetsPerModel : Sets(count, size))
            * (problem.Gates.IsCxOnly ? 2 : 1) * (5 * problem.Qubits + HeavyErrors.Estimate(problem, size)));
    }

    /// <summary>Notes the faults of the ancillas' measurements, given the rows at the end.</summary>
    public void NoteMeasurements(SymbolicRows end)
    {
        for (int wire = n; wire < problem.Qubits; wire++)
        {
            Literal[] flip = Fault(row => end.Z(row, wire), end.Count);
            Array.ForEach(families, family => family.Add(flip));
        }
    }

    /// <summary>Notes the faults of a step's two-qubit gates, given the rows just after it.</summary>
    /// <param name="single">Whether one gate at most is chosen. If not, none share a wire.</param>
    public void Note(IReadOnlyList<Choice> step, SymbolicRows after, bool single)
    {
        foreach (IGrouping<int, Choice> gates in step.Where(choice => choice.Operation.IsTwoQubit)
            .GroupBy(choice => single ? 0 : choice.Operation.A))
        {
            var operands = new SymbolicRows([.. after.Bits.Select(_ => formula.NewVariables(4))], null);
            for (int side = 0; side < 2; side++)
            {
                foreach (IGrouping<int, Literal> on in gates.GroupBy(
                    choice => side == 0 ? choice.Operation.A : choice.Operation.B, choice => choice.When))
                {
                    Literal isThere = formula.Or(on);
                    for (int row = 0; row < after.Count; row++)
                    {
                        formula.EqualIf(isThere, operands.X(row, side), after.X(row, on.Key));
                        formula.EqualIf(isThere, operands.Z(row, side), after.Z(row, on.Key));
                    }
                }
            }
            Note(operands, formula.Or(gates.Select(choice => choice.When)));
        }
    }

    /// <summary>The same for one gate, given the rows on its two operands. Without a gate these are zero.</summary>
    public void Note(SymbolicRows operands, Literal isChosen)
    {
        foreach (Literal bit in operands.Bits.SelectMany(row => row))
            formula.Add(isChosen, !bit);
        Letter[] letters = problem.Gates.IsCxOnly ? [Letter.X, Letter.Z] : [Letter.X, Letter.Z, Letter.Y];
        Literal[][][] flips = [.. Enumerable.Range(0, 2).Select(side => letters.Select(letter => Fault(
            row => formula.Xor((letter & Letter.X) == 0 ? Literal.False : operands.Z(row, side),
                (letter & Letter.Z) == 0 ? Literal.False : operands.X(row, side)), operands.Count)).ToArray())];
        for (int first = 0; first < letters.Length; first++)
            for (int second = 0; second < letters.Length; second++)
                if (!problem.Gates.IsCxOnly || first == second)
                    families[first % families.Length].Add(Sum(formula, flips[0][first], flips[1][second]));
    }

    /// <summary>Posts the clauses of every set, or under <paramref name="lazily"/> of single faults alone.</summary>
    public void Post(bool lazily)
    {
        heavy = new HeavyErrors(problem, faults, formula.Cancellation);
        int most = Enumerable.Range(1, lazily ? 1 : faults).LastOrDefault(size => heavy[size].Count > 0);
        foreach (List<Literal[]> family in families)
            Extend(family, 0, [.. Enumerable.Repeat(Literal.False, problem.Qubits)], 1);

        void Extend(List<Literal[]> family, int from, Literal[] before, int size)
        {
            for (int next = from; next < family.Count && size <= most; next++)
            {
                Literal[] sum = Sum(formula, before, family[next]);
                Forbid(formula, sum, size);
                Extend(family, next + 1, sum, size + 1);
            }
        }
    }

    /// <summary>Adds the clauses of some of the smallest sets that a model breaks. False if it breaks none.</summary>
    /// <param name="target">The formula, or a copy of it.</param>
    public bool Refine(Formula target, Model model, CancellationToken cancellation)
    {
        int added = 0;
        var chosen = new Stack<Literal[]>();
        for (int size = 2; size <= faults && added == 0; size++)
        {
            foreach (List<Literal[]> family in heavy[size].Count > 0 ? families : [])
                Extend([.. family.Select(fault => (fault, Bits(fault[..n]), Bits(fault[n..])))], 0, 0, 0, size);
        }
        return added > 0;

        BigInteger Bits(Literal[] literals) =>
            literals.Reverse().Aggregate(BigInteger.Zero, (bits, literal) => bits << 1 | (model[literal] ? 1 : 0));

        void Extend((Literal[] Fault, BigInteger Rows, BigInteger Detectors)[] family, int from, ulong rows,
            BigInteger detectors, int size)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int next = from; next < family.Length && added < MostSetsPerModel; next++)
            {
                (ulong flipped, BigInteger noticed) =
                    (rows ^ (ulong)family[next].Rows, detectors ^ family[next].Detectors);
                chosen.Push(family[next].Fault);
                if (chosen.Count < size)
                {
                    Extend(family, next + 1, flipped, noticed, size);
                }
                else if (noticed.IsZero && IsHeavy(flipped, size))
                {
                    Forbid(target, chosen.Aggregate((sum, fault) => Sum(target, sum, fault)), size);
                    added++;
                }
                chosen.Pop();
            }
        }
    }

    private bool IsHeavy(ulong rows, int size) => heavy[size].Any(cube => (rows & cube.Mask) == cube.Value);

    private static Literal[] Sum(Formula target, Literal[] one, Literal[] other) => [.. one.Zip(other, target.Xor)];

    private Literal[] Fault(Func<int, Literal> flips, int rows) => [.. Enumerable.Range(0, rows)
        .Select(row => row < n ? flips(row) : formula.And(startsDetector[row - n], flips(row)))];

    private void Forbid(Formula target, Literal[] sum, int size)
    {
        Literal noticed = target.Or(sum[n..]);
        foreach ((ulong mask, ulong value) in heavy[size])
            target.Add([noticed, .. Enumerable.Range(0, n).Where(row => (mask >> row & 1) != 0)
                .Select(row => sum[row] ^ ((value >> row & 1) != 0))]);
    }
}
