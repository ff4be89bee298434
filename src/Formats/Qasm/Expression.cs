namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Arithmetic in postfix order, so that a long sum takes no recursion to work out.</summary>
internal sealed class Expression
{
    private readonly List<Term> terms = [];

    /// <summary>False if the value depends on something that is known only at run time.</summary>
    public bool IsKnown { get; set; } = true;

    /// <summary>Whether OpenQASM 3 gives it an integer type.</summary>
    public bool IsInteger { get; set; }

    public int Length => terms.Count;

    public void Push(double constant) => terms.Add(new Term(constant));

    public void PushParameter(int index) => terms.Add(new Term(Parameter: index));

    public void Apply(Func<double, double> function) => terms.Add(new Term(Unary: function));

    public void Apply(Func<double, double, double> function) => terms.Add(new Term(Binary: function));

    public double Evaluate(ReadOnlySpan<double> parameters)
    {
        Span<double> stack = terms.Count <= 16 ? stackalloc double[16] : new double[terms.Count];
        int top = -1;
        foreach (Term term in terms)
        {
            if (term.Unary is not null)
            {
                stack[top] = term.Unary(stack[top]);
            }
            else if (term.Binary is not null)
            {
                top--;
                stack[top] = term.Binary(stack[top], stack[top + 1]);
            }
            else
            {
                stack[++top] = term.Parameter >= 0 ? parameters[term.Parameter] : term.Constant;
            }
        }
        return stack[0];
    }

    private sealed record Term(
        double Constant = 0,
        int Parameter = -1,
        Func<double, double>? Unary = null,
        Func<double, double, double>? Binary = null);
}
