using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Tolerance;

/// <summary>Looks through all sets of few faults for a <see cref="Hazard"/>, the smallest sets first.</summary>
/// <remarks>
/// No part of a smallest hazard goes unnoticed: weights add at most, so that part or the rest would be a smaller one.
/// So while a set is built up, some detector is flipped, and one of the faults still to come must flip the lowest.
/// </remarks>
internal sealed class HazardSearch(FaultEffects effects)
{
    private const long MostTriesToLighten = 100_000;

    /// <summary>A smallest hazard of up to so many faults; null if there is none.</summary>
    public Hazard? Find(int most, CancellationToken cancellation)
    {
        Letter[][] kinds = effects.IsCss ? [[Letter.X], [Letter.Z]] : [[Letter.X, Letter.Z, Letter.Y]];
        Part[] parts = [.. kinds.Select(letters => new Part(effects, new LightErrors(effects, letters), cancellation))];
        for (int size = 1; size <= Math.Min(most, effects.Rows[0].Qubits - 1); size++)
            foreach (Part part in parts)
                if (part.Find(size) is { } hazard)
                    return hazard;
        return null;
    }

    /// <summary>The search for errors that are too heavy in some letters.</summary>
    private sealed class Part
    {
        private readonly FaultEffects effects;
        private readonly LightErrors light;
        private readonly CancellationToken cancellation;
        private readonly RunFault[] faults;
        private readonly Dictionary<BigInteger, int[]> byDetectors;
        private readonly Dictionary<int, int[]> byDetector = [];
        private readonly Stack<int> chosen = new();

        public Part(FaultEffects effects, LightErrors light, CancellationToken cancellation)
        {
            (this.effects, this.light, this.cancellation) = (effects, light, cancellation);
            BigInteger foreign = ~(Reach() >> effects.Rows.Length);
            faults = [.. effects.Faults.Where(fault => (fault.Detectors & foreign).IsZero)
                .Select((fault, index) => (Fault: fault with { Rows = fault.Rows & light.Rows }, Index: index))
                .OrderBy(each => each.Fault.Paulis.Length).DistinctBy(each => (each.Fault.Rows, each.Fault.Detectors))
                .OrderByDescending(each => each.Index).Select(each => each.Fault)];
            byDetectors = Enumerable.Range(0, faults.Length).GroupBy(index => faults[index].Detectors)
                .ToDictionary(group => group.Key, group => group.ToArray());
        }

        public Hazard? Find(int size)
        {
            for (int first = 0; first < faults.Length; first++)
                if (With(first, first, BigInteger.Zero, BigInteger.Zero, size) is { } hazard)
                    return hazard;
            return null;
        }

        // The rows and detectors that faults tie to this part's rows. On each wire, every Pauli is a product of the two
        // that flip least, and each of those flips only bits inside this set or only bits outside. Leaving the
        // factors of the second kind out of a hazard's faults leaves a hazard, so no such fault is needed.
        private BigInteger Reach()
        {
            BigInteger[] factors = [.. effects.Singles
                .SelectMany(letters => letters.OrderBy(BigInteger.PopCount).Take(2)).Distinct()];
            BigInteger reach = light.Rows;
            for (BigInteger before = -1; reach != before;)
            {
                before = reach;
                foreach (BigInteger factor in factors)
                    reach |= (reach & factor).IsZero ? 0 : factor;
            }
            return reach;
        }

        // Adds a fault to a set whose earliest member is the first, and completes the set in every way.
        private Hazard? With(int added, int first, BigInteger rows, BigInteger detectors, int size)
        {
            (rows, detectors) = (rows ^ faults[added].Rows, detectors ^ faults[added].Detectors);
            chosen.Push(added);
            try
            {
                if (chosen.Count == size)
                    return detectors.IsZero && light.Within(rows, size, cancellation) is null ? Found(rows) : null;
                cancellation.ThrowIfCancellationRequested();
                int[] candidates = detectors.IsZero ? []
                    : chosen.Count == size - 1 ? byDetectors.GetValueOrDefault(detectors, [])
                    : Flipping((int)BigInteger.TrailingZeroCount(detectors));
                for (int next = candidates.Length - 1; next >= 0 && candidates[next] > first; next--)
                    if (With(candidates[next], first, rows, detectors, size) is { } hazard)
                        return hazard;
                return null;
            }
            finally
            {
                chosen.Pop();
            }
        }

        private int[] Flipping(int detector) => byDetector.GetValueOrDefault(detector) ?? (byDetector[detector] =
            [.. Enumerable.Range(0, faults.Length)
                .Where(index => FaultEffects.Has(faults[index].Detectors, detector))]);

        private Hazard Found(BigInteger rows)
        {
            RunFault[] set = [.. chosen.Order().Select(index => faults[index])];
            (long began, int n) = (light.Tried, effects.Rows[0].Qubits);
            for (int weight = set.Length + 1; weight <= n && light.Tried - began < MostTriesToLighten; weight++)
                if (light.Within(rows, weight, cancellation) is { } lightest)
                    return new Hazard(set, [.. lightest.Order()], IsLightest: true);
            var span = new StabilizerGroup([]);
            int[] independent = [.. Enumerable.Range(0, effects.Rows.Length).Where(row => span.Add(effects.Rows[row]))];
            Pauli error = Commutation.Negating(n, Array.ConvertAll(independent, row => effects.Rows[row]),
                place => FaultEffects.Has(rows, independent[place]));
            return new Hazard(set, [.. error.Support().Select(wire => (wire, error[wire]))], IsLightest: false);
        }
    }
}
