using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Synthesis;

/// <summary>Moves a circuit from its wires to the device's qubits, and back.</summary>
internal static class DeviceCircuit
{
    /// <param name="format">That of the input or of the output.</param>
    /// <exception cref="InputException">No file can be written on the device's qubits.</exception>
    public static void Validate(Device device, CircuitFormat? format)
    {
        if (device is { Whole: null, Layout: null })
            throw new InputException(
                $"{OptionName.Of("on-device")} needs {OptionName.Of("device")} or {OptionName.Of("layout")}");
        if (format == CircuitFormat.Qc)
            throw new InputException($"{OptionName.Of("on-device")} does not go with .qc, whose wires have names");
        if (device.Layout?.DefaultIfEmpty().Max() >= Limits.Qubits)
            throw new InputException(Limits.Passed(Limits.Qubits, "qubits"));
    }

    /// <summary>The number of the device's qubits, as far as it is known.</summary>
    public static int Width(Device device, IReadOnlyList<int> layout) =>
        device.Whole?.Coupling.Qubits ?? layout.DefaultIfEmpty(-1).Max() + 1;

    /// <summary>The file with one register as wide as the device. Resets and measurements move too.</summary>
    public static string Write(
        Solution solution, IReadOnlyList<int> layout, Device device, CircuitFormat format, Surroundings? around,
        IEnumerable<string> notes)
    {
        Validate(device, format);
        int size = Width(device, layout);
        int[] permutation = WireNotes.OnQubits(solution.Permutation, layout, size);
        around = around is null ? null : around with
        {
            Registers = [],
            Opening = [.. around.Opening.Select(statement => statement.On(layout))],
            Resets = [.. around.Resets.Select(wire => layout[wire])],
            Closing = [.. around.Closing.Select(statement => statement.On(layout))],
        };
        Circuit circuit = solution.Circuit.On(layout, size);
        return CircuitWriter.Write(circuit, format, around, permutation, [.. notes, WireNotes.OnDevice], device.Gates);
    }

    /// <summary>The circuit of a file on the device's qubits, as an input on the wires of a layout.</summary>
    /// <returns>Null if it acts on another qubit; <paramref name="stray"/> is then the first such.</returns>
    public static InputText? OnWires(InputText file, IReadOnlyList<int> layout, out int stray)
    {
        // As a state, a circuit may open with resets.
        Input input = InputReader.Read(file, new ReadOptions { Match = Match.State });
        Circuit circuit = input.Circuit ?? throw new InputException(
            file.Name, "on a device's qubits, this must be a circuit that is short enough to list");
        int[] wires = [.. Enumerable.Range(0, circuit.Qubits).Select(qubit => -1)];
        for (int wire = 0; wire < layout.Count; wire++)
            if (layout[wire] < wires.Length)
                wires[layout[wire]] = wire;
        stray = circuit.Operations.SelectMany(each => each.IsTwoQubit ? new[] { each.A, each.B } : [each.A])
            .FirstOrDefault(qubit => wires[qubit] < 0, -1);
        if (stray >= 0)
            return null;

        int n = layout.Count;
        var around = new Surroundings(CircuitFormat.Qasm2)
        {
            Resets = [.. (input.Surroundings?.Resets ?? []).Select(qubit => wires[qubit]).Where(wire => wire >= 0)],
        };
        return new InputText(file.Name, CircuitWriter.Write(
            new Circuit(n, [.. circuit.Operations.Select(operation => operation.On(wires))]), surroundings: around,
            comments: WireNotes.Of(null, WireNotes.Read(file, WireNotes.Inputs, null, n), null)));
    }
}
