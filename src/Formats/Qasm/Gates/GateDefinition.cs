using System.Runtime.InteropServices;

namespace CliffordCnf.Stabilizer.Formats.Qasm.Gates;

/// <summary>A named gate, built in or from the file. It remembers its values, so nested use costs no more.</summary>
internal sealed class GateDefinition(string name, int parameters, int arity, Func<double[], GateValue> evaluate)
{
    private const int MostRemembered = 4096;

    private Dictionary<string, GateValue>? values;
    private GateValue? only;

    public string Name { get; } = name;

    public int Parameters => parameters;

    public int Arity => arity;

    /// <summary>Whether the file defines it.</summary>
    public bool IsOwn { get; init; }

    /// <summary>How many definitions stand inside each other in it.</summary>
    public int Depth { get; init; }

    /// <summary>The calls in the file's definition, each with its operands; null if it has none.</summary>
    public IReadOnlyList<(GateCall Call, int[] Wires)>? Body { get; init; }

    public bool HoldsBarrier { get; init; }

    /// <summary>Whether it only waits or orders, as a barrier does, though it is written as a gate.</summary>
    public bool IsBarrier { get; init; }

    /// <summary>Its name in output, which differs if the file's definition would clash with a standard one.</summary>
    public string WrittenName { get; set; } = name;

    public GateValue With(double[] angles)
    {
        if (parameters == 0)
            return only ??= evaluate(angles);
        string key = new(MemoryMarshal.Cast<double, char>(angles.AsSpan()));
        values ??= [];
        if (values.TryGetValue(key, out GateValue? value))
            return value;
        // A remembered value may hold a matrix, which grows fourfold with each operand.
        if (values.Count >= (arity > 3 ? MostRemembered / 64 : MostRemembered))
            values.Clear();
        return values[key] = evaluate(angles);
    }
}
