using CliffordCnf.Rewriting;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Circuits;

/// <summary>Makes a tour of a circuit, by pushing its one-qubit Cliffords to the end.</summary>
internal static class Stripping
{
    /// <summary>The rotations are numbered as they run. A swap takes three moves, and an iSWAP two.</summary>
    public static TourStep[] StepsOf(Circuit circuit)
    {
        var steps = new List<TourStep>();

        // For each of the circuit's axes at this moment, the tour's.
        int[] axes = TourStep.SameAxes(circuit.Qubits);
        int rotations = 0;
        circuit.Walk(Add, rotation => steps.Add(TourStep.Rotate(rotations++, axes[TourStep.Axis(rotation.Wire, rotation.Axis)])));
        return [.. steps];

        void Add(Operation operation)
        {
            (Gate gate, int a, int b) = operation;
            if (b >= 0 && gate.Class != GateClass.Cz)
            {
                foreach (Operation part in Spellings.Of(GateSet.Default).Lowered(gate, turned: false))
                    Add(part.On([a, b]));
                return;
            }
            if (b >= 0)
            {
                steps.Add(new TourStep(axes[4 * a + AxisOf(gate, 0)], axes[4 * b + AxisOf(gate, 1)]));
                Turn(gate, 1, b);
            }
            Turn(gate, 0, a);
        }

        void Turn(Gate gate, int operand, int wire)
        {
            ReadOnlySpan<int> before = [0, axes[4 * wire + 1], axes[4 * wire + 2], axes[4 * wire + 3]];
            for (int letter = 1; letter < 4; letter++)
                axes[4 * wire + OwnImage(gate, operand, letter)] = before[letter];
        }
    }

    /// <summary>The letter on one operand of a gate like CZ that does not spread to the other.</summary>
    public static int AxisOf(Gate gate, int operand)
    {
        int letter = 1;
        while ((gate.Image(letter << 2 * operand) & 12 >> 2 * operand) != 0)
            letter++;
        return letter;
    }

    /// <summary>What a letter on an operand becomes on that operand.</summary>
    public static int OwnImage(Gate gate, int operand, int letter) => gate.Image(letter << 2 * operand) >> 2 * operand & 3;
}
