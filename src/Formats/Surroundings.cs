using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>What stood around a circuit's gates, and is put back around the circuit that replaces them.</summary>
/// <param name="Format">The source's language.</param>
internal sealed record Surroundings(CircuitFormat Format)
{
    /// <summary>The quantum registers, in the order of their qubits. Empty for Stim and for physical qubits.</summary>
    public IReadOnlyList<Register> Registers { get; init; } = [];

    public IReadOnlyList<Register> BitRegisters { get; init; } = [];

    /// <summary>Stim's qubit coordinates, and the header of a <c>.qc</c> file.</summary>
    public IReadOnlyList<KeptStatement> Opening { get; init; } = [];

    /// <summary>The wires that were reset before their first gate.</summary>
    public IReadOnlyList<int> Resets { get; init; } = [];

    /// <summary>The final measurements, with Stim's detectors and observables among them.</summary>
    public IReadOnlyList<KeptStatement> Closing { get; init; } = [];

    /// <summary>Layers and noise for the gates in between; or null.</summary>
    public Staging? Staging { get; init; }

    /// <summary>The same for a circuit with more wires, which get a register with a name of its own.</summary>
    public Surroundings Widened(int qubits)
    {
        int own = Registers.Sum(register => register.Size);
        if (own == 0 || own == qubits)
            return this;
        string name = "anc";
        while (Registers.Concat(BitRegisters).Any(register => register.Name.StartsWith(name, StringComparison.Ordinal)))
            name += "_";
        IEnumerable<Register> added = Format == CircuitFormat.Qc
            ? Enumerable.Range(own, qubits - own).Select(
            wire => new Register($"{name}{wire - own}", wire, 1, IsScalar: true))
            : [new Register(name, own, qubits - own)];
        return this with { Registers = [.. Registers, .. added] };
    }

    /// <summary>One of these statements as a comment, for output in which it has no form.</summary>
    public Statement AsComment(string sign, KeptStatement statement)
    {
        string[] names = [.. Enumerable.Range(0, statement.Slots.DefaultIfEmpty(-1).Max() + 1)
            .Select(qubit => Format == CircuitFormat.Qc ? Registers[qubit].Name : $"{qubit}")];
        string text =
            $"{sign} In {(Format == CircuitFormat.Stim ? "Stim" : "the input")} only: {statement.Text(names)}";
        return new Statement(new Template().Add(text).ToStatement(KeptKind.Annotation, statement.Name, 0));
    }
}
