namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>A declared name.</summary>
internal sealed class Symbol(SymbolKind kind)
{
    // Finer steps would drown in the rounding of doubles, and lie far below the tolerance for Clifford angles.
    private const int FinestAngle = 36;

    public SymbolKind Kind => kind;

    /// <summary>The flat indices of a register or an alias.</summary>
    public Selection Elements { get; init; }

    /// <summary>A number's value, for as long as no statement can have changed it.</summary>
    public double? Value { get; set; }

    public bool IsInteger { get; init; }

    /// <summary>Whether it is a <c>float</c>.</summary>
    public bool IsReal { get; init; }

    /// <summary>The bits of an <c>angle</c>, and 0 for any other type.</summary>
    public int AngleBits { get; init; }

    /// <summary>Whether a subroutine acts on qubits that are not passed to it.</summary>
    public bool ReachesAllQubits { get; init; }

    public Subroutine? Body { get; init; }

    /// <summary>A classical name, with its value as its type holds it. One that overflows is left unknown.</summary>
    public static Symbol Number(double? value, string type, long? width, bool constant = false)
    {
        double points = Math.Pow(2, Math.Min(width ?? 53, 53));
        int angleBits = type == "angle" ? (int)Math.Clamp(width ?? FinestAngle, 1, FinestAngle) : 0;
        return new Symbol(constant ? SymbolKind.Constant : SymbolKind.Variable)
        {
            IsInteger = type is "int" or "uint",
            IsReal = type == "float",
            AngleBits = angleBits,
            Value = value is not { } known ? null : type switch
            {
                "int" => Math.Abs(known) < points / 2 ? Math.Truncate(known) : null,
                "uint" => known >= 0 && known < points ? Math.Truncate(known) : null,
                "angle" => Wrapped(known, angleBits),
                _ => known,
            },
        };
    }

    /// <summary>The nearest of an angle's 2^bits points on the circle, or the one below it after a division.</summary>
    public static double Wrapped(double radians, int bits, bool roundsDown = false)
    {
        double points = Math.Pow(2, bits), turns = radians / Math.Tau, exact = (turns - Math.Floor(turns)) * points;
        return (roundsDown ? Math.Floor(exact + 1e-3) : Math.Round(exact)) % points / points * Math.Tau;
    }
}
