using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Formats.Documents;

/// <summary>Real and complex numbers as Python and NumPy print them: <c>-1</c>, <c>2e-3</c>, <c>1. +0.j</c>.</summary>
internal static partial class Numbers
{
    /// <summary>The pattern of a real number without its sign.</summary>
    public const string Unsigned = @"(?>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)";

    /// <summary>The number that a whole text is. True and false are 1 and 0.</summary>
    public static Complex? Parse(string text)
    {
        // Accountants' brackets around a real number are a minus sign, so only a complex one may have them.
        text = text is ['(', .., 'j', ')'] ? text[1..^1] : text;
        return text.ToLowerInvariant() switch
        {
            "true" => 1,
            "false" => 0,
            _ => At(text, 0, out int length) is { } number && length == text.Length ? number : (Complex?)null,
        };
    }

    /// <summary>The number that starts at a place in a text, if one does.</summary>
    public static Complex? At(string text, int start, out int length)
    {
        // Nearly every number is one bit of a matrix.
        length = 1;
        if (text.AsSpan(start) is ['0' or '1', ',' or ']', ..] or ['0' or '1'])
            return text[start] - '0';
        System.Text.RegularExpressions.Match found = Number().Match(text, start);
        length = found.Length;
        return found.Success ? new Complex(Part("real"), Part("imaginary")) : null;

        double Part(string name) =>
            found.Groups[name].Success ? double.Parse(found.Groups[name].Value, CultureInfo.InvariantCulture) : 0;
    }

    public static string Show(Complex number) => number.Imaginary == 0
        ? FormattableString.Invariant($"{number.Real}")
        : FormattableString.Invariant($"{number.Real}{(number.Imaginary > 0 ? "+" : "")}{number.Imaginary}j");

    [GeneratedRegex(
        $@"\G(?:(?<imaginary>[-+]?{Unsigned})j|(?<real>[-+]?{Unsigned})(?: *(?<imaginary>[-+]{Unsigned})j)?)")]
    private static partial Regex Number();
}
