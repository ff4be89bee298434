using System.Buffers;
using System.Globalization;
using System.Numerics;
using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Qasm;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Reads the terms of a Hamiltonian as rotations. The term c · P is exp(−i c P).</summary>
internal static class TermList
{
    private const string Heading = "parameters:";

    private static readonly SearchValues<char> Letters = SearchValues.Create("IXYZ_");

    /// <summary>The rotations in the file's order, and how the file was understood.</summary>
    /// <exception cref="InputException">The text is no list of terms with real coefficients.</exception>
    public static (Rotation[] Terms, string Description) Read(InputText source, ReadOptions options)
    {
        TextLine[] lines = [.. source.Lines()];
        string[] parameters = [];
        if (lines is [var first, ..] && first.Text.StartsWith(Heading, StringComparison.OrdinalIgnoreCase))
        {
            parameters = first.Text[Heading.Length..].Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
            lines = lines[1..];
            if (Array.Find(parameters, name => !IsName(name)) is { } bad)
                throw source.Error(first.Number, $"{UserText.Quote(bad)} cannot name a parameter");
        }

        // Most lists have a coefficient and a string on each line. That form alone has fractions of π, and parameters.
        bool isPlain = lines.Length > 0 && lines.Count(line => Split(line.Text) is not null) * 2 >= lines.Length
            && (parameters.Length > 0
                || !Array.Exists(lines, line => Split(line.Text) is null && Titles.HasProse(line.Text)));
        Angle[] angles = isPlain ? new Angle[lines.Length] : [];
        RowList list = isPlain ? new RowList(source) : InputReader.ReadRows(source, options);
        var rows = new PauliRows(list, options);
        for (int index = 0; index < angles.Length; index++)
        {
            (int number, string text) = lines[index];
            (string coefficient, string letters) = Split(text) ?? throw source.Error(number,
                $"{UserText.Quote(text)} is no term, which is a coefficient and then a string of I, X, Y and Z, "
                + "as in 0.3 XYZ");
            angles[index] = Numbers.Parse(coefficient) is { } value
                ? Real(value, source, number)
                : Sum(coefficient, parameters)
                    ?? throw source.Error(number, $"the coefficient {UserText.Quote(coefficient)} is no number");
            rows.Add(letters, number);
        }
        if (isPlain)
        {
            rows.Finish("Pauli terms");
        }
        else
        {
            const string Bare = "this string has no coefficient, so its angle is not known";
            angles = [.. list.All.Select(row =>
                Real(row.Coefficient ?? throw source.Error(row.Line, Bare), source, row.Line))];
        }
        return ([.. list.All.Zip(angles, (row, angle) => (2 * angle).CanBeAdded
            ? new Rotation(row.Pauli with { Negative = false }, 2 * angle)
            : throw source.Error(row.Line, $"the coefficient is above {Angle.Largest / 2:N0}, which leaves its angle "
                + "few digits; multiply it by the time step"))], list.Description);
    }

    private static bool IsName(string name) =>
        name != "pi" && !char.IsDigit(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_');

    // A name that OpenQASM 3 has taken, such as t or tau, gets an underscore.
    private static string Written(string name, string[] parameters)
    {
        string legal = QasmNames.Legal(name, CircuitFormat.Qasm3);
        while (legal != name && parameters.Contains(legal))
            legal += "_";
        return legal;
    }

    private static (string Coefficient, string Letters)? Split(string line) =>
        line.AsSpan().LastIndexOfAny(' ', '\t') is > 0 and int blank
        && !line.AsSpan(blank + 1).ContainsAnyExcept(Letters)
        && line.AsSpan(0, blank).Trim() is var coefficient && !coefficient.ContainsAny(" \t,;:")
        && coefficient[^1] != '*'
        && coefficient.ContainsAnyExcept(Letters)
            ? (coefficient.ToString(), line[(blank + 1)..])
            : null;

    private static Angle Real(Complex value, InputText source, int line) => !double.IsFinite(2 * value.Real)
        ? throw source.Error(line, "the coefficient is no finite number")
        : Math.Abs(value.Imaginary) <= Angle.Noise ? Angle.Of(value.Real)
        : throw source.Error(line,
            "the coefficient is complex, but a rotation needs a real one; for an anti-Hermitian sum, divide by i");

    // A sum of products of numbers, pi and at most one parameter each, such as -3*pi/8+0.5*t.
    private static Angle? Sum(string text, string[] parameters)
    {
        Angle sum = default;
        for (int start = 0, end = 1; start < text.Length; end++)
        {
            bool isExponent = end > 1 && text[end - 1] is 'e' or 'E' && char.IsAsciiDigit(text[end - 2]);
            if (end < text.Length && (isExponent || text[end] is not ('+' or '-')))
                continue;
            (double product, string? name) = (text[start] == '-' ? -1 : 1, null);
            string factors = text[(text[start] is '+' or '-' ? start + 1 : start)..end];
            foreach (string factor in factors.Replace("/", "*/").Split('*'))
            {
                double value = Math.PI;
                if (name is null && parameters.Contains(factor))
                    name = Written(factor, parameters);
                else if (factor.TrimStart('/') is "pi" or "π"
                    || double.TryParse(factor.TrimStart('/'), CultureInfo.InvariantCulture, out value))
                    product = factor[0] == '/' ? product / value : product * value;
                else
                    return null;
            }
            if (!double.IsFinite(2 * product))
                return null;
            sum += name is null ? Angle.Of(product) : Angle.OfParameter(name) * product;
            start = end;
        }
        return sum;
    }
}
