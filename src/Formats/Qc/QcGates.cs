using System.Globalization;
using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm;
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
            Opens = CallOf(key, angle, wires.Length) is { } call ? opening => opening.Open(call, []) : null,
        });
    }

    // The same gate in OpenQASM.
    private static GateCall? CallOf(string name, string angle, int wires)
    {
        var radians = new Expression();
        radians.Push(Radians(angle) ?? 0);
        string? standard = (name, angle) switch
        {
            ("tof" or "x", "") => "x",
            ("z" or "zd", "") => "z",
            ("t" or "s" or "t*" or "s*", "") => name.Replace("*", "dg"),
            ("p" or "p*", "") => name == "p" ? "s" : "sdg",
            ("rx" or "ry" or "rz", _) when wires == 1 && Radians(angle) is not null => name,
            _ => null,
        };
        return standard is null ? null : new GateCall(
            wires == 1 ? [] : [(null, wires - 1, false)], StandardGates.Find(standard)!, angle == "" ? [] : [radians]);
    }

    private static GateValue? Rotation(string name, string angle) =>
        name is "rx" or "ry" or "rz" && Radians(angle) is { } known ? StandardGates.Find(name)!.With([known]) : null;

    // An angle is in radians, or has the form 3pi/2^2.
    private static double? Radians(string angle)
    {
        GroupCollection parts = Dyadic().Match(angle).Groups;
        double? radians = !parts[0].Success ? Numbers.Parse(angle)?.Real
            : (parts[1].Value == "-" ? -Math.PI : Math.PI) * Part(2, 1) / Math.Pow(2, Part(3, 0));
        return radians is { } known && double.IsFinite(known) ? known : null;

        double Part(int group, double otherwise) =>
            parts[group].Length > 0 ? double.Parse(parts[group].Value, CultureInfo.InvariantCulture) : otherwise;
    }

    [GeneratedRegex(@"^(-?)([0-9]*)pi(?:/2\^(-?[0-9]+))?$")]
    private static partial Regex Dyadic();
}
