using System.Globalization;
using System.Numerics;

namespace CliffordCnf.Stabilizer;

/// <summary>An angle: a multiple of π, plus any other number, plus a factor times each of some parameters.</summary>
/// <remarks>The multiple of π is held apart, so that sums of π/4 or π/3 are never rounded.</remarks>
internal readonly struct Angle : IEquatable<Angle>
{
    /// <summary>What sums of doubles may be off by. An angle so near to a quarter turn is one.</summary>
    public const double Noise = 1e-12;

    public const double Largest = 4e6;

    // π is cut into so many parts that each usual fraction of it is a short binary fraction of one.
    private const int PartsOfPi = 315, FractionBits = 20;

    private readonly double parts, rest;
    private readonly (string Name, double Factor)[]? terms;

    private Angle(double parts, double rest, (string, double)[]? terms) =>
        (this.parts, this.rest, this.terms) = (parts, rest, terms is [] ? null : terms);

    /// <summary>The angle where every parameter is 0.</summary>
    public double Radians => parts / PartsOfPi * Math.PI + rest;

    /// <summary>The parameters in the order of their names. No factor is 0.</summary>
    public ReadOnlySpan<(string Name, double Factor)> Terms => terms;

    public bool IsNumber => terms is null;

    /// <summary>Whether it is small enough that a sum with it keeps nine decimals of the other angle.</summary>
    public bool CanBeAdded =>
        Math.Abs(Radians) <= Largest && Array.TrueForAll(terms ?? [], term => Math.Abs(term.Factor) <= Largest);

    /// <summary>
    /// The number of quarter turns, from 0 to 3, if it is a whole one and so a Clifford; otherwise null.
    /// </summary>
    public int? QuarterTurns => Multiple(Math.PI / 2, Noise) is { } turns ? (int)(turns & 3) : null;

    /// <summary>Takes a number for a simple fraction of π if it is one to the last digits of a double.</summary>
    public static Angle Of(double radians)
    {
        double parts = radians / Math.PI * PartsOfPi;
        if (parts == 0 || !double.IsFinite(parts))
            return new(0, radians, null);
        int shift = FractionBits - Math.ILogB(parts);
        double rounded = Math.ScaleB(Math.Round(Math.ScaleB(parts, shift)), -shift);
        return shift is > 0 and < 80 && Math.Abs(rounded - parts) <= 1e-15 * Math.Abs(parts)
            ? new(rounded, 0, null)
            : new(0, radians, null);
    }

    public static Angle OfParameter(string name) => new(0, 0, [(name, 1)]);

    public static Angle operator -(Angle angle) => angle * -1;

    public static Angle operator -(Angle first, Angle second) => first + -second;

    public static Angle operator +(Angle first, Angle second) => new(
        first.parts + second.parts, first.rest + second.rest, first.terms is null || second.terms is null
            ? first.terms ?? second.terms
            : [.. first.terms.Concat(second.terms).GroupBy(term => term.Name)
                .Where(same => Math.Abs(same.Sum(term => term.Factor)) > Noise * Math.Abs(same.First().Factor))
                .Select(same => (same.Key, same.Sum(term => term.Factor)))
                .OrderBy(term => term.Key, StringComparer.Ordinal)]);

    public static Angle operator *(Angle angle, double factor)
    {
        (string, double)[]? terms = factor == 0 ? null : angle.terms is null ? null
            : Array.ConvertAll(angle.terms, term => (term.Name, term.Factor * factor));
        Angle scaled = double.IsPow2(Math.Abs(factor)) ? new(angle.parts * factor, angle.rest * factor, null)
            : Of(angle.Radians * factor);
        return new(scaled.parts, scaled.rest, terms);
    }

    public static Angle operator *(double factor, Angle angle) => angle * factor;

    public static bool operator ==(Angle first, Angle second) => first.Equals(second);

    public static bool operator !=(Angle first, Angle second) => !first.Equals(second);

    /// <summary>
    /// How many of some unit it is, if that is a whole number to within so many radians; otherwise null.
    /// </summary>
    public long? Multiple(double unit, double tolerance)
    {
        double count = Math.Round(Radians / unit);
        return IsNumber && Math.Abs(count) < 1e6
            && Math.Abs((parts / PartsOfPi - count * (unit / Math.PI)) * Math.PI + rest) <= tolerance
                ? (long)count
                : null;
    }

    /// <summary>The same rotation up to its global phase, with the multiple of π above −π and at most π.</summary>
    public Angle Reduced() =>
        new(parts - 2 * PartsOfPi * Math.Ceiling((parts - PartsOfPi) / (2 * PartsOfPi)), rest, terms);

    public bool Equals(Angle other) => parts == other.parts && rest == other.rest && Terms.SequenceEqual(other.Terms);

    public override bool Equals(object? obj) => obj is Angle other && Equals(other);

    public override int GetHashCode() => HashCode.Combine(parts, rest);

    /// <summary>An expression that both versions of OpenQASM read, such as <c>2*theta-3*pi/4+0.1</c>.</summary>
    public override string ToString()
    {
        string text = "";
        foreach ((string name, double factor) in Terms)
            text += Signed(factor, Math.Abs(factor) == 1 ? name : $"{Number(factor)}*{name}");
        if (parts != 0)
            text += Signed(parts, FractionOfPi());
        if (rest != 0 || text == "")
            text += Signed(rest, Number(rest));
        return text.TrimStart('+');

        static string Signed(double sign, string size) => (sign < 0 ? "-" : "+") + size;
    }

    // OpenQASM 2 wants a point in a number with an exponent.
    private static string Number(double value) =>
        Math.Abs(value).ToString("R", CultureInfo.InvariantCulture) is var text
        && text.Contains('E') ? text.Replace("E", text.Contains('.') ? "e" : ".0e") : text;

    private string FractionOfPi()
    {
        (double above, double below) = (Math.Abs(parts), PartsOfPi);
        while (!double.IsInteger(above))
            (above, below) = (2 * above, 2 * below);
        double common = (double)BigInteger.GreatestCommonDivisor(new BigInteger(above), new BigInteger(below));
        return (above == common ? "pi" : $"{Number(above / common)}*pi")
            + (below == common ? "" : $"/{Number(below / common)}");
    }
}
