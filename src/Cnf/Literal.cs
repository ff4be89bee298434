namespace CliffordCnf.Cnf;

/// <summary>A variable or its negation, numbered as in DIMACS, or one of the two constants.</summary>
/// <remarks><see cref="Formula"/> folds the constants away, so no solver ever meets one.</remarks>
internal readonly record struct Literal(int Code)
{
    public static Literal True => new(int.MaxValue);

    public static Literal False => new(-int.MaxValue);

    public int Variable => Math.Abs(Code);

    public bool IsConstant => Variable == int.MaxValue;

    public static Literal Constant(bool value) => value ? True : False;

    public static Literal operator !(Literal literal) => new(-literal.Code);

    /// <summary>The literal, negated if <paramref name="negate"/> is set.</summary>
    public static Literal operator ^(Literal literal, bool negate) => negate ? !literal : literal;

    public override string ToString() => IsConstant ? (Code > 0 ? "true" : "false") : $"{Code}";
}
