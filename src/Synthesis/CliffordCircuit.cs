using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Drawing;

namespace CliffordCnf.Synthesis;

/// <summary>A circuit that has been replayed against its problem.</summary>
public sealed class CliffordCircuit
{
    private readonly SynthesisProblem problem;
    private readonly Solution solution;

    internal CliffordCircuit(SynthesisProblem problem, Solution solution) =>
        (this.problem, this.solution) = (problem, solution);

    /// <summary>The cost in every metric.</summary>
    public Cost Cost => solution.Cost;

    /// <summary>The gates in running order, by their OpenQASM names. A control comes first.</summary>
    public IEnumerable<(string Name, int[] Wires)> Gates
    {
        get
        {
            foreach (Operation operation in solution.Circuit.Operations)
                yield return (problem.Problem.Gates.NameOf(operation.Gate),
                    operation.IsTwoQubit ? [operation.A, operation.B] : [operation.A]);
        }
    }

    /// <summary>Target qubit i ends on wire <c>Permutation[i]</c>.</summary>
    public IReadOnlyList<int> Permutation => solution.Permutation;

    /// <summary>A code's input wires, by logical qubit; empty under any other match.</summary>
    public IReadOnlyList<int> Inputs => solution.Inputs;

    /// <summary>
    /// For a diagonalisation, the signed string of Z that each Pauli ends as, qubit 0 leftmost; else null.
    /// </summary>
    public IReadOnlyList<string>? Images =>
        Replay.Images(problem.Problem, solution)?.Select(image => $"{image}").ToArray();

    /// <summary>The device qubit of each wire; null if there is neither a device nor a layout.</summary>
    public IReadOnlyList<int>? Layout => solution.Layout ?? problem.Layout;

    /// <summary>The product of 1 − error over the gates; null if the device states no errors.</summary>
    public double? Fidelity => solution.Device?.FidelityOf(solution.Circuit.Operations);

    internal IReadOnlyList<Operation> Operations => solution.Circuit.Operations;

    /// <summary>The comments of its file. Their permutation includes any that the input's comments state.</summary>
    internal List<string> Notes => WireNotes.Of(
        WireNotes.Composed(problem.StatedPermutation, problem.Problem.Permute ? Permutation : null, problem.Qubits),
        problem.Problem.IsEncoder ? Inputs : null, Layout);

    /// <summary>The circuit as a file, with the input's register names and final measurements.</summary>
    /// <exception cref="InputException">The format cannot express the input's measurements or bits.</exception>
    public string ToString(CircuitFormat format)
    {
        List<string> notes = Notes;
        return problem.OnDevice
            ? DeviceCircuit.Write(solution, Layout!, problem.Problem.Device, format, Surroundings(), notes)
            : CircuitWriter.Write(
                solution.Circuit, format, Surroundings(), solution.Permutation, notes, problem.Problem.Gates);
    }

    /// <summary>The gates as a picture, on the input's register names.</summary>
    /// <exception cref="InputException">The picture would be too large.</exception>
    public string Draw(DrawOptions? options = null) => options?.Device is { } device
        ? DeviceMap.Of(device.Device, device.Name, options.Layout ?? Layout, Gates.Select(gate => gate.Wires),
            solution.Circuit.Qubits)
            .Render(options.Format)
        : Sketch.Of(solution.Circuit, problem.Surroundings).Render((options ??= new()).Format, options.Width);

    /// <summary>The gates alone, as OpenQASM 2 on one register <c>q</c>.</summary>
    public override string ToString() => CircuitWriter.Write(solution.Circuit, gates: problem.Problem.Gates);

    private Surroundings? Surroundings() => !problem.Resets ? problem.Surroundings
        : (problem.Surroundings ?? new(CircuitFormat.Qasm2)) with
        {
            Resets = problem.Problem.StartOn(Inputs).WiresInZero(),
        };
}
