using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Rotations.Programs;

/// <summary>Runs whole programs through the <see cref="RotationReplay"/>.</summary>
internal static class ProgramReplay
{
    /// <summary>The product of the inverse of one program and then the other.</summary>
    /// <param name="opens">Whether gates are read as their rotations. Otherwise each is a fence.</param>
    public static RotationReplay Of(SourceProgram first, SourceProgram second, double tolerance, bool opens) =>
        Add(Add(new(first.Qubits, tolerance), first.Statements, opens, isInverse: true),
            second.Statements, opens, isInverse: false);

    public static RotationReplay Add(
        RotationReplay replay, IEnumerable<Statement> statements, bool opens, bool isInverse)
    {
        var opening = new Opening(Limits.Gates);
        foreach ((Operation operation, KeptStatement? kept) in isInverse ? statements.Reverse() : statements)
        {
            if (kept is null)
                replay.Apply(isInverse ? operation.Inverse : operation);
            else if (opens && kept.Opens?.Invoke(opening) is { } parts)
                replay.After((isInverse ? parts.Inverse() : parts).On(kept.Qubits, 0));
            else
                replay.Fence(string.Join('q', kept.Pieces),
                    kept.Qubits.Select((wire, operand) => (wire, kept.Axis(operand))),
                    kept.IsOrdered, isInverse);
        }
        return replay;
    }

    /// <summary>
    /// Throws unless the second program is the first, followed by a permutation. That is a fault of this library.
    /// </summary>
    public static void Check(SourceProgram first, SourceProgram second, IReadOnlyList<int> permutation, bool opens)
    {
        if (!RotationReplay.Tolerances.Select(tolerance => Of(first, second, tolerance, opens))
            .Any(replay => replay.IsEmpty && replay.Permutation()?.SequenceEqual(permutation) == true))
            throw new InvalidOperationException(
                "A rewritten circuit failed its check: it is not shown to equal the input.");
    }
}
