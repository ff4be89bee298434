using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults;

/// <summary>The syndromes of the errors on each data qubit of a state, and what errors weigh.</summary>
/// <param name="IsCss">
/// Whether X and Z errors are weighed apart. Their syndromes are then over different rows, each numbered from 0.
/// </param>
/// <param name="X">By qubit, the syndrome of X.</param>
/// <param name="Weights">Of X errors and of Z errors, or of all.</param>
internal sealed record DataColumns(bool IsCss, ulong[] X, ulong[] Z, ErrorWeights[] Weights)
{
    public const int MostRows = 64;

    /// <summary>Null if a syndrome has too many rows, or if there are too many light errors to list.</summary>
    public static DataColumns? Of(Problem problem, CancellationToken cancellation)
    {
        Boundary state = FaultTolerance.DataOf(problem).To.Reduced();
        bool isCss = CssMatrix.MixedRow(state) is null;
        Pauli[] rows = state.Group.Rows();
        Pauli[] seeX = isCss ? Array.FindAll(rows, row => row.IsZType) : rows;
        Pauli[] seeZ = isCss ? Array.FindAll(rows, row => row.IsXType) : rows;
        if (Math.Max(seeX.Length, seeZ.Length) > MostRows)
            return null;
        (ulong[] x, ulong[] z) = (Columns(seeX, Letter.Z), Columns(seeZ, Letter.X));
        ulong[][] parts = isCss ? [x, z] : [[.. x, .. z, .. x.Zip(z, (one, other) => one ^ other)]];
        ErrorWeights[] weights = [.. parts
            .Select(singles => ErrorWeights.Of(singles, ((FaultTolerance)problem.OnTheWay!).Faults, cancellation))
            .OfType<ErrorWeights>()];
        return weights.Length == parts.Length ? new DataColumns(isCss, x, z, weights) : null;

        ulong[] Columns(Pauli[] some, Letter bit) => [.. Enumerable.Range(0, state.Qubits).Select(qubit =>
            some.Reverse().Aggregate(0UL, (bits, row) => bits << 1 | ((row[qubit] & bit) != 0 ? 1UL : 0)))];
    }
}
