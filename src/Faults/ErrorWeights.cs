namespace CliffordCnf.Faults;

/// <summary>For each syndrome of the data, the fewest qubits with an error that has it. Threads may share it.</summary>
internal sealed class ErrorWeights
{
    private const int MostBitsInFull = 20, MostListed = 4_000_000;

    // Short syndromes index an array. Of longer ones, only those of a weight that is tolerated are listed.
    private readonly byte[]? full;
    private readonly Dictionary<ulong, byte> light = new() { [0] = 0 };
    private readonly int heavy;

    private ErrorWeights(ulong bits, int faults)
    {
        (full, heavy) = (bits >> MostBitsInFull == 0 ? new byte[bits + 1] : null, faults + 1);
        full?.AsSpan(1).Fill((byte)heavy);
    }

    /// <summary>The weight, or one more than the faults if it is above their number.</summary>
    public int this[ulong syndrome] =>
        full is not null ? full[syndrome] : light.TryGetValue(syndrome, out byte weight) ? weight : heavy;

    /// <summary>Null if there are too many light errors to list.</summary>
    /// <param name="singles">The syndromes of the errors on one qubit.</param>
    public static ErrorWeights? Of(IEnumerable<ulong> singles, int faults, CancellationToken cancellation)
    {
        ulong[] steps = [.. singles.Distinct()];
        var weights = new ErrorWeights(steps.Aggregate(0UL, (all, step) => all | step), faults);
        List<ulong> level = [0];
        for (byte weight = 1; weight <= faults; weight++)
        {
            List<ulong> next = [];
            foreach (ulong known in level)
            {
                cancellation.ThrowIfCancellationRequested();
                if (weights.light.Count > MostListed)
                    return null;
                foreach (ulong step in steps)
                {
                    if (weights[known ^ step] <= faults)
                        continue;
                    next.Add(known ^ step);
                    if (weights.full is null)
                        weights.light[known ^ step] = weight;
                    else
                        weights.full[known ^ step] = weight;
                }
            }
            level = next;
        }
        return weights;
    }
}
