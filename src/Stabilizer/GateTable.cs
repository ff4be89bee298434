namespace CliffordCnf.Stabilizer;

/// <summary>Every gate that the product knows: all 24 one-qubit Cliffords, and the named two-qubit ones.</summary>
internal static class GateTable
{
    // Name | Stim's names | the images of X and Z on the first operand, then on the second.
    private static readonly string[] Rows =
    [
        "id|I|+X +Z",
        "x|X|+X -Z",
        "y|Y|-X -Z",
        "z|Z|-X +Z",
        "h|H H_XZ|+Z +X",
        "s|S SQRT_Z|+Y +Z",
        "sdg|S_DAG SQRT_Z_DAG|-Y +Z",
        "sx|SQRT_X|+X -Y",
        "sxdg|SQRT_X_DAG|+X +Y",
        "sqrt_y|SQRT_Y|-Z +X",
        "sqrt_y_dag|SQRT_Y_DAG|+Z -X",
        "h_xy|H_XY|+Y -Z",
        "h_yz|H_YZ|-X +Y",
        "h_nxy|H_NXY|-Y -Z",
        "h_nxz|H_NXZ|-Z -X",
        "h_nyz|H_NYZ|-X -Y",
        "c_xyz|C_XYZ|+Y +X",
        "c_nxyz|C_NXYZ|-Y -X",
        "c_xnyz|C_XNYZ|-Y +X",
        "c_xynz|C_XYNZ|+Y -X",
        "c_zyx|C_ZYX|+Z +Y",
        "c_nzyx|C_NZYX|-Z -Y",
        "c_znyx|C_ZNYX|+Z -Y",
        "c_zynx|C_ZYNX|-Z +Y",
        "cx|CX CNOT ZCX|+XX +ZI +IX +ZZ",
        "cy|CY ZCY|+XY +ZI +ZX +ZZ",
        "cz|CZ ZCZ|+XZ +ZI +ZX +IZ",
        "swap|SWAP|+IX +IZ +XI +ZI",
        "iswap|ISWAP|+ZY +IZ +YZ +ZI",
        "dcx|SWAPCX|+IX +ZZ +XX +ZI",
        "ecr||-YX -ZI +IX +ZY",
        "czswap|CZSWAP SWAPCZ|+ZX +IZ +XZ +ZI",
        "cxswap|CXSWAP|+XX +IZ +XI +ZZ",
        "iswap_dag|ISWAP_DAG|-ZY +IZ -YZ +ZI",
        "xcx|XCX|+XI +ZX +IX +XZ",
        "xcy|XCY|+XI +ZY +XX +XZ",
        "xcz|XCZ|+XI +ZZ +XX +IZ",
        "ycx|YCX|+XX +ZX +IX +YZ",
        "ycy|YCY|+XY +ZY +YX +YZ",
        "ycz|YCZ|+XZ +ZZ +YX +IZ",
        "sqrt_xx|SQRT_XX|+XI -YX +IX -XY",
        "sqrt_xx_dag|SQRT_XX_DAG|+XI +YX +IX +XY",
        "sqrt_yy|SQRT_YY|-ZY +XY -YZ +YX",
        "sqrt_yy_dag|SQRT_YY_DAG|+ZY -XY +YZ -YX",
        "sqrt_zz|SQRT_ZZ|+YZ +ZI +ZY +IZ",
        "sqrt_zz_dag|SQRT_ZZ_DAG|-YZ +ZI -ZY +IZ",
    ];

    private static readonly Dictionary<string, Gate> ByName = [];
    private static readonly Gate[] ByImages = new Gate[64];

    public static IReadOnlyList<Gate> All { get; } = Load();

    /// <summary>The 24 signed one-qubit Cliffords, the identity first.</summary>
    public static IReadOnlyList<Gate> OneQubit { get; } = [.. All.Take(24)];

    public static Gate Id { get; } = ByName["id"];

    public static Gate X { get; } = ByName["x"];

    public static Gate Y { get; } = ByName["y"];

    public static Gate Z { get; } = ByName["z"];

    public static Gate H { get; } = ByName["h"];

    public static Gate S { get; } = ByName["s"];

    public static Gate Sdg { get; } = ByName["sdg"];

    public static Gate Sx { get; } = ByName["sx"];

    public static Gate Sxdg { get; } = ByName["sxdg"];

    public static Gate Cx { get; } = ByName["cx"];

    public static Gate Cz { get; } = ByName["cz"];

    public static Gate Swap { get; } = ByName["swap"];

    public static Gate CzSwap { get; } = ByName["czswap"];

    /// <summary>The gate with this <see cref="Gate.Name"/>, or null.</summary>
    public static Gate? Find(string name) => ByName.GetValueOrDefault(name);

    /// <summary>The one-qubit gate with these images of X and Z, which must be two different letters.</summary>
    public static Gate OneQubitWith(Letter x, bool xNegative, Letter z, bool zNegative) =>
        ByImages[Key((int)x, xNegative, (int)z, zNegative)];

    /// <summary>The gate that applies this Pauli.</summary>
    public static Gate PauliGate(Letter letter) => letter switch
    {
        Letter.X => X,
        Letter.Y => Y,
        Letter.Z => Z,
        _ => Id,
    };

    /// <summary>The rotation about a letter by so many quarter turns.</summary>
    public static Gate QuarterTurns(Letter axis, int turns) => (turns & 3) switch
    {
        0 => Id,
        2 => PauliGate(axis),
        3 => QuarterTurns(axis, 1).Inverse,
        _ => axis == Letter.Z ? S : axis == Letter.X ? Sx : ByName["sqrt_y"],
    };

    private static int Key(int x, bool xNegative, int z, bool zNegative) =>
        x | z << 2 | (xNegative ? 16 : 0) | (zNegative ? 32 : 0);

    private static Gate[] Load()
    {
        var gates = new Gate[Rows.Length];
        for (int index = 0; index < gates.Length; index++)
        {
            Gate gate = gates[index] = new Gate(index, Rows[index]);
            ByName.Add(gate.Name, gate);
            if (gate.Arity == 1)
                ByImages[Key(gate.Image(1), gate.Negates(1), gate.Image(2), gate.Negates(2))] = gate;
        }
        return gates;
    }
}
