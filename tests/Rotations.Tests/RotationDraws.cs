using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Rotations.Tests;

/// <summary>Seeded circuits and problems with rotations, and what they do to a state.</summary>
internal static class RotationDraws
{
    private static readonly string[] GateLists =
    [
        "h,s,sdg,x,y,z,cx", "h,s,sdg,x,y,z,cx", "rz,sx,x,cz", "rz,sx,x,ecr", "rx,rz,cz", "h,s,t,tdg,cx", "h,s,x,t,cx",
        "h,s,sdg,iswap",
        "h,s,x,cx,swap", "h,s,z,cz,dcx",
    ];

    private static readonly double[] Angles =
        [Math.PI / 4, Math.PI / 4, -Math.PI / 4, 3 * Math.PI / 4, 0.3, -0.3, 2.067];

    public static Circuit Rotating(this Random random, Coupling coupling, int gates, int rotations)
    {
        Circuit cliffords = random.Circuit(gates,
            [GateTable.H, GateTable.S, GateTable.X, GateTable.Cx, GateTable.Cx, GateTable.Cz], coupling);
        return new Circuit(coupling.Qubits, cliffords.Operations)
        {
            Rotations = [.. Enumerable.Range(0, rotations).Select(_ => random.Next(gates + 1)).Order().Select(place =>
                new PlacedRotation(place, random.Next(coupling.Qubits), (Letter)random.Next(1, 4),
                    Angle.Of(random.Pick(Angles))))],
        };
    }

    public static Rotation[] Terms(this Random random, int qubits, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => new Rotation(
            Pauli.FromLetters(qubits, _ => (Letter)random.Next(4)),
            Angle.Of(random.Next(8) == 0 ? Math.PI / 2 : random.Pick(Angles))))];

    /// <summary>Draws the kind of input, the gates, a connected graph and the freedoms together.</summary>
    /// <param name="source">What the input does to a state, given the order of its terms.</param>
    public static Problem Task(this Random random, int qubits, int size,
        out Func<StateVector, int[]?, StateVector> source)
    {
        GateSet set = GateSet.Parse(random.Pick(GateLists));
        int[] path = random.Shuffled(qubits);
        Coupling coupling = random.Next(5) switch
        {
            0 => new Coupling(qubits, path.Zip(path.Skip(1))),
            1 => new Coupling(qubits, path.Skip(1).Select((wire, place) => (wire, path[random.Next(place + 1)])),
                directed: true),
            2 when qubits > 3 => new Coupling(qubits, path.Zip([.. path.Skip(1), path[0]])),
            _ => Coupling.AllPairs(qubits),
        };
        Problem task;
        if (random.Next(3) == 0)
        {
            Circuit circuit = random.Rotating(Coupling.AllPairs(qubits), 2 * size, size);
            (task, source) = (RotationTask.Of(circuit, set).Task, (state, _) => state.Run(circuit));
        }
        else
        {
            Rotation[] terms = random.Terms(qubits, size);
            task = RotationTask.Of(qubits, terms, random.Next(3) == 0, set);
            source = (state, order) =>
                (order ?? Enumerable.Range(0, size)).Aggregate(state, (so, index) => terms[index].Axis.IsIdentity ? so
                : so.Apply(DenseGates.Rotation(
                    string.Concat(terms[index].Axis.Support().Select(wire => $"{terms[index].Axis[wire]}")),
                    terms[index].Angle.Radians), [.. terms[index].Axis.Support()]));
        }
        int ending = random.Next(4);
        return task with
        {
            Device = new Device(set, coupling),
            Freedom = new Freedom { Permute = ending == 0, OpenEnd = ending == 1 },
        };
    }

    /// <summary>Each parameter is taken to be its name's length divided by 3.</summary>
    public static StateVector Run(this StateVector state, Circuit circuit)
    {
        circuit.Walk(gate => state = state.Apply(gate), rotation => state = state.Apply(DenseGates.Rotation(
            $"{rotation.Axis}",
            rotation.Angle.Radians + rotation.Angle.Terms.ToArray().Sum(term => term.Factor * term.Name.Length / 3)),
            rotation.Wire));
        return state;
    }

    /// <summary>
    /// What the gates of a text do, with each measurement taken to give 0 and all other statements left out.
    /// </summary>
    public static StateVector Run(this StateVector state, string text)
    {
        foreach ((Operation operation, KeptStatement? kept) in
            InputReader.ReadProgram(new InputText("", text)).Statements)
        {
            state = kept is null ? state.Apply(operation)
                : kept.Kind == KeptKind.Measurement ? state.Apply(
                    DenseMatrix.Of(2, (row, column) => row == column ? 1 - row / 2.0 : 0), [.. kept.Qubits])
                : kept.Opens?.Invoke(new Opening(1000)) is { } parts ? state.Run(parts.On(kept.Qubits, 0))
                : state;
        }
        return state;
    }

    /// <summary>The state with each qubit i moved to the wire <c>permutation[i]</c>.</summary>
    public static StateVector Permuted(this StateVector state, IReadOnlyList<int> permutation)
    {
        var amplitudes = new System.Numerics.Complex[1 << permutation.Count];
        for (int index = 0; index < amplitudes.Length; index++)
            amplitudes[permutation.Select((wire, qubit) => (index >> qubit & 1) << wire).Sum()] = state[index];
        return new StateVector(amplitudes);
    }
}
