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
        circuit.Walk(Add,
            rotation => steps.Add(TourStep.Rotate(rotations++, axes[TourStep.Axis(rotation.Wire, rotation.Axis)])));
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

    /// <summary>The letter on one operand of a gate like CZ or iSWAP that does not spread to a second wire.</summary>
    public static int AxisOf(Gate gate, int operand)
    {
        int letter = 1;
        while (ImageOf(gate, operand, letter) > 3)
            letter++;
        return letter;
    }

    /// <summary>
    /// What a letter on an operand becomes on that operand, or on the other if the gate exchanges them.
    /// </summary>
    public static int OwnImage(Gate gate, int operand, int letter) => ImageOf(gate, operand, letter) & 3;

    // The pattern with the operand's own wire in the low bits.
    private static int ImageOf(Gate gate, int operand, int letter)
    {
        int image = gate.Image(letter << 2 * operand);
        return (operand == 1) != (gate.Class == GateClass.CzSwap) ? Gate.Mirror(image) : image;
    }
}
