using System.Globalization;
using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Stabilizer.Formats.Qc;

/// <summary>The gates of <c>.qc</c> circuits. Controls come first, and the target last.</summary>
internal static partial class QcGates
{
    /// <summary>A Clifford gate, or else the gate's text with the Paulis that commute with it.</summary>
    /// <param name="absorbs">Whether a rotation that is so far from a Clifford may be taken for it.</param>
    public static Statement Of(
        InputText source, string name, string angle, int[] wires, int line, Func<double, bool> absorbs)
    {
        if (wires.Length == 0)
            throw source.Error(line, $"'{name}' has no wire");
        string key = name.ToLowerInvariant();
        GateValue? rotation = wires.Length == 1 && angle != "" ? Rotation(key, angle) : null;
        Gate? gate = (key, wires.Length) switch
        {
            _ when angle != "" => rotation is { Gates: { } parts } && absorbs(rotation.Error)
                ? parts.Aggregate(GateTable.Id, (all, next) => all.Then(next.Gate))
                : null,
            ("h" or "y" or "z" or "s", 1) => GateTable.Find(key),
            ("x" or "tof" or "not", 1) => GateTable.X,
            ("p", 1) => GateTable.S,
            ("s*" or "p*", 1) => GateTable.Sdg,
            ("tof" or "cnot" or "cx" or "x", 2) => GateTable.Cx,
            ("z" or "cz", 2) => GateTable.Cz,
            ("swap", 2) => GateTable.Swap,
            _ => null,
        };
        if (gate is not null)
            return new Statement(new Operation(gate, wires[0], wires.Length == 2 ? wires[1] : -1));

        Letter target = key switch
        {
            "t" or "t*" or "z" or "zd" or "s" or "s*" or "p" or "p*" or "rz" => Letter.Z,
            "tof" or "x" or "rx" => Letter.X,
            "ry" => Letter.Y,
            _ => Letter.I,
        };
        Template text = new Template().Add(angle == "" ? name : $"{name}({angle})");
        foreach (int wire in wires)
            text.Add(" ").AddQubit(wire);
        return new Statement(text.ToStatement(KeptKind.Gate, name, line) with
        {
            Axes = target == Letter.I ? null : [.. wires.Skip(1).Select(_ => Letter.Z), target],
            Miss = rotation?.Error ?? 0,
        });
    }

    // An angle is in radians, or has the form 3pi/2^2.
    private static GateValue? Rotation(string name, string angle)
    {
        GroupCollection parts = Dyadic().Match(angle).Groups;
        double? radians = !parts[0].Success ? Numbers.Parse(angle)?.Real
            : (parts[1].Value == "-" ? -Math.PI : Math.PI) * Part(2, 1) / Math.Pow(2, Part(3, 0));
        return name is "rx" or "ry" or "rz" && radians is { } known && double.IsFinite(known)
            ? StandardGates.Find(name)!.With([known])
            : null;

        double Part(int group, double otherwise) =>
            parts[group].Length > 0 ? double.Parse(parts[group].Value, CultureInfo.InvariantCulture) : otherwise;
    }

    [GeneratedRegex(@"^(-?)([0-9]*)pi(?:/2\^(-?[0-9]+))?$")]
    private static partial Regex Dyadic();
}
