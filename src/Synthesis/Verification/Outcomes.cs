using System.Globalization;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Stim;

namespace CliffordCnf.Synthesis.Verification;

/// <summary>What a circuit's final measurements report, in terms that do not depend on how they are written.</summary>
internal sealed class Outcomes
{
    private readonly List<string> parities = [];
    private readonly List<Outcome> results = [];

    /// <param name="wireOf">The wire on each of the file's qubits, if those are a device's.</param>
    public Outcomes(Surroundings? around, Func<int, int>? wireOf = null)
    {
        foreach (KeptStatement statement in around?.Closing ?? [])
        {
            if (around!.Format == CircuitFormat.Stim)
                AddStim(statement);
            else
                results.AddRange(statement.Readings.Select(each => new Outcome([(each.Qubit, Letter.Z)], each.Bit)));
        }
        // Measurements in Z commute, so only their bits order them. A bit holds the last result that goes there.
        HashSet<int> written = [];
        for (int index = results.Count - 1; index >= 0; index--)
            results[index] = results[index].On(wireOf ?? (qubit => qubit)) with
            {
                Bit = written.Add(results[index].Bit) ? results[index].Bit : -1,
            };
        results = [.. results.OrderBy(result => (uint)result.Bit)];
    }

    public bool IsEmpty => results.Count == 0;

    /// <summary>Parts a program into its last measurements, which nothing reads or follows, and the rest.</summary>
    public static (SourceProgram Before, Outcomes Last) Split(SourceProgram program)
    {
        List<Statement> before = [];
        List<KeptStatement> last = [];
        HashSet<int> followed = [];
        bool mayBeRead = false;
        foreach (Statement statement in program.Statements.Reverse())
        {
            if (statement.Kept is { Kind: KeptKind.Measurement } kept && !mayBeRead && !followed.Overlaps(kept.Qubits))
            {
                last.Add(kept);
                continue;
            }
            before.Add(statement);
            followed.UnionWith(statement.Kept?.Qubits ?? [statement.Operation.A, statement.Operation.B]);
            mayBeRead |= statement.Kept?.IsOrdered == true;
        }
        before.Reverse();
        last.Reverse();
        return (program with { Statements = before }, new Outcomes(program.Surroundings with { Closing = last }));
    }

    /// <summary>
    /// The first result that another circuit has otherwise, with qubit i on its wire <c>permutation[i]</c>; or null.
    /// A circuit that measures nothing stands for its gates alone, as a certificate's does.
    /// </summary>
    public string? Difference(Outcomes other, IReadOnlyList<int> permutation)
    {
        if (IsEmpty || other.IsEmpty)
            return null;
        foreach ((int index, (Outcome own, Outcome got)) in results.Zip(other.results).Index())
        {
            Outcome wanted = own.On(qubit => permutation[qubit]);
            if (wanted.What != got.What || wanted.Bit != got.Bit && HasBits && other.HasBits)
                return $"measurement {index} is of {got}, not of {wanted}";
        }
        return results.Count != other.results.Count
                ? $"there are {other.results.Count} measurements, not {results.Count}"
            : parities.Count > 0 && other.parities.Count > 0 && !parities.SequenceEqual(other.parities)
                ? "the detectors or the observables are of other measurements"
            : null;
    }

    /// <summary>Whether a qubit takes the same part in these results as a wire does in the other circuit's.</summary>
    public Func<int, int, bool> Fits(Outcomes other)
    {
        (Dictionary<int, string> own, Dictionary<int, string> got) = (Parts(), other.Parts());
        return (qubit, wire) => IsEmpty || other.IsEmpty || own.GetValueOrDefault(qubit) == got.GetValueOrDefault(wire);
    }

    private bool HasBits => results[0].Bit >= 0;

    private Dictionary<int, string> Parts() => results.Index()
        .SelectMany(each => each.Item.Factors, (each, factor) => (factor.Qubit, Part: (each.Index, factor.Letter)))
        .GroupBy(each => each.Qubit, each => each.Part).ToDictionary(parts => parts.Key, string.Concat);

    private void AddStim(KeptStatement statement)
    {
        var line = StimLine.Of(statement);
        List<StimTarget> targets = [];
        line.ReadTargets(targets);
        double.TryParse(line.Arguments, CultureInfo.InvariantCulture, out double argument);
        string noise = argument == 0 ? "" : FormattableString.Invariant($" with noise {argument}");
        if (statement.Name is "DETECTOR" or "OBSERVABLE_INCLUDE")
            parities.Add((statement.Name == "DETECTOR" ? "" : $"{argument}:") + string.Join(' ', targets
                .Where(target => target.IsBit).Select(target =>
                    long.TryParse(target.Bit.AsSpan()[4..^1], out long back) ? results.Count + back : -1).Order()));
        if (statement.Name == "MPAD")
            results.AddRange(targets.Select(pad => new Outcome([], Inverted: pad.Qubit == 1, Detail: noise)));
        else if (statement.Kind == KeptKind.Measurement)
            results.AddRange(StimGates.Products(statement.Name, targets.FindAll(target => !target.IsBit))
                .Select(product => new Outcome(product.Factors(), Inverted: product.IsNegative,
                    Detail: noise + (statement.Name is ['M', 'R', ..] ? " and a reset" : ""))));
    }

    /// <param name="Bit">The flat index of the bit that holds it in the end, or −1.</param>
    private sealed record Outcome(
        (int Qubit, Letter Letter)[] Factors, int Bit = -1, bool Inverted = false, string Detail = "")
    {
        public string What => (Inverted ? "-" : "")
            + string.Join('*', Factors.Select(factor => $"{factor.Letter}{factor.Qubit}").DefaultIfEmpty("I")) + Detail;

        public Outcome On(Func<int, int> wireOf) =>
            this with { Factors = [.. Factors.Select(factor => (wireOf(factor.Qubit), factor.Letter)).Order()] };

        public override string ToString() => Bit < 0 ? What : $"{What} into bit {Bit}";
    }
}
