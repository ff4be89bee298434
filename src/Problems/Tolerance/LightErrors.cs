using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Tolerance;

/// <summary>Finds errors of some letters on few data qubits that flip given rows.</summary>
internal sealed class LightErrors
{
    private const int MostRemembered = 4_000_000;

    private readonly Dictionary<BigInteger, (int Wire, Letter Letter)> singles = [];
    private readonly BigInteger[][] flipping;

    // The highest weight at which the rows were looked for in vain, and the error that was found for them.
    private readonly Dictionary<BigInteger, (int Above, (int Wire, Letter Letter)[]? Error)> known = [];

    public LightErrors(FaultEffects effects, Letter[] letters)
    {
        for (int qubit = 0; qubit < effects.Rows[0].Qubits; qubit++)
            foreach (Letter letter in letters)
                singles.TryAdd(effects.FlippedRows(qubit, letter), (qubit, letter));
        flipping =
            [.. effects.Rows.Select((_, row) => singles.Keys.Where(each => FaultEffects.Has(each, row)).ToArray())];
        Rows = singles.Keys.Aggregate(BigInteger.Zero, (all, each) => all | each);
    }

    /// <summary>The rows that errors of these letters can flip.</summary>
    public BigInteger Rows { get; }

    /// <summary>The errors that have been tried so far.</summary>
    public long Tried { get; private set; }

    /// <summary>An error on so many qubits at most; or null. One of its letters must flip the lowest row.</summary>
    public (int Wire, Letter Letter)[]? Within(BigInteger rows, int weight, CancellationToken cancellation)
    {
        Tried++;
        if (rows.IsZero)
            return [];
        if (singles.TryGetValue(rows, out (int, Letter) single))
            return [single];
        (int above, (int, Letter)[]? error) = known.GetValueOrDefault(rows, (1, null));
        if (error?.Length <= weight || weight <= above)
            return error?.Length <= weight ? error : null;
        cancellation.ThrowIfCancellationRequested();
        if (known.Count == MostRemembered)
            known.Clear();
        foreach (BigInteger first in flipping[(int)BigInteger.TrailingZeroCount(rows)])
            if (Within(rows ^ first, weight - 1, cancellation) is { } rest)
                return (known[rows] = (above, [singles[first], .. rest])).Error;
        known[rows] = (weight, error);
        return null;
    }
}
