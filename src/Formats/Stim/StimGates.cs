using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Stim;

/// <summary>Stim's instructions, by their names in upper case.</summary>
internal static class StimGates
{
    private static readonly Dictionary<string, Gate> Unitary = Load();

    public static bool IsName(string name) =>
        name is "REPEAT" or "SPP" or "SPP_DAG" or "II" || Unitary.ContainsKey(name) || KindOf(name) is not null;

    public static Gate? Find(string name) => Unitary.GetValueOrDefault(name);

    /// <summary>What an instruction is, if it is no unitary gate.</summary>
    public static KeptKind? KindOf(string name) => name switch
    {
        "TICK" or "QUBIT_COORDS" or "SHIFT_COORDS" or "DETECTOR" or "OBSERVABLE_INCLUDE" or "MPAD" =>
            KeptKind.Annotation,
        "R" or "RZ" or "RX" or "RY" => KeptKind.Reset,
        "M" or "MZ" or "MX" or "MY" or "MR" or "MRZ" or "MRX" or "MRY" or "MXX" or "MYY" or "MZZ" or "MPP"
            => KeptKind.Measurement,
        "X_ERROR" or "Y_ERROR" or "Z_ERROR" or "I_ERROR" or "II_ERROR" or "DEPOLARIZE1" or "DEPOLARIZE2"
            or "PAULI_CHANNEL_1" or "PAULI_CHANNEL_2" or "HERALDED_ERASE" or "HERALDED_PAULI_CHANNEL_1"
            or "E" or "CORRELATED_ERROR" or "ELSE_CORRELATED_ERROR" => KeptKind.Noise,
        _ => null,
    };

    public static bool TakesPairs(string name) => Find(name)?.Arity == 2
        || name is "II" or "MXX" or "MYY" or "MZZ" or "II_ERROR" or "DEPOLARIZE2" or "PAULI_CHANNEL_2";

    public static bool TakesProducts(string name) => name is "SPP" or "SPP_DAG" or "MPP";

    /// <summary>Whether a target has the form that the instruction wants.</summary>
    public static bool Accepts(string name, StimTarget target) => name switch
    {
        "TICK" or "SHIFT_COORDS" => false,
        "DETECTOR" => target.IsBit,
        "OBSERVABLE_INCLUDE" => target.IsBit || target.Letter != Letter.I,
        "SPP" or "SPP_DAG" or "MPP" or "E" or "CORRELATED_ERROR" or "ELSE_CORRELATED_ERROR" =>
            target.Letter != Letter.I,
        _ when target.IsBit => name is "CX" or "CNOT" or "ZCX" or "CY" or "ZCY" or "CZ" or "ZCZ" or "XCZ" or "YCZ",
        _ => target.Letter == Letter.I && !target.Joined && (!target.Inverted || KindOf(name) == KeptKind.Measurement),
    };

    /// <summary>The Pauli of a measurement or a reset whose targets name none.</summary>
    public static Letter BasisOf(string name) => name[^1] switch { 'X' => Letter.X, 'Y' => Letter.Y, _ => Letter.Z };

    /// <summary>The signed products that a measurement or <c>SPP</c> has for its targets.</summary>
    public static IEnumerable<PauliProduct> Products(string name, IReadOnlyList<StimTarget> targets)
    {
        for (int index = 0; index < targets.Count;)
        {
            var product = new PauliProduct();
            do
            {
                (int qubit, Letter letter, bool inverted, _, _) = targets[index];
                product.Multiply(qubit, letter == Letter.I ? BasisOf(name) : letter, inverted);
            }
            while (++index < targets.Count && (targets[index].Joined || TakesPairs(name) && index % 2 == 1));
            yield return product;
        }
    }

    /// <summary>Gates that multiply the −1 eigenspace of a product by i, or by −i if it is negated.</summary>
    public static IEnumerable<Operation> ProductPhase(IReadOnlyList<(int Qubit, Letter Letter)> product, bool negated)
    {
        if (product.Count == 0)
            return [];
        int root = product[0].Qubit;
        List<Operation> gather = [.. product.Where(factor => factor.Letter != Letter.Z)
            .Select(factor => new Operation(factor.Letter == Letter.X ? GateTable.H : GateTable.Sx, factor.Qubit))];
        gather.AddRange(product.Skip(1).Select(factor => new Operation(GateTable.Cx, factor.Qubit, root)));
        return [.. gather, new Operation(negated ? GateTable.Sdg : GateTable.S, root),
            .. Enumerable.Reverse(gather).Select(operation => operation.Inverse)];
    }

    private static Dictionary<string, Gate> Load()
    {
        var gates = new Dictionary<string, Gate>();
        foreach (Gate gate in GateTable.All)
            foreach (string name in gate.StimNames)
                gates.Add(name, gate);
        return gates;
    }
}
