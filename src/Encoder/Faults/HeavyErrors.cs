using System.Numerics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Faults;

/// <summary>The syndromes of the errors that are too heavy for each number of faults, as cubes over the rows.</summary>
internal sealed class HeavyErrors
{
    public const int MostRows = 64;

    private const int MostToWiden = 2000;

    // By number of faults. A cube holds the syndromes that have the value's bits wherever the mask has one.
    private readonly List<(ulong Mask, ulong Value)>[] cubes;

    public HeavyErrors(Problem problem, int faults, CancellationToken cancellation)
    {
        cubes = [.. Enumerable.Range(0, faults + 1).Select(_ => new List<(ulong, ulong)>())];
        foreach (ulong[] singles in Singles(problem))
        {
            ulong rows = singles.Aggregate(0UL, (all, single) => all | single);
            ulong[] light = [0];
            for (int size = 1; size <= faults; size++)
            {
                light = [.. light.Concat(light.SelectMany(_ => singles, (known, single) => known ^ single)).Distinct()];
                var found = new List<(ulong, ulong)>();
                Split(light, light, rows, 0, 0, found, cancellation);
                cubes[size].AddRange(found.Distinct());
            }
        }
    }

    public IReadOnlyList<(ulong Mask, ulong Value)> this[int faults] => cubes[faults];

    /// <summary>The cubes for so many faults at most, without building them.</summary>
    public static double Estimate(Problem problem, int faults) => Singles(problem).Sum(singles =>
        BitOperations.PopCount(singles.Aggregate(0UL, (all, single) => all | single)) is var rows
            ? Math.Min(Math.Pow(2, rows - 1), rows * FaultClauses.Sets(singles.Length + 1, faults)) : 0);

    // For each part that is weighed by itself, the syndromes of the errors on one qubit.
    private static IEnumerable<ulong[]> Singles(Problem problem)
    {
        Boundary state = FaultTolerance.DataOf(problem).To.Reduced();
        ulong[] x = [.. Enumerable.Range(0, state.Qubits).Select(qubit => state.Group.ZColumn(qubit)[0])];
        ulong[] z = [.. Enumerable.Range(0, state.Qubits).Select(qubit => state.Group.XColumn(qubit)[0])];
        return CssMatrix.MixedRow(state) is null ? [x, z] : [[.. x, .. z, .. x.Zip(z, (a, b) => a ^ b)]];
    }

    // Fixes row after row, until no light syndrome agrees. The cube is then widened as far as that stays so.
    private static void Split(ulong[] light, ulong[] agreeing, ulong open, ulong mask, ulong value,
        List<(ulong, ulong)> found, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (agreeing.Length == 0)
        {
            for (ulong rest = light.Length <= MostToWiden ? mask : 0; rest != 0; rest &= rest - 1)
                if ((mask & ~(rest & 0 - rest)) is var wider
                    && !Array.Exists(light, each => ((each ^ value) & wider) == 0))
                    mask = wider;
            found.Add((mask, value & mask));
            return;
        }
        ulong row = open & 0 - open;
        foreach (ulong bit in open == 0 ? [] : new[] { 0UL, row })
            Split(light, Array.FindAll(agreeing, each => (each & row) == bit), open ^ row, mask | row, value | bit,
                found, cancellation);
    }
}
