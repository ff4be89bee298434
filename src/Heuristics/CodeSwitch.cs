using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>Takes one CSS code or state to another, and leaves alone the wires on which they agree.</summary>
/// <remarks>
/// The rows of X type decide a CSS code, and a CX adds one of their columns to another. Both ends are brought into
/// echelon form with the same random pivots, after an H on as many of the start's wires in |0⟩ as it lacks such rows.
/// Then, nearest first, each column of the target that differs from the start's is made equal by a few other columns.
/// </remarks>
internal static class CodeSwitch
{
    private const int MostTries = 256;

    public static bool Suits(Problem problem) => problem is { From: { } start, FixesRows: false }
        && !problem.IsDiagonalisation && problem.Gates.Form != CircuitForm.Linear
        && IsCss(start.Reduced()) && IsCss(problem.To.Reduced());

    public static double EffortPerGate(Problem problem) => 100.0 * problem.Qubits * problem.Qubits;

    /// <summary>The shortest draft of some tries. There may be none.</summary>
    public static IEnumerable<Solution> Drafts(Attempt attempt)
    {
        (Boundary start, Boundary end) = (attempt.Problem.From!.Reduced(), attempt.Problem.To.Reduced());
        // Towards the code with fewer rows of X type, the circuit is the inverse of the way back.
        bool shrinks = XRows(end.Group).Length < XRows(start.Group).Length;
        Circuit? best = Enumerable.Range(0, Math.Min(attempt.Size, MostTries))
            .Select(_ => shrinks ? Try(end, start, attempt)?.Inverse() : Try(start, end, attempt))
            .MinBy(circuit => circuit?.Cost.TwoQubit);
        CouplingGraph graph = attempt.Drafter.CouplingGraph;
        return best is null || shrinks && attempt.Problem.Gates.IsCxOnly || graph.Components.Count > 1 ? []
            : graph.IsComplete ? [new Solution(best)]
            : [attempt.Drafter.Completed(new Solution(best)).Draft(Elimination.Greedy) with { Inputs = [] }];
    }

    private static bool IsCss(Boundary code) => code.Group.Rows().All(row => row.IsXType || row.IsZType)
        && code.TracksPairs && code.Tracked.Rows().Index().All(each =>
            2 * each.Index < code.Tracked.Count ? each.Item.IsXType : each.Item.IsZType)
        && code.Group.Count + code.Tracked.Count / 2 == code.Qubits;

    private static Pauli[] XRows(Tableau rows) => Array.FindAll(rows.Rows(), row => row.IsXType);

    private static Circuit? Try(Boundary start, Boundary end, Attempt attempt)
    {
        int n = start.Qubits;
        int[] zeros = start.WiresInZero(), order = [.. Enumerable.Range(0, n).Except(zeros), .. zeros];
        attempt.Random.Shuffle(order.AsSpan(0, n - zeros.Length));
        attempt.Random.Shuffle(order.AsSpan(n - zeros.Length));
        (int, Letter) Pivot(Pauli row) => (Array.Find(order, wire => row[wire] != Letter.I), Letter.X);
        StabilizerGroup from = new(XRows(start.Group), Pivot), to = new(XRows(end.Group), Pivot);
        int[] turned =
            [.. zeros.OrderByDescending(wire => to.Pivots.Contains((wire, Letter.X))).Take(to.Rank - from.Rank)];
        Array.ForEach(turned, wire => from.Add(Pauli.OnQubit(n, wire, Letter.X)));
        if (from.Rank < to.Rank)
            return null;

        // Rows with the same pivot stand in the same place.
        Pauli[] Columns(StabilizerGroup group, StabilizerGroup other, Boundary code)
        {
            Pauli[] rows = [.. group.Generators.OrderBy(row => (other.Pivots.Contains(Pivot(row)), Pivot(row))),
                .. XRows(code.Tracked).Select(group.Reduce)];
            return [.. Enumerable.Range(0, n).Select(wire => Pauli.FromLetters(rows.Length, row => rows[row][wire]))];
        }
        Pauli[] wanted = Columns(from, to, start), columns = Columns(to, from, end);
        List<Operation> undone = [];
        while (Array.FindAll(order, wire => columns[wire] != wanted[wire]) is [_, ..] open)
        {
            attempt.Meter.Add(100L * n * n);
            attempt.Random.Shuffle(order);
            if (Nearest(open, columns, wanted, order) is not (int wire, int[] others))
                return null;
            undone.AddRange(others.Select(other => new Operation(GateTable.Cx, other, wire)));
            columns[wire] = wanted[wire];
        }
        undone.Reverse();
        return new Circuit(n, [.. turned.Select(wire => new Operation(GateTable.H, wire)), .. undone]);
    }

    // An open wire, and others whose columns add up to its difference: one or two if there are such, or else any.
    private static (int Wire, int[] Others)? Nearest(int[] open, Pauli[] columns, Pauli[] wanted, int[] order)
    {
        ILookup<Pauli, int> wires = order.ToLookup(wire => columns[wire]);
        IEnumerable<int> Holding(Pauli column, int but) => wires[column].Where(wire => wire != but);
        (int Wire, Pauli Sum)[] lacks = Array.ConvertAll(open, wire => (wire, columns[wire].Times(wanted[wire])));
        IEnumerable<(int, int[])?> ones =
            from lack in lacks
            from other in Holding(lack.Sum, lack.Wire)
            select ((int, int[])?)(lack.Wire, [other]);
        IEnumerable<(int, int[])?> twos =
            from lack in lacks
            from first in order
            where first != lack.Wire
            from second in Holding(lack.Sum.Times(columns[first]), lack.Wire)
            select ((int, int[])?)(lack.Wire, [first, second]);
        return ones.Concat(twos).Concat(lacks.Select(Solved)).FirstOrDefault(found => found is not null);

        // Further qubits record which columns went into a sum.
        (int, int[])? Solved((int Wire, Pauli Sum) lack)
        {
            (int n, int rows) = (columns.Length, lack.Sum.Qubits);
            var span = new StabilizerGroup([]);
            var sums = new StabilizerGroup(order.Where(wire => wire != lack.Wire && span.Add(columns[wire]))
                .Select(wire => columns[wire].Tensor(Pauli.OnQubit(n, wire, Letter.X))));
            int[] left = [.. sums.Reduce(lack.Sum.Tensor(Pauli.Identity(n))).Support().Select(at => at - rows)];
            return left[0] < 0 ? null : (lack.Wire, left);
        }
    }
}
