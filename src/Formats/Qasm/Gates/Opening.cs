namespace CliffordCnf.Stabilizer.Formats.Qasm.Gates;

/// <summary>Writes a gate as Clifford gates and rotations on one wire each, with its global phase.</summary>
/// <param name="room">The most parts to visit. A short file can define a gate of any length.</param>
internal sealed class Opening(long room)
{
    // A gate with controls on k wires in all takes 2^k − 2 CX gates.
    private const int MostWires = 6, MostDepth = 100;

    private static readonly Angle Half = Angle.Of(Math.PI), Quarter = Half * 0.5, Eighth = Half * 0.25;

    public long Room { get; private set; } = room;

    private CircuitBuilder Parts { get; set; } = new();

    /// <summary>The call on the wires 0, 1 and so on; null if it has no such form.</summary>
    /// <param name="parameters">Those of the definition in which the call stands.</param>
    public Circuit? Open(GateCall call, Angle[] parameters)
    {
        (CircuitBuilder outer, Parts) = (Parts, new CircuitBuilder());
        Circuit? opened = Add(call, parameters) && Room >= 0 ? Parts.ToCircuit((int)call.Arity) : null;
        Parts = outer;
        return opened;
    }

    // The letter, the angle, and whether that is a phase on the letter's −1 state and not a rotation about it.
    private static (Letter Axis, Angle Angle, bool IsPhase)? AboutOneAxis(string name, Angle[] angles) => name switch
    {
        "x" or "y" or "z" or "not" => (name == "not" ? Letter.X : LetterOf(name[0]), Half, true),
        "s" or "sdg" => (Letter.Z, name == "s" ? Quarter : -Quarter, true),
        "t" or "tdg" or "ti" => (Letter.Z, name == "t" ? Eighth : -Eighth, true),
        "sx" or "sqrtx" or "v" or "sxdg" => (Letter.X, name == "sxdg" ? -Quarter : Quarter, true),
        "p" or "u1" or "phase" or "phaseshift" => (Letter.Z, angles[0], true),
        "rx" or "ry" or "rz" or "Rz" => (LetterOf(name[1]), angles[0], false),
        _ => null,
    };

    private static Letter LetterOf(char letter) => (Letter)("xzy".IndexOf(char.ToLowerInvariant(letter)) + 1);

    private bool Add(GateCall call, Angle[] parameters)
    {
        Angle[] angles = new Angle[call.Angles.Count];
        for (int index = 0; index < angles.Length; index++)
        {
            if (call.Angles[index].ToAngle(parameters) is not { CanBeAdded: true } angle)
                return false;
            angles[index] = angle;
        }
        List<int> negated = [];
        (int controls, long power) = (0, 1);
        foreach ((Expression? exponent, int count, bool negative) in call.Modifiers)
        {
            negated.AddRange(Enumerable.Range(controls, negative ? count : 0));
            controls += count;
            double times = exponent is null ? 1
                : exponent.ToAngle(parameters) is { IsNumber: true } number ? Math.Round(number.Radians, 12) : 0.5;
            if (!double.IsInteger(times) || Math.Abs(times * power) > Room)
                return false;
            power *= (long)times;
        }
        if (power != 1)
        {
            Circuit? once = Open(call with { Modifiers = [.. call.Modifiers.Where(each => each.Exponent is null)] },
                parameters);
            return once is not null && Repeat(power < 0 ? once.Inverse() : once, Math.Abs(power), null);
        }
        negated.ForEach(wire => Parts.Add(GateTable.X, wire));
        bool opens = call.Gate.IsOwn ? controls == 0 && AddBody(call.Gate, angles)
            : AddStandard(call.Gate, angles, controls);
        negated.ForEach(wire => Parts.Add(GateTable.X, wire));
        return (Room -= 1 + Parts.Count) >= 0 && opens;
    }

    private bool Repeat(Circuit part, long times, int[]? wires)
    {
        if ((Room -= times * (1 + part.Operations.Count + part.Rotations.Count)) < 0)
            return false;
        for (; times > 0; times--)
            Parts.Add(part, wires ?? [.. Enumerable.Range(0, part.Qubits)]);
        return true;
    }

    private bool AddBody(GateDefinition gate, Angle[] angles) =>
        gate is { Body: { } body, HoldsBarrier: false, Depth: <= MostDepth }
        && body.All(step => Open(step.Call, angles) is { } part && Repeat(part, 1, step.Wires));

    private bool AddStandard(GateDefinition gate, Angle[] angles, int controls)
    {
        if (controls == 0 && gate is { Parameters: 0, Name: not "ZZ" } && gate.With([]).Gates is { } gates)
        {
            Array.ForEach(gates, Parts.Add);
            return true;
        }
        int last = gate.Arity + controls - 1;
        string name = gate.Name, bare = name is "CX" ? "x" : name.TrimStart('c', '3', '4');
        if (last is >= 0 and < MostWires && AboutOneAxis(bare, angles) is var (axis, angle, isPhase))
            AddControlled(last, axis, angle, isPhase);
        else if (name == "gphase" && controls is > 0 and <= MostWires)
            AddControlled(last, Letter.Z, angles[0], isPhase: true);
        else if (bare == "swap" && last < MostWires)
            Between(new Operation(GateTable.Cx, last, last - 1),
                () => AddControlled(last, Letter.X, Half, isPhase: true));
        else if (bare == "h" && last < MostWires)
            Turned(last, Letter.Y, Eighth, () => AddControlled(last, Letter.Z, Half, isPhase: true));
        else
            return controls == 0 && AddOther(name, angles);
        return true;
    }

    private bool AddOther(string name, Angle[] a)
    {
        switch (name)
        {
            case "gphase":
                Parts.Phase += a[0];
                break;
            case "U" or "u" or "u3" or "u2":
                AddEuler(0, name == "u2" ? Quarter : a[0], a[^2], a[^1]);
                Parts.Phase += (a[^2] + a[^1]) * 0.5;
                break;
            case "r" or "U1q" or "prx":
                Turned(0, Letter.Z, a[1], () => Parts.Rotate(0, Letter.X, a[0]));
                break;
            case "rxx" or "ryy" or "rzz" or "rzx" or "RZZ" or "xx" or "yy" or "zz" or "ZZ":
                AddPair(LetterOf(name[^2]), LetterOf(name[^1]), a is [] ? Quarter : a[0]);
                break;
            case "xy" or "Rxxyyzz":
                AddPair(Letter.X, Letter.X, name == "xy" ? a[0] * -0.5 : a[0]);
                AddPair(Letter.Y, Letter.Y, name == "xy" ? a[0] * -0.5 : a[1]);
                if (name != "xy")
                    AddPair(Letter.Z, Letter.Z, a[2]);
                break;
            case "cu" or "cu3":
                Parts.Rotate(0, Letter.Z, (a[2] + a[1]) * 0.5 + (name == "cu" ? a[3] : default));
                Parts.Rotate(1, Letter.Z, (a[2] - a[1]) * 0.5);
                Between(new Operation(GateTable.Cx, 0, 1),
                    () => AddEuler(1, a[0] * -0.5, default, (a[1] + a[2]) * -0.5));
                AddEuler(1, a[0] * 0.5, a[1], default);
                Parts.Phase += (a[2] + a[1]) * 0.25 + (name == "cu" ? a[3] * 0.5 : default);
                break;
            case "rccx":
                AddWord(2, "h+1-0+1-h");
                break;
            case "rc3x":
                AddWord(3, "h+2-h0+1-0+1-h+2-h");
                break;
            default:
                return false;
        }
        return true;
    }

    // On the target: H, T, its inverse, or a CX from the wire with that digit.
    private void AddWord(int target, string word)
    {
        foreach (char sign in word)
        {
            if (sign is '+' or '-')
                Parts.Rotate(target, Letter.Z, sign == '+' ? Eighth : -Eighth);
            else
                Parts.Add(sign == 'h' ? new Operation(GateTable.H, target) : new(GateTable.Cx, sign - '0', target));
        }
    }

    private void AddEuler(int wire, Angle theta, Angle phi, Angle lambda)
    {
        Parts.Rotate(wire, Letter.Z, lambda);
        Parts.Rotate(wire, Letter.Y, theta);
        Parts.Rotate(wire, Letter.Z, phi);
    }

    private void AddPair(Letter first, Letter second, Angle angle) =>
        Between(ToZ(first, 0), () => Between(ToZ(second, 1),
            () => Between(new Operation(GateTable.Cx, 0, 1), () => Parts.Rotate(1, Letter.Z, angle))));

    private static Operation ToZ(Letter letter, int wire) =>
        new(letter switch { Letter.X => GateTable.H, Letter.Y => GateTable.Sx, _ => GateTable.Id }, wire);

    // A phase where all wires are 1 is a rotation about each product of their Z, with a sign by its length. A rotation
    // under controls has only the products with the target. A Gray code reaches each product from the last by one CX.
    private void AddControlled(int target, Letter axis, Angle angle, bool isPhase)
    {
        if (isPhase)
            Parts.Phase += angle * (0.5 / (1 << target));
        if (target == 0)
        {
            Parts.Rotate(0, axis, angle);
            return;
        }
        Between(ToZ(axis, target), () =>
        {
            Angle share = angle * (1.0 / (1 << target));
            for (int wire = target; wire >= (isPhase ? 0 : target); wire--)
            {
                for (int code = 1; code <= 1 << wire; code++)
                {
                    Parts.Rotate(wire, Letter.Z, code % 2 == 1 ? share : -share);
                    if (wire > 0)
                        Parts.Add(GateTable.Cx, Math.Max(0, wire - 1 - int.TrailingZeroCount(code)), wire);
                }
            }
        });
    }

    private void Between(Operation outer, Action addInner)
    {
        if (!outer.Gate.IsIdentity)
            Parts.Add(outer);
        addInner();
        if (!outer.Gate.IsIdentity)
            Parts.Add(outer.Inverse);
    }

    private void Turned(int wire, Letter axis, Angle angle, Action addInner)
    {
        Parts.Rotate(wire, axis, -angle);
        addInner();
        Parts.Rotate(wire, axis, angle);
    }
}
