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

    /// <summary>Pushes a variable with no known value. It is worked out as 1.</summary>
    /// <param name="name">Its name if it is a real number; null if its arithmetic is another.</param>
    public void PushUnknown(string? name) => terms.Add(new Term(1, Sign: name ?? ""));

    /// <param name="sign">The operator, if it is that of real numbers.</param>
    public void Apply(Func<double, double> function, string? sign = null) =>
        terms.Add(new Term(Unary: function, Sign: sign));

    /// <inheritdoc cref="Apply(Func{double, double}, string?)"/>
    public void Apply(Func<double, double, double> function, string? sign = null) =>
        terms.Add(new Term(Binary: function, Sign: sign));

    /// <summary>The value as a sum of multiples of the unknown variables; null if it is no such sum.</summary>
    public Angle? ToAngle(ReadOnlySpan<Angle> parameters)
    {
        // Numbers are worked out as the language does, and taken for multiples of π only at the end.
        var stack = new Stack<(double Number, Angle? Sum)>();
        foreach (Term term in terms)
        {
            if (term is { Unary: null, Binary: null })
            {
                Angle? given = term.Parameter >= 0 ? parameters[term.Parameter]
                    : term.Sign is { } name ? Angle.OfParameter(name) : null;
                stack.Push((given?.Radians ?? term.Constant, given is { IsNumber: false } ? given : null));
                if (term.Sign == "")
                    return null;
                continue;
            }
            (double right, Angle? second) = stack.Pop();
            (double left, Angle? first) = term.Binary is null ? (0, null) : stack.Pop();
            Angle? sum = (term.Sign, first, second) switch
            {
                (_, null, null) => null,
                ("+", _, _) => (first ?? Angle.Of(left)) + (second ?? Angle.Of(right)),
                ("-", _, _) => (first ?? Angle.Of(left)) - (second ?? Angle.Of(right)),
                ("*", null, _) => second * left,
                ("*" or "/", _, null) => first * (term.Sign == "*" ? right : 1 / right),
                _ => null,
            };
            double number = sum?.Radians ?? term.Unary?.Invoke(right) ?? term.Binary!(left, right);
            if (sum is null && (first ?? second) is not null || !double.IsFinite(number))
                return null;
            stack.Push((number, sum));
        }
        return stack.Peek().Sum ?? Angle.Of(stack.Peek().Number);
    }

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
        Func<double, double, double>? Binary = null,
        string? Sign = null);
}
