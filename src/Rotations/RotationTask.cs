using CliffordCnf.Problems;
using CliffordCnf.Rotations.Circuits;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations;

/// <summary>Makes a problem of a circuit with rotations or of a list of terms. The merging is replayed.</summary>
internal static class RotationTask
{
    /// <summary>The problem, and the circuit with its rotations merged, which solves it.</summary>
    public static (Problem Task, Circuit Merged) Of(Circuit circuit, GateSet gates)
    {
        var merger = new Merger(circuit.Qubits, gates.HasOnlyT);
        Circuit merged = merger.Add(circuit);
        return (Checked(new RotationList(merger.Rotations), merger.Clifford, replay => replay.After(circuit.Inverse())), merged);
    }

    /// <summary>The first term acts first, unless any order will do.</summary>
    public static Problem Of(int qubits, IReadOnlyList<Rotation> terms, bool anyOrder, GateSet gates)
    {
        // In any order, all terms about one string go together. Those that add up to a Clifford go last.
        int[][] groups = !anyOrder ? [[.. Enumerable.Range(0, terms.Count)]]
            : [.. Enumerable.Range(0, terms.Count).GroupBy(index => terms[index].Axis).Select(same => same.ToArray())];
        Rotation[] sums = !anyOrder ? [] : Array.ConvertAll(groups, group =>
            new Rotation(terms[group[0]].Axis, group.Aggregate(default(Angle), (sum, index) => sum + terms[index].Angle)));
        int[] stay = [.. Enumerable.Range(0, sums.Length).Where(group => !sums[group].Axis.IsIdentity && sums[group].Angle.QuarterTurns is null)];
        int[][] ordered = [.. stay.Select(group => groups[group]), [.. Enumerable.Range(0, groups.Length).Except(stay).SelectMany(group => groups[group])]];
        var merger = new Merger(qubits, gates.HasOnlyT && !anyOrder);
        foreach (Rotation rotation in anyOrder ? stay.Union(Enumerable.Range(0, sums.Length)).Select(group => sums[group]) : terms)
            merger.Add(rotation);
        var list = new RotationList(merger.Rotations) { AnyOrder = anyOrder, Terms = anyOrder ? ordered : [] };
        return Checked(list, merger.Clifford, replay =>
        {
            foreach (int index in ordered.SelectMany(group => group).Reverse())
                replay.Rotate(terms[index].Axis, -terms[index].Angle);
        });
    }

    // The source's inverse and then the merged rotations leave the inverse of the Clifford.
    private static Problem Checked(RotationList list, Tableau clifford, Action<RotationReplay> undoSource)
    {
        int n = clifford.Qubits;
        Pauli[] rows = clifford.Rows();
        foreach (double tolerance in RotationReplay.Tolerances)
        {
            var replay = new RotationReplay(n, tolerance);
            undoSource(replay);
            foreach ((Pauli axis, Angle angle) in list.Rotations)
                replay.Rotate(axis, angle);
            if (replay.IsEmpty && rows.Index().All(row => replay.PullBack(row.Index % n, row.Index < n ? Letter.X : Letter.Z) == row.Item))
                return new Problem(Target.OfUnitary(clifford, Match.Unitary)) { Match = Match.Rotations, OnTheWay = list };
        }
        throw new InvalidOperationException("The merged rotations failed their replay.");
    }
}
