using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Puts a circuit into surroundings from any language, as a program in one version of OpenQASM.</summary>
internal static class QasmSurroundings
{
    public static SourceProgram Of(Circuit circuit, Surroundings surroundings, CircuitFormat format, GateSet? gates)
    {
        bool physical = surroundings.Registers.Count == 0 && surroundings.Format == CircuitFormat.Qasm3
            && format == surroundings.Format;
        string[] parameters = [.. circuit.Rotations.Where(rotation => !rotation.Angle.IsNumber)
            .SelectMany(rotation => rotation.Angle.Terms.ToArray(), (_, term) => term.Name).Distinct()
            .Order(StringComparer.Ordinal)];
        var taken = new HashSet<string>(parameters);
        List<Register> bits = [.. surroundings.BitRegisters.Select(Fitted)];
        List<Register> qubits = [.. surroundings.Registers.Select(Fitted)];
        if (qubits.Count == 0 && !physical)
            qubits.Add(Fitted(new Register("q", 0, circuit.Qubits)));

        // Results that the source stores in no named bit go to a register of their own, in their order.
        int nextBit = bits.Sum(register => register.Size);
        int unnamed = surroundings.Closing.Sum(statement => statement.Readings.Count(reading => reading.Bit < 0));
        if (unnamed > 0)
            bits.Add(Fitted(new Register("rec", nextBit, unnamed)));

        List<Statement> statements =
            [.. surroundings.Opening.Select(statement => surroundings.AsComment("//", statement)),
            .. surroundings.Resets.Select(qubit => Line(KeptKind.Reset, "reset ", qubit, ";"))];
        RotationStatements.Add(statements, circuit, format, gates);
        foreach (KeptStatement closing in surroundings.Closing)
        {
            if (closing is { Kind: KeptKind.Measurement, Readings: [], Slots: not [] } or { Name: "MPAD" })
                throw new InputException($"OpenQASM has no form for the '{closing.Name}' on line {closing.Line} of the "
                    + $"input, since it measures single qubits without noise; pass {OptionName.Of("format", "stim")}");
            if (closing.Readings.Count == 0)
                statements.Add(surroundings.AsComment("//", closing));
            foreach (Reading reading in closing.Readings)
                Measure(reading, reading.Bit < 0 ? nextBit++ : reading.Bit);
        }
        return new SourceProgram(circuit.Qubits, new Surroundings(format) { Registers = qubits, BitRegisters = bits })
        {
            Statements = statements,
            Names = parameters.ToDictionary(name => name, _ => false),
            Declarations = [.. parameters.Select(name => $"input float[64] {name};"),
                .. qubits.Select(register => Declaration(register, "qreg", "qubit")),
                .. bits.Select(register => Declaration(register, "creg", "bit"))],
        };

        Register Fitted(Register register)
        {
            string name = QasmNames.Legal(register.Name, format);
            while (!taken.Add(name))
                name += "_";
            return register with { Name = name, IsScalar = register.IsScalar && format == CircuitFormat.Qasm3 };
        }

        string Declaration(Register register, string old, string type) =>
            format == CircuitFormat.Qasm2 ? $"{old} {register.Name}[{register.Size}];"
            : $"{type}{(register.IsScalar ? "" : $"[{register.Size}]")} {register.Name}"
                + (register.Value is null ? ";" : $" = {register.Value};");

        void Measure(Reading reading, int bit)
        {
            Register register = bits.FindLast(candidate => candidate.Start <= bit)!;
            string target = register.Element(bit - register.Start);
            List<Gate> turn = reading.Basis switch
            {
                Letter.X => [GateTable.H],
                Letter.Y => [GateTable.Sdg, GateTable.H],
                _ => [],
            };
            if (reading.Inverted)
                turn.Add(GateTable.X);
            var before = new Circuit(circuit.Qubits, [.. turn.Select(gate => new Operation(gate, reading.Qubit))]);
            statements.AddRange(before.Operations.Select(operation => new Statement(operation)));
            statements.Add(format == CircuitFormat.Qasm2
                ? Line(KeptKind.Measurement, "measure ", reading.Qubit, $" -> {target};")
                : Line(KeptKind.Measurement, $"{target} = measure ", reading.Qubit, ";"));
            if (reading.Resets)
            {
                statements.Add(Line(KeptKind.Reset, "reset ", reading.Qubit, ";"));
                before = new Circuit(circuit.Qubits, [.. before.Operations.Where(gate => gate.Gate != GateTable.X)]);
            }
            statements.AddRange(before.Inverse().Operations.Select(operation => new Statement(operation)));
        }
    }

    private static Statement Line(KeptKind kind, string before, int qubit, string after) =>
        new(new KeptStatement(kind, kind == KeptKind.Reset ? "reset" : "measure", 0, [before, after], [qubit]));
}
