using CliffordCnf.Cnf.Files;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Storage;

/// <summary>Puts an encoded problem into each of the file formats.</summary>
internal static class Export
{
    // Beyond this, a bound is a way to say "none", and the formula does not grow with it.
    private const int MostCubes = 1 << 16;

    /// <summary>
    /// The formula for a file. CNF asks for the bounds alone. Under them, WCNF minimises the problem's last metric,
    /// and iCNF tries its values from 0 up, so that the first satisfiable cube is the optimum.
    /// </summary>
    public static StoredFormula ToStored(this EncodedProblem encoded, DimacsFormat format = DimacsFormat.Cnf)
    {
        Metric last = encoded.Problem.Metrics[^1];
        var file = new DimacsFile(format, encoded.Formula);
        if (file.IsWeighted)
            file = file with { Costs = encoded.Costs(last), Weights = encoded.Weights(last) };
        if (format == DimacsFormat.Icnf && last.IsWeight())
            throw new InputException("iCNF would need a cube for each of a weight's values; "
                + $"{OptionName.Of("format", "wcnf")} minimises it");
        if (format == DimacsFormat.Icnf)
        {
            IEnumerable<Budget> below = Enumerable.Range(0, Math.Min(encoded.Budget[last] ?? 0, MostCubes))
                .Select(bound => encoded.Budget.AtMost(last, bound));
            file = file with { Cubes = [.. below.Select(encoded.Assume), []] };
        }
        return encoded.ToStored(file);
    }

    /// <summary>The same for a file of the caller's, with units or cubes over the encoded formula.</summary>
    public static StoredFormula ToStored(this EncodedProblem encoded, DimacsFile file) =>
        StoredFormula.Of(encoded.Stated, encoded.Budget, encoded.Map, file);
}
