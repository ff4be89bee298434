using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole.Subcircuits;

/// <summary>
/// A window of Clifford gates alone, of any width. No chain of instructions leaves it and comes back, so every other
/// instruction of the slice can stand before it or after it. Its wires are numbered as they join, whatever their names.
/// </summary>
internal sealed class Subcircuit
{
    private readonly Slice slice;
    private readonly List<Instruction> before = [], inside = [], after = [];
    private readonly List<int> wires = [];
    private readonly int[] local;

    // Per wire, whether an instruction before the subcircuit stands on it.
    private readonly bool[] used;

    private Subcircuit(Slice slice)
    {
        this.slice = slice;
        local = new int[slice.Terms.Qubits];
        used = new bool[local.Length];
        Array.Fill(local, -1);
    }

    public int Width => wires.Count;

    /// <summary>The wire of the slice that each of its own stands for.</summary>
    public IReadOnlyList<int> Wires => wires;

    /// <summary>The number of two-qubit gates.</summary>
    public int TwoQubit { get; private set; }

    /// <summary>All of a slice that has only Clifford gates, but for wires that no two-qubit gate touches.</summary>
    public static Subcircuit Whole(Slice slice)
    {
        var subcircuit = new Subcircuit(slice);
        foreach (Instruction instruction in slice.Instructions.Where(instruction => instruction.IsTwoQubit))
            subcircuit.Widen(instruction);
        foreach (Instruction instruction in slice.Instructions)
            (subcircuit.local[instruction.Wires[0]] >= 0 ? subcircuit.inside : subcircuit.before).Add(instruction);
        subcircuit.TwoQubit = subcircuit.inside.Count(instruction => instruction.IsTwoQubit);
        return subcircuit;
    }

    /// <summary>
    /// Grows a subcircuit forwards from a two-qubit gate, and then backwards on the wires that it has.
    /// </summary>
    public static Subcircuit Around(Slice slice, int seed, int mostWires, int mostGates, Random random)
    {
        var subcircuit = new Subcircuit(slice);
        subcircuit.before.AddRange(slice.Instructions.AsSpan(0, seed));
        subcircuit.Widen(slice.Instructions[seed]);
        // The last wire stands for the classical state.
        bool[] closed = new bool[slice.Terms.Qubits + 1];
        foreach (Instruction instruction in slice.Instructions.AsSpan(seed))
        {
            bool follows = instruction.IsOrdered && closed[^1];
            int shared = 0;
            foreach (int wire in instruction.Wires)
            {
                follows |= closed[wire];
                shared += subcircuit.local[wire] >= 0 ? 1 : 0;
            }
            if (!follows && shared == 0)
            {
                subcircuit.before.Add(instruction);
            }
            else if (!follows && subcircuit.HasRoomFor(instruction, mostGates)
                && (shared == instruction.Wires.Length || subcircuit.Width < mostWires && random.Next(8) > 0))
            {
                subcircuit.Widen(instruction);
                subcircuit.inside.Add(instruction);
                subcircuit.TwoQubit += instruction.IsTwoQubit ? 1 : 0;
            }
            else
            {
                subcircuit.after.Add(instruction);
                closed[^1] |= instruction.IsOrdered;
                foreach (int wire in instruction.Wires)
                    closed[wire] = true;
            }
        }
        subcircuit.GrowBackwards(mostGates);
        return subcircuit;
    }

    /// <summary>The subcircuit as a normalised problem, with its present gates as a solution.</summary>
    /// <remarks>Where wires enter in |0⟩, the subcircuit need only be right as an encoder of the others.</remarks>
    public (Problem Problem, Solution Present) Pose()
    {
        Terms terms = slice.Terms;
        var circuit = new Circuit(Width, [.. inside.Select(instruction => instruction.Operation.On(local))]);
        int[] inputs =
            [.. Enumerable.Range(0, Width).Where(index => used[wires[index]] || !slice.InZero[wires[index]])];
        Target target =
            inputs.Length == Width ? Target.Of(circuit.ToTableau()) : Target.OfEncoder(circuit.ToTableau(), inputs);
        Instruction[] rest = [.. after];
        var problem = new Problem(target)
        {
            Inputs = target.LogicalQubits > 0 ? inputs : null,
            Device = terms.Device with
            {
                Calibration = terms.Device.Calibration?.Among(wires),
                Layout = null,
                Whole = null,
            },
            Coupling = terms.Coupling.IsUnrestricted ? Coupling.AllPairs(Width) : new Coupling(Width,
                Coupling.AllPairs(Width).Arcs()
                    .Where(arc => terms.Coupling.Allows(wires[arc.First], wires[arc.Second])),
                directed: true),
            Permute = wires.TrueForAll(wire => slice.MayRelabel(wire, rest)),
            Metrics = terms.Metrics,
        };
        return (problem.Normalised(),
            problem.Device.Attach(new Solution(circuit) with { Inputs = problem.Inputs ?? [] }));
    }

    /// <summary>The slice with a solution in the subcircuit's place.</summary>
    public Slice With(Solution solution) => (slice with { Instructions = [.. before, .. after] }).Replace(
        before.Count, before.Count,
        [.. solution.Circuit.Operations.Select(operation => new Instruction(operation.On(wires)))],
        slice.MapOf([.. wires], solution.Permutation));

    private bool HasRoomFor(Instruction instruction, int mostGates) =>
        instruction.Gate is not null && (!instruction.IsTwoQubit || TwoQubit < mostGates);

    private void Widen(Instruction instruction)
    {
        foreach (int wire in instruction.Wires)
        {
            if (local[wire] >= 0)
                continue;
            local[wire] = wires.Count;
            wires.Add(wire);
        }
    }

    private void GrowBackwards(int mostGates)
    {
        List<Instruction> staying = [], joining = [];
        for (int index = before.Count - 1; index >= 0; index--)
        {
            Instruction instruction = before[index];
            bool joins =
                HasRoomFor(instruction, mostGates) && IsOpen(instruction.Wires[0]) && IsOpen(instruction.Wires[^1]);
            (joins ? joining : staying).Add(instruction);
            TwoQubit += joins && instruction.IsTwoQubit ? 1 : 0;
            foreach (int wire in instruction.Wires)
                used[wire] |= !joins;
        }
        before.Clear();
        before.AddRange(Enumerable.Reverse(staying));
        inside.InsertRange(0, Enumerable.Reverse(joining));

        bool IsOpen(int wire) => local[wire] >= 0 && !used[wire];
    }
}
