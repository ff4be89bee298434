using System.Globalization;
using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Codes;

/// <summary>
/// Bivariate bicycle codes: Hx = [A | B] and Hz = [Bᵀ | Aᵀ], where A and B are polynomials in two cyclic shifts, x of
/// order l and y of order m. In each half, the qubit of xⁱyʲ is i·m + j.
/// </summary>
internal static partial class BicycleCodes
{
    public static CodeChecks Of(int l, int m, (int X, int Y)[] a, (int X, int Y)[] b)
    {
        return new CodeChecks(2 * l * m, Checks(a, b, 1), Checks(b, a, -1));

        IEnumerable<IEnumerable<int>> Checks((int X, int Y)[] left, (int X, int Y)[] right, int sign) =>
            Enumerable.Range(0, l * m).Select(row => left.Select(term => Shifted(row, term, sign))
                .Concat(right.Select(term => l * m + Shifted(row, term, sign))));

        int Shifted(int row, (int X, int Y) term, int sign) =>
            (row / m + sign * term.X % l + l) % l * m + (row % m + sign * term.Y % m + m) % m;
    }

    /// <summary>The powers in each term of a polynomial such as <c>1 + x^3 + x*y^2</c>.</summary>
    /// <exception cref="InputException">It is no sum of products of x and y.</exception>
    public static (int X, int Y)[] Terms(string polynomial) =>
    [
        .. polynomial.Replace(" ", "").Replace("**", "^").Split('+').Select(term =>
            Term().Match(term) is { Success: true, Groups: var groups }
                ? (Power(groups["x"]), Power(groups["y"]))
                : throw new InputException($"{UserText.Quote(term)} in {UserText.Quote(polynomial)} is no term; "
                    + "write a sum of products of x and y, as in 1+x^3+x*y^2")),
    ];

    private static int Power(Group factors) => (int)Math.Clamp(factors.Captures.Sum(factor =>
        factor.Length == 0 ? 1 : long.Parse(factor.Value.TrimStart('^'), CultureInfo.InvariantCulture)), -1e9, 1e9);

    [GeneratedRegex(
        @"^(?:1|(?:(?:x(?<x>\^-?[0-9]{1,6}|[0-9]{0,6})|y(?<y>\^-?[0-9]{1,6}|[0-9]{0,6}))(?:\*(?=.))?){1,100})$")]
    private static partial Regex Term();
}
