namespace CliffordCnf.Stabilizer.Formats.Qasm.Gates;

/// <summary>What stands before a gate's operands: modifiers, name and angles.</summary>
/// <param name="Modifiers">The outermost first. Each has an exponent, or else a number of controls.</param>
/// <param name="Gate">The gate that the name stood for at this point of the file.</param>
/// <param name="Angles">Its arguments.</param>
internal sealed record GateCall(
    IReadOnlyList<(Expression? Exponent, int Controls, bool Negative)> Modifiers,
    GateDefinition Gate,
    IReadOnlyList<Expression> Angles)
{
    public long Arity => Gate.Arity + (Modifiers.Count == 0 ? 0 : Modifiers.Sum(modifier => (long)modifier.Controls));

    public bool IsKnown => Angles.All(angle => angle.IsKnown)
        && (Modifiers.Count == 0 || Modifiers.All(modifier => modifier.Exponent?.IsKnown != false));

    /// <summary>The gate's value, given the parameters of the definition in which the call stands.</summary>
    public GateValue Evaluate(GateAlgebra algebra, double[] parameters)
    {
        double[] angles = new double[Angles.Count];
        for (int index = 0; index < angles.Length; index++)
            angles[index] = Number(Angles[index], algebra, parameters);
        GateValue value = Gate.With(angles);
        for (int index = Modifiers.Count - 1; index >= 0; index--)
        {
            (Expression? exponent, int controls, bool negative) = Modifiers[index];
            value = exponent is null
                ? algebra.Controlled(value, controls, negative)
                : algebra.Power(value, Number(exponent, algebra, parameters));
        }
        return value;
    }

    /// <summary>
    /// What commutes with the gate whatever its unknown angles are. Two unrelated draws of them must agree.
    /// </summary>
    public Letter[]? AxesForAnyAngles()
    {
        if (Gate.IsOwn || Modifiers.Count > 0)
            return null;
        Letter[] Draw(int seed) => Gate.With([.. Angles.Select((_, index) => Math.Sqrt(seed + 3 * index))]).Axes;
        return [.. Draw(2).Zip(Draw(7), (first, second) => first == second ? first : Letter.I)];
    }

    private double Number(Expression expression, GateAlgebra algebra, double[] parameters)
    {
        algebra.Spend(1 + expression.Length / 8);
        double value = expression.Evaluate(parameters);
        return double.IsFinite(value)
            ? value
            : throw algebra.Error($"an argument of '{Gate.Name}' is not a finite number");
    }
}
