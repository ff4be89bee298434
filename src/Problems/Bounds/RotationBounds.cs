using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Bounds;

/// <summary>Lower bounds for a circuit with rotations. They hold for any gates on any graph.</summary>
internal static class RotationBounds
{
    // A two-qubit gate keeps one letter of each of its wires, or exchanges the wires.
    private const int NewLettersPerGate = 4;

    public static LeastCost Of(Problem problem)
    {
        int n = problem.Qubits, count = problem.Rotations!.Rotations.Count;
        Pauli[] heavy = [.. problem.Rotations.Rotations.Select(rotation => rotation.Axis).Distinct()
            .Where(axis => axis.Support().Skip(1).Any())];

        // A string comes to stand on one wire only if gates join all of its own, and a layer at most halves them. The
        // same holds for what each X and Z of the end was at the start.
        Pauli[] rows = problem.Freedom.OpenEnd ? [] : problem.To.Tracked.Inverse().Rows();
        IEnumerable<IEnumerable<int>> supports = heavy.Select(axis => axis.Support())
            .Concat(rows.Select((row, index) => row.Support().Concat(problem.Permute ? [] : [index % n])));
        int joins = n - CouplingGraph.Joining(n, supports).Components.Count;
        int widest = heavy.Concat(rows).Select(row => row.Support().Count()).DefaultIfEmpty(1).Max();
        int twoQubit = Math.Max(joins, (heavy.Length + NewLettersPerGate - 1) / NewLettersPerGate);
        int pairDepth = Math.Max(int.Log2(2 * widest - 1), n < 2 ? 0 : (twoQubit + n / 2 - 1) / (n / 2));
        return new LeastCost(twoQubit, count, Math.Max(pairDepth, (2 * twoQubit + count + n - 1) / n), pairDepth,
        [
            $"the strings and rows join the {n} qubits into {n - joins} parts: two-qubit >= {joins}",
            $"{heavy.Length} strings are not on one wire, and a gate brings at most four there",
            $"a string or row covers {widest} qubits: two-qubit-depth >= {int.Log2(2 * widest - 1)}",
            $"each rotation is a gate: one-qubit gates >= {count}",
        ])
        {
            Weight = problem.Device.HasWeights ? WeightBound.Of(problem.Device) : null,
        };
    }
}
