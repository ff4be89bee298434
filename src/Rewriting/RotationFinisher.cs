using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>Puts a problem's rotations into a draft of Clifford gates, and finishes it.</summary>
/// <remarks>
/// A draft with identities is in the problem's own gates, and these mark the rotations. In any other, each rotation
/// goes to the first place where it can be done, and the one-qubit gates are chosen anew. Such a draft may lack a last
/// layer.
/// </remarks>
internal static class RotationFinisher
{
    /// <summary>The circuit with as many of the rotations as it can do. The replay says whether that is all.</summary>
    public static Solution Finish(Problem problem, Solution draft)
    {
        if (draft.Circuit.Operations.Any(operation => operation.Gate.IsIdentity))
            return Marked(problem, draft);
        var strings = new Strings(problem, []);
        var skeleton = new Skeleton(PriceTable.ForTidying(problem.Device, problem.Metrics), []);
        Fence();
        foreach (Operation operation in draft.Circuit.Operations)
        {
            Add(operation);
            Fence();
        }
        Pauli[] rest = problem.Freedom.OpenEnd
            ? []
            : strings.Gates.Inverse().Then(problem.To.Tracked.Permuted(draft.Permutation)).Rows();
        for (int wire = 0; wire < rest.Length / 2; wire++)
        {
            (Pauli x, Pauli z) = (rest[wire], rest[problem.Qubits + wire]);
            if (x[wire] != Letter.I && z[wire] != Letter.I && x[wire] != z[wire])
                Add(new Operation(GateTable.OneQubitWith(x[wire], x.Negative, z[wire], z.Negative), wire));
        }

        List<int> places = [];
        skeleton = Tidier.Tidy(skeleton, mindsDepth: false);
        List<Operation> marked = [.. skeleton.ToCircuit(places).Operations];
        foreach ((Skeleton.Joint joint, int place) in skeleton.Joints.Zip(places).Reverse())
            if (joint.Gate.Arity == 1)
                marked.Insert(place, new Operation(GateTable.Id, joint.A.Wire));
        return Marked(problem, draft with { Circuit = new Circuit(problem.Qubits, marked), Order = strings.Order });

        void Add(Operation operation)
        {
            skeleton.Add(operation);
            strings.Apply(operation);
        }

        void Fence()
        {
            while (strings.Take(wire: null) is var (angle, axis))
            {
                int wire = axis.Support().Single();
                Gate turn = problem.Gates.TurnFor(axis[wire], axis.Negative ? -angle : angle);
                skeleton.Add(new Operation(turn, wire));
                skeleton.AddFence(wire, (Letter)turn.Image((int)axis[wire]));
                skeleton.Add(new Operation(turn.Inverse, wire));
            }
        }
    }

    private static Solution Marked(Problem problem, Solution draft)
    {
        var strings = new Strings(problem, draft.Order);
        var circuit = new CircuitBuilder();
        foreach (Operation operation in draft.Circuit.Operations)
        {
            if (!operation.Gate.IsIdentity)
            {
                circuit.Add(operation);
                strings.Apply(operation);
            }
            else if (strings.Take(operation.A) is var (angle, axis))
            {
                circuit.Rotate(operation.A, axis[operation.A], axis.Negative ? -angle : angle);
            }
        }
        List<int> order = problem.Rotations!.AnyOrder ? strings.Order : [];
        return draft with { Circuit = circuit.ToCircuit(problem.Qubits), Order = order };
    }

    /// <summary>The strings that remain, as the gates so far leave them.</summary>
    /// <param name="preferred">The order in which to look at them, if not the list's.</param>
    private sealed class Strings(Problem problem, IReadOnlyList<int> preferred)
    {
        private readonly IReadOnlyList<Rotation> rotations = problem.Rotations!.Rotations;
        private readonly Tableau rows =
            new(problem.Qubits, [.. problem.Rotations!.Rotations.Select(rotation => rotation.Axis)]);
        private readonly List<int> left = [.. preferred.Union(Enumerable.Range(0, problem.Rotations!.Rotations.Count))];

        /// <summary>The gates' own tableau.</summary>
        public Tableau Gates { get; } = Tableau.Identity(problem.Qubits);

        public List<int> Order { get; } = [];

        public void Apply(Operation operation)
        {
            rows.Apply(operation);
            Gates.Apply(operation);
        }

        /// <summary>Takes the first that can be done now on this wire, or on any; null if there is none.</summary>
        public (Angle Angle, Pauli Axis)? Take(int? wire)
        {
            foreach (int index in left)
            {
                Pauli axis = rows.Row(index), first = rotations[index].Axis;
                if (axis.Support().ToArray() is [int only] && (wire ?? only) == only && (problem.Rotations!.AnyOrder
                    || left.TrueForAll(other => other > index || rotations[other].Axis.CommutesWith(first))))
                {
                    left.Remove(index);
                    Order.Add(index);
                    return (rotations[index].Angle, axis);
                }
            }
            return null;
        }
    }
}
