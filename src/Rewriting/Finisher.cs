using System.Diagnostics.CodeAnalysis;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>Turns a draft into a tidy circuit of the problem's own gates.</summary>
/// <remarks>
/// A draft has any gates of the table, on linked pairs in either direction, and its permutation and inputs are
/// settled. It may lack a first layer: any one-qubit Cliffords from the standard start, and Paulis from another.
/// A two-qubit gate of a class in the set becomes exactly one gate of the set, any other its cheapest spelling, and
/// neither the two-qubit count nor the two-qubit depth rises beyond that. A draft that solves the problem as it
/// stands gets no worse in any listed metric. <see cref="Problem.MaxTwoQubit"/> is not enforced. Under a condition
/// on the way that has no finisher of its own, a draft must be right as it stands, and is not changed.
/// </remarks>
internal static class Finisher
{
    // Merging and respelling keep what a circuit does at its ends, and nothing more.
    private const Feature SoundFor = Feature.TwoEnds;

    /// <exception cref="InvalidOperationException">The draft cannot be completed.</exception>
    public static Solution Finish(Problem problem, Solution draft) =>
        TryFinish(problem, draft, out Solution? finished, out string? fault)
            ? finished
            : throw new InvalidOperationException($"A draft cannot be finished: {fault}.");

    /// <summary>Finishes a draft that may be anything, or says why it cannot be completed.</summary>
    public static bool TryFinish(Problem problem, Solution draft,
        [NotNullWhen(true)] out Solution? finished, [NotNullWhen(false)] out string? fault)
    {
        finished = null;
        fault = Replay.ShapeFault(problem, draft) ?? EdgeFault(problem.PlacedLike(draft), draft.Circuit);
        if (fault is not null)
            return false;
        problem = problem.PlacedLike(draft);
        draft = problem.Device.Attach(draft);
        if (problem.OnTheWay is FaultTolerance)
            return TolerantFinisher.TryFinish(problem, draft, out finished, out fault);
        if (!problem.HasOnly(SoundFor))
        {
            draft = problem.Rotations is null ? draft : RotationFinisher.Finish(problem, draft);
            fault = Replay.FindFault(problem, draft);
            finished = fault is null ? draft : null;
            return fault is null;
        }
        if (problem.Gates.IsCxOnly)
            return TryAddPaulis(problem, draft, out finished, out fault);
        if (FirstLayer.Find(problem, draft) is not { } layer)
        {
            fault = "no first layer of one-qubit gates makes it reach the target";
            return false;
        }

        var operations = new List<Operation>(layer.Length + draft.Circuit.Operations.Count);
        for (int wire = 0; wire < layer.Length; wire++)
            if (!layer[wire].IsIdentity)
                operations.Add(new Operation(layer[wire], wire));
        bool standsAsItIs = operations.Count == 0 && problem.Device.Refusal(draft.Circuit) is null;
        operations.AddRange(draft.Circuit.Operations);

        byte[] freedoms = FirstLayer.Freedoms(problem, draft.Inputs);
        var prices = PriceTable.ForTidying(problem.Device, problem.Metrics);
        List<Operation>? merged = problem.Device.LacksClasses ? null
            : PairMerger.Merge(problem.Qubits, operations, Spellings.Of(problem.Gates));
        finished = standsAsItIs ? draft : null;
        foreach (List<Operation>? form in new[] { merged, operations })
        {
            // A merged run has fewer two-qubit gates, but may need more of the others.
            if (form is null || form == operations && merged is not null && problem.Metrics is [Metric.TwoQubit])
                continue;
            Skeleton tidy = Tidier.Tidy(new Skeleton(prices, form, freedoms), problem.Metrics.Contains(Metric.Depth));
            Solution candidate = draft with { Circuit = WithoutIdleGates(problem, tidy.ToCircuit()) };
            if ((finished is null || candidate.Cost.Beats(finished.Cost, problem.Metrics))
                && !(standsAsItIs && problem.Metrics.Any(metric => candidate.Cost[metric] > draft.Cost[metric])))
                finished = candidate;
        }
        return finished is not null;
    }

    /// <summary>A CX-only draft has its H and CX gates as they will stand, and may lack only its last Paulis.</summary>
    private static bool TryAddPaulis(Problem problem, Solution draft,
        [NotNullWhen(true)] out Solution? finished, [NotNullWhen(false)] out string? fault)
    {
        Boundary reached = problem.StartOn(draft.Inputs).After(draft.Circuit), end =
            problem.To.Permuted(draft.Permutation);
        Pauli repair = reached.SignRepair(problem.IsDiagonalisation ? end with { Tracked = reached.Tracked } : end)
            ?? Pauli.Identity(problem.Qubits);
        finished = draft with
        {
            Circuit = new Circuit(problem.Qubits, [.. draft.Circuit.Operations,
                .. repair.Support().Select(wire => new Operation(GateTable.PauliGate(repair[wire]), wire))]),
        };
        fault = problem.Device.Refusal(finished.Circuit) ?? Replay.RowFault(problem, finished);
        return fault is null;
    }

    /// <summary>Diagonalised rows may end with any signs, so Paulis and last gates that keep Z do nothing.</summary>
    private static Circuit WithoutIdleGates(Problem problem, Circuit circuit)
    {
        if (problem is not { IsDiagonalisation: true, FixesRows: true })
            return circuit;
        HashSet<int> followed = [];
        List<Operation> kept = [];
        foreach (Operation operation in circuit.Operations.Reverse())
        {
            (Gate gate, int a, int b) = operation;
            if (gate.IsPauli || (b < 0 && !followed.Contains(a) && !gate.TurnsZ))
                continue;
            followed.UnionWith([a, b]);
            kept.Add(operation);
        }
        kept.Reverse();
        return new Circuit(circuit.Qubits, kept);
    }

    private static string? EdgeFault(Problem problem, Circuit circuit)
    {
        foreach (Operation operation in circuit.Operations)
            if (operation.IsTwoQubit && !problem.Coupling.Links(operation.A, operation.B))
                return problem.Device.Refusal(operation, anyGate: true);
        return null;
    }
}
