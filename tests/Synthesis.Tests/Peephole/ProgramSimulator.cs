using System.Numerics;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Synthesis.Tests.Peephole;

/// <summary>Runs the programs of <see cref="ProgramDraws"/> on a state vector.</summary>
internal static class ProgramSimulator
{
    /// <summary>
    /// One branch: measurement k gives bit k of the outcomes, conditions read those, and resets find 0.
    /// </summary>
    public static StateVector Branch(SourceProgram program, StateVector state, long outcomes)
    {
        int bits = 0, measured = 0;
        foreach ((Operation operation, KeptStatement? kept) in program.Statements)
        {
            int outcome = (int)(outcomes >> measured) & 1;
            state = kept?.Kind switch
            {
                null => state.Apply(operation),
                KeptKind.Gate => state.Apply(MatrixOf(kept.Name), kept.Slots),
                KeptKind.Measurement => state.Apply(Projector(outcome), kept.Slots),
                KeptKind.Reset => state.Apply(Projector(0), kept.Slots),
                KeptKind.Condition when kept.Pieces[0].StartsWith($"if(c=={bits}) ", StringComparison.Ordinal) =>
                    state.Apply(DenseGates.Of(kept.Pieces[0].Split(' ')[1]), kept.Slots),
                _ => state,
            };
            if (kept?.Kind != KeptKind.Measurement)
                continue;
            int bit = kept.Readings[0].Bit;
            (bits, measured) = (bits & ~(1 << bit) | outcome << bit, measured + 1);
        }
        return state;
    }

    /// <summary>
    /// Puts a rotation that commutes with no Pauli in place of all that is not a gate. Its angle depends on the operand
    /// and on the place in the classical order, so any crossing shows, even of a barrier.
    /// </summary>
    public static StateVector Strictly(SourceProgram program, StateVector state)
    {
        int ordered = 0;
        foreach ((Operation operation, KeptStatement? kept) in program.Statements)
        {
            if (kept is null or { Kind: KeptKind.Gate })
            {
                state = kept is null ? state.Apply(operation) : state.Apply(MatrixOf(kept.Name), kept.Slots);
                continue;
            }
            double angle = kept.IsOrdered ? ++ordered : 0.1 * (int)kept.Kind;
            foreach (int wire in kept.Qubits)
                state = state.Apply(DenseGates.Rotation("X", angle += 0.37) * DenseGates.Rotation("Z", 0.9), wire);
        }
        return state;
    }

    /// <summary>The state with qubit i moved to wire <c>permutation[i]</c>.</summary>
    public static StateVector Permuted(this StateVector state, IReadOnlyList<int> permutation) =>
        new([.. Enumerable.Range(0, 1 << permutation.Count).Select(index =>
            state[permutation.Select((wire, qubit) => (index >> wire & 1) << qubit).Sum()])]);

    private static DenseMatrix Projector(int outcome) =>
        DenseMatrix.Of(2, (row, column) => row == outcome && column == outcome ? Math.Sqrt(2) : Complex.Zero);

    private static DenseMatrix MatrixOf(string name) => name switch
    {
        "cu1" => DenseGates.Controlled(DenseGates.Phase(0.3)),
        "rx" => DenseGates.Rotation("X", 0.3),
        _ => DenseGates.Of(name),
    };
}
