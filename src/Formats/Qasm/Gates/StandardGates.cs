using System.Numerics;

namespace CliffordCnf.Stabilizer.Formats.Qasm.Gates;

/// <summary>
/// The gates that need no definition: those of the standard includes, and those that Qiskit, Braket and
/// Quantinuum add. Global phases, which show under <c>ctrl</c> and <c>pow</c>, are Qiskit's, or else the maker's.
/// </summary>
internal static class StandardGates
{
    private const double Quarter = Math.PI / 2;

    public static GateDefinition? Find(string name) => name switch
    {
        "id" or "x" or "y" or "z" or "h" or "s" or "sdg" or "sx" or "sxdg" or "cx" or "cy" or "cz" or "swap" or "iswap"
            or "dcx" or "ecr" => OfTable(name, name),
        "CX" or "cnot" => OfTable(name, "cx"),
        "i" or "iden" => OfTable(name, "id"),
        "sinv" or "si" => OfTable(name, "sdg"),
        "v" => OfTable(name, "sx"),
        "vi" => OfTable(name, "sxdg"),
        "rccx" => Opaque(name, 0, 3),
        "rc3x" => Opaque(name, 0, 4),
        "Rxxyyzz_zphase" => Opaque(name, 5, 2),
        "sleep" => Opaque(name, 1, 1, isBarrier: true),
        [_, _, _, _, _, .. var size] when name[..5] is "order" or "group" && int.TryParse(size, out int qubits)
            && qubits is >= 2 and <= 20 => Opaque(name, 0, qubits, isBarrier: true),
        _ => ByMatrix(name) is var (parameters, arity, matrix)
            ? new GateDefinition(name, parameters, arity, angles => new GateValue(matrix(angles), angles))
            {
                // It is the delay of qelib1.inc.
                IsBarrier = name == "u0",
                HoldsBarrier = name == "u0",
            }
            : null,
    };

    private static GateDefinition Opaque(string name, int parameters, int arity, bool isBarrier = false) =>
        new(name, parameters, arity, _ => GateValue.Opaque(arity)) { IsBarrier = isBarrier };

    private static GateDefinition OfTable(string name, string tableName)
    {
        Gate gate = GateTable.Find(tableName)!;
        return new GateDefinition(name, 0, gate.Arity,
            _ => new GateValue(gate.Arity, [new Operation(gate, 0, gate.Arity == 2 ? 1 : -1)], () => Fixed(tableName)));
    }

    private static (int Parameters, int Arity, Func<double[], Matrix> Matrix)? ByMatrix(string name) => name switch
    {
        "gphase" => (1, 0, a => new Matrix(0, [Matrix.Phase(a[0])])),
        "U" or "u" or "u3" => (3, 1, a => U(a[0], a[1], a[2])),
        "u2" => (2, 1, a => U(Quarter, a[0], a[1])),
        "p" or "u1" or "phase" or "phaseshift" => (1, 1, a => U(0, 0, a[0])),
        "u0" => (1, 1, _ => Fixed("id")),
        "r" or "U1q" or "prx" => (2, 1, a => U(a[0], a[1] - Quarter, Quarter - a[1])),
        "gpi" => (1, 1, a => U(Math.PI, a[0] - Quarter, Quarter - a[0], Quarter)),
        "gpi2" => (1, 1, a => U(Quarter, a[0] - Quarter, Quarter - a[0])),
        "rx" or "ry" or "rz" or "Rz" or "rxx" or "ryy" or "rzz" or "rzx" or "RZZ"
            => (1, name.Length - 1, a => Rotation(name[1..].ToLowerInvariant(), a[0])),
        "ZZ" => (0, 2, _ => Rotation("zz", Quarter)),
        "xx" or "yy" or "zz" => (1, 2, a => Rotation(name, a[0])),
        "xy" => (1, 2, a => Canonical(-a[0] / 2, -a[0] / 2, 0)),
        "Rxxyyzz" => (3, 2, a => Canonical(a[0], a[1], a[2])),
        "ms" => (3, 2, a => Phases(0, -a[0], -a[1], -a[0] - a[1]).Then(Rotation("xx", a[2]))
            .Then(Phases(0, a[0], a[1], a[0] + a[1]))),
        "pswap" => (1, 2, a => Fixed("swap").Then(Phases(0, a[0], a[0], 0))),
        "t" or "tdg" or "ti" => (0, 1, _ => U(0, 0, name == "t" ? Quarter / 2 : -Quarter / 2)),
        "cp" or "cu1" or "cphase" or "cphaseshift" => (1, 2, a => Phases(0, 0, 0, a[0])),
        "cphaseshift00" => (1, 2, a => Phases(a[0], 0, 0, 0)),
        "cphaseshift10" => (1, 2, a => Phases(0, a[0], 0, 0)),
        "cphaseshift01" => (1, 2, a => Phases(0, 0, a[0], 0)),
        "crx" or "cry" or "crz" => (1, 2, a => Under(1, Rotation(name[2..], a[0]))),
        "cu3" => (3, 2, a => Under(1, U(a[0], a[1], a[2]))),
        "cu" => (4, 2, a => Under(1, U(a[0], a[1], a[2], a[3]))),
        "ch" or "cs" or "csdg" or "csx" => (0, 2, _ => Under(1, Fixed(name[1..]))),
        "cv" => (0, 2, _ => Under(1, Fixed("sx"))),
        "ccx" or "ccnot" or "ccz" => (0, 3, _ => Under(2, Fixed(name == "ccz" ? "z" : "x"))),
        "cswap" => (0, 3, _ => Under(1, Fixed("swap"))),
        "c3x" => (0, 4, _ => Under(3, Fixed("x"))),
        "c3sqrtx" => (0, 4, _ => Under(3, Fixed("sx"))),
        "c4x" => (0, 5, _ => Under(4, Fixed("x"))),
        _ => null,
    };

    private static Matrix Fixed(string name) => name switch
    {
        "id" => Matrix.Identity(1),
        "x" or "y" or "z" => PauliMatrix(name),
        "h" => U(Quarter, 0, Math.PI),
        "s" => U(0, 0, Quarter),
        "sx" => U(Quarter, -Quarter, Quarter, Quarter / 2),
        "sdg" or "sxdg" => Fixed(name[..^2]).Adjoint(),
        "cx" or "cy" or "cz" => Under(1, Fixed(name[1..])),
        "dcx" => Fixed("cx").Then(Fixed("cx"), [1, 0]),
        "swap" => Fixed("dcx").Then(Fixed("cx")),
        "iswap" => Canonical(-Quarter, -Quarter, 0),
        _ => Rotation("zx", Quarter).Then(Fixed("x"), [0]),
    };

    private static Matrix Canonical(double xx, double yy, double zz) =>
        Rotation("xx", xx).Then(Rotation("yy", yy)).Then(Rotation("zz", zz));

    // A phase for each state of two operands: neither is 1, the first, the second, both.
    private static Matrix Phases(params double[] angles) =>
        Matrix.Of(2, (row, column) => row == column ? Matrix.Phase(angles[row]) : 0);

    private static Matrix Under(int controls, Matrix gate) => gate.Controlled(controls, (1 << controls) - 1);

    private static Matrix U(double theta, double phi, double lambda, double phase = 0)
    {
        (double sin, double cos) = Math.SinCos(theta / 2);
        Complex global = Matrix.Phase(phase), left = Matrix.Phase(phi), right = Matrix.Phase(lambda);
        return new Matrix(1, [global * cos, -global * right * sin, global * left * sin, global * left * right * cos]);
    }

    private static Matrix Rotation(string axis, double angle)
    {
        Matrix pauli = PauliMatrix(axis);
        (double sin, double cos) = Math.SinCos(angle / 2);
        return Matrix.Of(axis.Length, (row, column) =>
            (row == column ? cos : 0) + new Complex(0, -sin) * pauli[row, column]);
    }

    private static Matrix PauliMatrix(string letters)
    {
        Pauli pauli = Pauli.Parse(letters.ToUpperInvariant());
        int x = (int)pauli.X[0], z = (int)pauli.Z[0];
        return Matrix.Of(letters.Length, (row, column) => row == (column ^ x) ? Matrix.PauliEntry(x, z, column) : 0);
    }
}
