namespace CliffordCnf.Cnf;

/// <summary>A truth value for each variable. <c>values[v]</c> is variable v's; any beyond the array is false.</summary>
internal sealed class Model(bool[] values)
{
    public bool this[Literal literal] => literal.IsConstant
        ? literal == Literal.True
        : (literal.Variable < values.Length && values[literal.Variable]) == literal.Code > 0;
}
