using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Qasm.Gates;

/// <summary>Builds gates from gates. It counts its work, since a short file can define a gate of any length.</summary>
internal sealed class GateAlgebra(Scope scope)
{
    private const int LongestUnrolled = 1000;
    private const int EntriesPerStep = 200;

    private long steps;

    /// <summary>The line of the statement that is being worked out.</summary>
    public int Line { get; set; }

    public InputException Error(string problem) => scope.Lexer.Source.Error(Line, problem);

    public void Spend(long work)
    {
        // What the text itself spells out is free, so only growth beyond it can reach the limit.
        if ((steps += work) > Limits.Gates + 4L * scope.Lexer.Current.End)
            throw Error(Limits.Passed(Limits.Gates, "steps to work out gate definitions"));
    }

    public GateValue Sequence(int arity, (GateValue Gate, int[] Wires)[] parts)
    {
        if (parts.Any(part => part.Gate.Gates is null))
            return new GateValue(arity, null, Product);
        Spend(parts.Sum(part => (long)part.Gate.Gates!.Length));
        Operation[] gates = [.. parts.SelectMany(part => part.Gate.Gates!, (part, gate) => gate.On(part.Wires))];
        bool shortens = gates.Length > Decomposition.Longest(arity) + LongestUnrolled + 20L * parts.Length;
        if (shortens)
            gates = Decomposition.Gates(new Circuit(arity, gates).ToTableau());
        return new GateValue(arity, gates, Product, parts.Sum(part => part.Gate.Error))
        {
            IsShortened = shortens || parts.Any(part => part.Gate.IsShortened),
        };

        Matrix? Product()
        {
            Matrix product = Matrix.Identity(arity);
            foreach ((GateValue gate, int[] wires) in parts)
            {
                if (gate.Matrix is null)
                    return null;
                Spend(4 + ((long)gate.Matrix.Size << 2 * arity) / EntriesPerStep);
                product = product.Then(gate.Matrix, wires);
            }
            return product;
        }
    }

    public GateValue Controlled(GateValue gate, int controls, bool negative)
    {
        int arity = gate.Arity + controls;
        return new GateValue(arity, null, () =>
        {
            Spend((8L << 2 * arity) / EntriesPerStep);
            return gate.Matrix?.Controlled(controls, negative ? 0 : (1 << controls) - 1);
        })
        {
            Controls = controls + gate.Controls,
        };
    }

    public GateValue Power(GateValue gate, double exponent)
    {
        if (Math.Abs(exponent) >= 1L << 53)
            throw Error("the exponent is above the limit of 2^53");
        Operation[]? gates = null;
        bool shortens = false;
        if (gate.Gates is { } body && double.IsInteger(exponent))
        {
            long times = (long)Math.Abs(exponent);
            if (exponent < 0)
                body = [.. new Circuit(gate.Arity, body).Inverse().Operations];
            // A power of one gate of the table is often one again, and never needs many.
            bool isSmall = gate.Arity is 1 or 2 && body.Length == 1 && times > 1;
            gates = Repetition.Of(body, times, Spend);
            if (isSmall)
                gates = Decomposition.Gates(new Circuit(gate.Arity, gates).ToTableau());
            shortens = !isSmall && body.Length > 0 && gates.Length / body.Length != times;
            Spend(body.Length);
        }
        return new GateValue(gate.Arity, gates, () =>
        {
            if (exponent == -1)
                return gate.Matrix?.Adjoint();
            Spend(10 + (20L << 3 * gate.Arity) / EntriesPerStep);
            return double.IsInteger(exponent) ? WholePower(gate.Matrix, (long)exponent) : gate.Matrix?.Power(exponent);
        }, gate.Error * Math.Abs(exponent))
        {
            IsShortened = shortens || gate.IsShortened,
            Controls = gate.Controls,
        };
    }

    private static Matrix? WholePower(Matrix? matrix, long exponent)
    {
        if (matrix is null)
            return null;
        Matrix power = Matrix.Identity(matrix.Qubits), square = exponent < 0 ? matrix.Adjoint() : matrix;
        for (long rest = Math.Abs(exponent); rest > 0; rest >>= 1, square = square.Then(square))
            if ((rest & 1) != 0)
                power = power.Then(square);
        return power;
    }
}
