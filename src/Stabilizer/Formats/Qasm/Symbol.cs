namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>A declared name.</summary>
internal sealed class Symbol(SymbolKind kind)
{
    public SymbolKind Kind => kind;

    /// <summary>The flat indices of a register or an alias.</summary>
    public Selection Elements { get; init; }

    /// <summary>A number's value, for as long as no statement can have changed it.</summary>
    public double? Value { get; set; }

    public bool IsInteger { get; init; }

    /// <summary>Whether a subroutine acts on qubits that are not passed to it.</summary>
    public bool ReachesAllQubits { get; init; }

    public Subroutine? Body { get; init; }

    /// <summary>A classical name, with its value as its type holds it. One that overflows is left unknown.</summary>
    public static Symbol Number(double? value, string type, long? width, bool constant = false)
    {
        double points = Math.Pow(2, Math.Min(width ?? 53, 53)), turns = (value ?? 0) / Math.Tau;
        return new Symbol(constant ? SymbolKind.Constant : SymbolKind.Variable)
        {
            IsInteger = type is "int" or "uint",
            Value = value is not { } known ? null : type switch
            {
                "int" => Math.Abs(known) < points / 2 ? Math.Truncate(known) : null,
                "uint" => known >= 0 && known < points ? Math.Truncate(known) : null,
                // An angle is one of 2^width points on the circle.
                "angle" => Math.Round((turns - Math.Floor(turns)) * points) % points / points * Math.Tau,
                _ => known,
            },
        };
    }
}
