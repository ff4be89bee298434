namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>The usual symbols of gates, by their names in OpenQASM and Stim.</summary>
internal static class GateMarks
{
    /// <summary>The marks of a gate. One without symbols of its own gets a box on each wire.</summary>
    /// <param name="name">Its name, in any case.</param>
    /// <param name="detail">What follows the name in a box: arguments in brackets, or a condition.</param>
    /// <param name="wires">Its operands.</param>
    public static Mark[] Of(string name, string detail, IReadOnlyList<int> wires)
    {
        string known = name.ToLowerInvariant();
        (int controls, string body) = (known, wires.Count) switch
        {
            ("cnot" or "zcx", 2) => (1, "x"),
            ("zcy" or "zcz", 2) => (1, known[2..]),
            ("cx" or "cy" or "cz" or "ch" or "cs" or "csx" or "cp" or "cphase" or "crx" or "cry" or "crz" or "cu"
                or "cu1" or "cu3", 2) or ("cswap", 3) => (1, known[1..]),
            ("ccx" or "ccz", 3) or ("c3x", 4) or ("c4x", 5) => (wires.Count - 1, known[^1..]),
            _ => (0, known),
        };
        int targets = wires.Count - controls;
        Symbol symbol = (body, detail) switch
        {
            ("x", "") when controls > 0 => Symbol.Plus,
            ("z", "") when controls > 0 => Symbol.Control,
            ("swap", "") when targets == 2 => Symbol.Swap,
            _ => Symbol.Box,
        };
        // The order of the operands matters unless the gate is known to be symmetric.
        bool numbered = targets > 1 && GateTable.Find(body) is not { IsSymmetric: true };
        return [.. wires.Select((wire, operand) => operand < controls ? new Mark(wire, Symbol.Control)
            : symbol != Symbol.Box ? new Mark(wire, symbol)
            : new Mark(wire, symbol, Label(body) + detail + (numbered ? $":{operand - controls}" : "")))];
    }

    private static string Label(string name) => name switch
    {
        "id" => "I",
        "sdg" or "tdg" or "sxdg" => Label(name[..^2]) + "†",
        "sx" => "√X",
        "iswap" => "iSWAP",
        "rx" or "ry" or "rz" => "R" + name[1..],
        _ when name.EndsWith("_dag", StringComparison.Ordinal) => Label(name[..^4]) + "†",
        _ when name.StartsWith("sqrt_", StringComparison.Ordinal) => "√" + Label(name[5..]),
        _ => name.ToUpperInvariant(),
    };
}
