using System.Diagnostics.CodeAnalysis;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>Finishes the draft of a fault-tolerant preparation, which must be right but for its signs.</summary>
/// <remarks>
/// The <see cref="Finisher"/> changes only one-qubit gates, and runs of gates on one pair. Every fault within such a
/// run equals one after its last gate, so the new circuit has no fault that the draft lacks. It is replayed all the
/// same.
/// </remarks>
internal static class TolerantFinisher
{
    public static bool TryFinish(Problem problem, Solution draft,
        [NotNullWhen(true)] out Solution? finished, [NotNullWhen(false)] out string? fault)
    {
        (finished, fault) = (null, "it prepares another state");
        draft = WithoutSpareAncillas(problem, draft);
        Boundary reached = problem.StartOn([]).After(draft.Circuit);
        var group = new StabilizerGroup(reached.Group.Rows());
        Pauli[] data = problem.To.Group.Permuted(draft.Permutation).Rows();
        if (!Array.TrueForAll(data, row => group.Reduce(row).IsIdentity))
            return false;

        // The data's state is pure, so each stabilizer is one of the data's times one of the ancillas'.
        int wires = problem.Qubits;
        var ancillas = new StabilizerGroup(
            group.Generators.Select(row => Pauli.FromLetters(wires, wire => wire < data.Length ? Letter.I : row[wire]))
                .Select(row => row with { Negative = group.Reduce(row).Negative }),
            StabilizerGroup.XFirst);
        IEnumerable<Pauli> even = ancillas.Generators.Select(row => row.IsZType ? row with { Negative = false } : row);
        var end = Boundary.Of(wires, [.. data, .. even], []);
        Solution? plain = draft with { Permutation = [.. Enumerable.Range(0, wires)] };
        if (problem.Gates.IsCxOnly)
        {
            Pauli repair = reached.SignRepair(end)!.Value;
            plain = plain with
            {
                Circuit = new Circuit(wires, [.. draft.Circuit.Operations,
                    .. repair.Support().Select(wire => new Operation(GateTable.PauliGate(repair[wire]), wire))]),
            };
        }
        else if (!Finisher.TryFinish(problem with { To = end, OnTheWay = null }, plain, out plain, out fault))
        {
            return false;
        }
        (finished, fault) = (plain with { Permutation = draft.Permutation }, null);
        return true;
    }

    // An ancilla with no two-qubit gate needs no gate at all. Where wires are alike, those come last.
    private static Solution WithoutSpareAncillas(Problem problem, Solution draft)
    {
        HashSet<int> used = [.. Enumerable.Range(0, problem.Qubits - problem.Measured),
            .. draft.Circuit.Operations.Where(gate => gate.IsTwoQubit).SelectMany(gate => new[] { gate.A, gate.B })];
        bool renames = problem is { Device.Calibration: null, Coupling.IsUnrestricted: true };
        int[] names =
            [.. Enumerable.Range(0, problem.Qubits).Select(wire => renames ? used.Count(other => other < wire) : wire)];
        return draft with
        {
            Circuit = new Circuit(problem.Qubits,
                [.. draft.Circuit.Operations.Where(gate => used.Contains(gate.A)).Select(gate => gate.On(names))]),
        };
    }
}
