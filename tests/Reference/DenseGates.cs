using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Reference;

/// <summary>Gates as matrices, from their textbook definitions. It takes only the names from the gate table.</summary>
internal static class DenseGates
{
    private const double Quarter = Math.PI / 2;

    private static readonly Dictionary<Gate, DenseMatrix> Table = GateTable.All.ToDictionary(gate => gate, gate =>
        Of(gate.Name));

    public static DenseMatrix Of(Gate gate) => Table[gate];

    /// <summary>A gate of the table, <c>t</c>, <c>tdg</c> or <c>ccx</c>. Operand k is qubit k.</summary>
    public static DenseMatrix Of(string name) => name switch
    {
        "id" => P("I"),
        "x" or "y" or "z" => P(name),
        "h" => Reflection("X", "Z"),
        "s" => Phase(Quarter),
        "t" => Phase(Quarter / 2),
        "sx" => Complex.FromPolarCoordinates(1, Quarter / 2) * Rotation("X", Quarter),
        "sdg" or "tdg" or "sxdg" => Of(name[..^2]).Adjoint(),
        [.., '_', 'd', 'a', 'g'] => Of(name[..^4]).Adjoint(),
        ['s', 'q', 'r', 't', '_', .. string axis] => Rotation(axis, Quarter),
        ['h', '_', 'n', char first, char second] => Reflection($"-{first}", $"{second}"),
        ['h', '_', char first, char second] => Reflection($"{first}", $"{second}"),
        ['c', '_', .. string axes] => Cycle(axes),
        "cx" or "cy" or "cz" => Of("z" + name),
        ['x' or 'y' or 'z', 'c', _] => 0.5 * (P("II") + P($"{name[0]}I") + P($"I{name[2]}") - P($"{name[0]}{name[2]}")),
        "swap" => 0.5 * (P("II") + P("XX") + P("YY") + P("ZZ")),
        "iswap" => 0.5 * (P("II") + P("ZZ") + Complex.ImaginaryOne * (P("XX") + P("YY"))),
        "czswap" or "cxswap" => Of("swap") * Of(name[..2]),
        "dcx" => Of("xcz") * Of("cx"),
        "ecr" => Reflection("XI", "-YX"),
        "ccx" => Controlled(Of("cx")),
        _ => throw new ArgumentException($"No matrix for '{name}'.", nameof(name)),
    };

    /// <summary>exp(−i angle P / 2).</summary>
    public static DenseMatrix Rotation(string pauli, double angle) =>
        Math.Cos(angle / 2) * P(new string('I', pauli.TrimStart('+', '-').Length))
        + new Complex(0, -Math.Sin(angle / 2)) * P(pauli);

    public static DenseMatrix Phase(double angle) => Complex.FromPolarCoordinates(1, angle / 2) * Rotation("Z", angle);

    /// <summary>The gate under a new first operand.</summary>
    public static DenseMatrix Controlled(DenseMatrix gate) => DenseMatrix.Of(2 * gate.Size, (row, column) =>
        (row & column & 1) == 1 ? gate[row >> 1, column >> 1] : row == column ? 1 : 0);

    private static DenseMatrix P(string pauli) => DenseMatrix.Of(pauli.ToUpperInvariant());

    private static DenseMatrix Reflection(string first, string second) => Math.Sqrt(0.5) * (P(first) + P(second));

    // With anticommuting A, B and C, (1 − AB − BC − CA) / 2 takes A to B, B to C and C to A. An n negates an axis.
    private static DenseMatrix Cycle(string axes)
    {
        DenseMatrix[] p = [.. axes.Index().Where(axis => axis.Item != 'n')
            .Select(axis => P((axis.Index > 0 && axes[axis.Index - 1] == 'n' ? "-" : "") + axis.Item))];
        return 0.5 * (P("I") - p[0] * p[1] - p[1] * p[2] - p[2] * p[0]);
    }
}
