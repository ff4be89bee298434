namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Arithmetic in postfix order, so that a long sum takes no recursion to work out.</summary>
internal sealed class Expression
{
    private readonly List<Step> steps = [];

    /// <summary>False if the value depends on something that is known only at run time.</summary>
    public bool IsKnown { get; set; } = true;

    /// <summary>Whether OpenQASM 3 gives it an integer type.</summary>
    public bool IsInteger { get; set; }

    public int Length => steps.Count;

    public void Push(double constant) => steps.Add(new Step(constant));

    public void PushParameter(int index) => steps.Add(new Step(Parameter: index));

    public void Apply(Func<double, double> function) => steps.Add(new Step(Unary: function));

    public void Apply(Func<double, double, double> function) => steps.Add(new Step(Binary: function));

    public double Evaluate(ReadOnlySpan<double> parameters)
    {
        Span<double> stack = steps.Count <= 16 ? stackalloc double[16] : new double[steps.Count];
        int top = -1;
        foreach (Step step in steps)
        {
            if (step.Unary is not null)
            {
                stack[top] = step.Unary(stack[top]);
            }
            else if (step.Binary is not null)
            {
                top--;
                stack[top] = step.Binary(stack[top], stack[top + 1]);
            }
            else
            {
                stack[++top] = step.Parameter >= 0 ? parameters[step.Parameter] : step.Constant;
            }
        }
        return stack[0];
    }

    private sealed record Step(
        double Constant = 0,
        int Parameter = -1,
        Func<double, double>? Unary = null,
        Func<double, double, double>? Binary = null);
}
