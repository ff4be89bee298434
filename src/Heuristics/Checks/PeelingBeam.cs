using CliffordCnf.Heuristics.Rows;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Checks;

/// <summary>
/// Undoes a sparse CSS code or state on all pairs check by check. A check that has a wire to itself is <em>peeled</em>
/// by one gate for each other wire, and no other check changes. That may leave the next one a wire of its own.
/// </summary>
/// <remarks>
/// In a code with many symmetries no check has such a wire at first, but some checks are redundant. A level of the beam
/// drops one of those, or any check once none is redundant, and peels all that it can. Positions that a shift or any
/// other automorphism of the checks takes to each other count once. The <see cref="RowBeam"/> undoes what is left:
/// the dropped checks that were not redundant, and the logical operators.
/// </remarks>
internal sealed class PeelingBeam(LightChecks checks, Attempt attempt)
    : Beam<PeelingBeam.OpenChecks, int>(
        Math.Min(LeastWidth * attempt.Size, Widest(Size(checks), checks.Wires.Length)), attempt.Random.Next(),
        attempt.Meter, surplus: 6)
{
    private const int LeastWidth = 12, Refinements = 3;

    // A search that drops more than the redundant checks is tried again, since each further one costs many gates. Of
    // the ends that drop the fewest, the shallowest is taken.
    private const int MostTries = 3, MostEnds = 8;

    private readonly OpenChecks trial = new(checks);
    private readonly List<int> peeled = [];

    // A gate that is left to another search counts so much. A wire with two checks is nearly one's own.
    private readonly float unpeeled = (float)attempt.Between(1.2, 1.6), nearly = (float)attempt.Between(0.02, 0.2);

    public static bool Suits(Problem problem) => problem.To.Group.Count > 0 && CssMatrix.MixedRow(problem.To) is null;

    /// <summary>No draft if the checks are too heavy to come near the best circuit.</summary>
    public static IEnumerable<Solution> Drafts(Attempt attempt)
    {
        Pauli[] group = attempt.Problem.To.Permuted(attempt.Drafter.Permutation).Group.Rows();
        if (LightChecks.Of(group, attempt.Best!.Cost.TwoQubit * 9 / 8, attempt.Random, attempt.Meter) is not { } checks)
            return [];
        PeelingBeam beam;
        List<int[]> paths = [];
        int tries = 0;
        do
        {
            beam = new PeelingBeam(checks, attempt);
            paths.AddRange(beam.Paths());
        }
        while (++tries < MostTries && paths.TrueForAll(path => path.Length > checks.Relations.Length));
        Circuit undoing = paths.GroupBy(path => path.Length).MinBy(same => same.Key)!.Select(beam.Undoing)
            .MinBy(circuit => circuit.Cost.TwoQubitDepth)!;
        return [LightGenerators.For(attempt).Draft(Elimination.Prefixes, residual =>
        {
            foreach (Operation gate in undoing.Operations)
                residual.Apply(gate);

            // The peeled checks now stand on single wires, which only an echelon form is sure to show.
            residual.Reduce([.. Enumerable.Range(0, residual.Qubits)], [.. Enumerable.Repeat(-1, residual.Count)]);
            RowBeam.Undo(attempt, residual, dense: false);
        })];
    }

    protected override OpenChecks Take(OpenChecks parent, int choice, OpenChecks? spare)
    {
        OpenChecks child = parent.CopyTo(spare ?? new OpenChecks(checks));
        Drop(child, choice);
        int used = Array.FindIndex(parent.Relations, relation => relation[choice] != Letter.I);
        child.Relations = [.. parent.Relations.Where((_, index) => index != used)
            .Select(relation => relation[choice] == Letter.I ? relation : relation.Times(parent.Relations[used]))];
        return child;
    }

    // Colour refinement on the open checks, whose result no renaming of the wires changes. All ends are kept.
    protected override ulong Hash(OpenChecks position)
    {
        if (position.Open == 0)
            return SplitMix.Mix((ulong)Level << 32 | (uint)Index);
        ulong[] wires = Array.ConvertAll(position.Counts, count => (ulong)count + 1);
        for (int round = 0; round < Refinements; round++)
        {
            Spend(Size(checks));
            ulong[] next = Array.ConvertAll(wires, SplitMix.Mix);
            for (int check = 0; check < checks.Wires.Length; check++)
            {
                ulong colour = 0;
                foreach (int wire in position.IsOpen[check] ? checks.Wires[check] : [])
                    colour += wires[wire];
                colour = SplitMix.Mix(colour);
                foreach (int wire in position.IsOpen[check] ? checks.Wires[check] : [])
                    next[wire] += colour;
            }
            wires = Array.ConvertAll(next, SplitMix.Mix);
        }
        return wires.Aggregate(0UL, (sum, colour) => sum + colour);
    }

    protected override float Score(OpenChecks position) => position.Open == 0 ? Done : Estimate(position);

    protected override void Expand(OpenChecks position, float score)
    {
        foreach (int check in position.Relations is []
            ? Enumerable.Range(0, checks.Wires.Length).Where(check => position.IsOpen[check])
            : position.Relations.SelectMany(relation => relation.Support()).Distinct())
        {
            Drop(position.CopyTo(trial), check);
            Spend(200 + checks.On.Length + 60 * peeled.Count);
            if (Estimate(trial) is var after && after < Limit)
                Offer(after, check);
        }
    }

    private static long Size(LightChecks checks) => 16L * (checks.On.Length + checks.Wires.Length);

    private float Estimate(OpenChecks position) =>
        position.Paid + unpeeled * position.Open - nearly * position.Counts.AsSpan().Count(2);

    private int[][] Paths() =>
        Ends(Root()).Take(MostEnds).Select(end => Path(end.Level, end.Index)).ToArray() is [_, ..] paths
            ? paths
            : [BestPath()];

    private OpenChecks Root()
    {
        var root = new OpenChecks(checks);
        for (int wire = 0; wire < checks.On.Length; wire++)
            Peel(root, wire);
        Spread(root);
        return root;
    }

    private void Drop(OpenChecks position, int check)
    {
        peeled.Clear();
        peeled.Add(check);
        position.Close(check);
        Spread(position);
    }

    private void Spread(OpenChecks position)
    {
        for (int next = 0; next < peeled.Count; next++)
            foreach (int wire in checks.Wires[peeled[next]])
                Peel(position, wire);
    }

    // Peels the open check of a wire, if there is only one.
    private void Peel(OpenChecks position, int wire)
    {
        foreach (int check in position.Counts[wire] == 1 ? checks.On[wire] : [])
        {
            if (!position.IsOpen[check])
                continue;
            position.Paid += position.Close(check);
            peeled.Add(check);
        }
    }

    // Of the checks that can be peeled, the one goes first whose own wires are ready first. Those share the others.
    private Circuit Undoing(int[] dropped)
    {
        var position = new OpenChecks(checks);
        Array.ForEach(dropped, check => position.Close(check));
        int[] ready = new int[checks.On.Length];
        List<Operation> gates = [];
        IEnumerable<int> Own(int check) => checks.Wires[check].Where(wire => position.Counts[wire] == 1);
        while (Enumerable.Range(0, checks.Wires.Length).Where(check => position.IsOpen[check] && Own(check).Any())
            .ToList() is [_, ..] able)
        {
            Spend(200L * checks.Wires.Length);
            int check = able.MinBy(check => checks.Wires[check].Max(wire => ready[wire]));
            List<int> own = [.. Own(check)];
            foreach (int wire in checks.Wires[check].Except(own).OrderBy(wire => ready[wire]).ToList())
                Clear(wire, own.MinBy(other => ready[other]));
            for (; own.Count > 1; own.RemoveAt(0))
            {
                own.Sort((a, b) => ready[a] - ready[b]);
                Clear(own[0], own[1]);
            }
            position.Close(check);
        }
        return new Circuit(ready.Length, gates);

        void Clear(int wire, int by)
        {
            gates.Add(checks.Type == Letter.X ? new(GateTable.Cx, by, wire) : new(GateTable.Cx, wire, by));
            ready[wire] = ready[by] = Math.Max(ready[wire], ready[by]) + 1;
        }
    }

    /// <summary>Which checks are neither dropped nor peeled.</summary>
    internal sealed class OpenChecks(LightChecks checks)
    {
        public bool[] IsOpen { get; } = Array.ConvertAll(checks.Wires, _ => true);

        /// <summary>By wire, its open checks.</summary>
        public int[] Counts { get; } = Array.ConvertAll(checks.On, on => on.Length);

        /// <summary>Those among the open checks.</summary>
        public Pauli[] Relations { get; set; } = checks.Relations;

        /// <summary>The gates that would peel all open checks.</summary>
        public int Open { get; private set; } = checks.Wires.Sum(wires => wires.Length - 1);

        public int Paid { get; set; }

        /// <summary>Returns the gates that peel the check.</summary>
        public int Close(int check)
        {
            IsOpen[check] = false;
            foreach (int wire in checks.Wires[check])
                Counts[wire]--;
            Open -= checks.Wires[check].Length - 1;
            return checks.Wires[check].Length - 1;
        }

        public OpenChecks CopyTo(OpenChecks other)
        {
            IsOpen.CopyTo(other.IsOpen.AsSpan());
            Counts.CopyTo(other.Counts.AsSpan());
            (other.Open, other.Paid) = (Open, Paid);
            return other;
        }
    }
}
