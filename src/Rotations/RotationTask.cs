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
        var list = new RotationList(merger.Rotations);
        return (Checked(list, merger.Clifford, replay => replay.After(circuit.Inverse())), merged);
    }

    /// <summary>The first term acts first, unless any order will do.</summary>
    public static Problem Of(int qubits, IReadOnlyList<Rotation> terms, bool anyOrder, GateSet gates)
    {
        // In any order, all terms about one string go together. Those that add up to a Clifford go last.
        IEnumerable<int> order = Enumerable.Range(0, terms.Count);
        (IEnumerable<Rotation> rotations, int[][] groups) = (terms, []);
        if (anyOrder)
        {
            var sums = order.GroupBy(index => terms[index].Axis, (axis, same) => (Terms: same.ToArray(),
                    Sum: new Rotation(axis, same.Aggregate(default(Angle), (sum, index) => sum + terms[index].Angle))))
                .ToLookup(group => group.Sum.Axis.IsIdentity || group.Sum.Angle.QuarterTurns is not null);
            rotations = sums[false].Concat(sums[true]).Select(group => group.Sum);
            groups = [.. sums[false].Select(group => group.Terms), [.. sums[true].SelectMany(group => group.Terms)]];
            order = groups.SelectMany(group => group);
        }
        var merger = new Merger(qubits, gates.HasOnlyT && !anyOrder);
        foreach (Rotation rotation in rotations)
            merger.Add(rotation);
        var list = new RotationList(merger.Rotations) { AnyOrder = anyOrder, Terms = groups };
        return Checked(list, merger.Clifford, replay =>
        {
            foreach (int index in order.Reverse())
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
            if (replay.IsEmpty && rows.SequenceEqual(
                Enumerable.Range(0, 2 * n).Select(row => replay.PullBack(row % n, row < n ? Letter.X : Letter.Z))))
                return new(Target.OfUnitary(clifford, Match.Unitary)) { Match = Match.Rotations, OnTheWay = list };
        }
        throw new InvalidOperationException("The merged rotations failed their replay.");
    }
}
