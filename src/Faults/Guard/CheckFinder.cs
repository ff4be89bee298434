using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Faults.Guard;

/// <summary>
/// Finds a check: a measurement whose outcome, alone or in a parity with earlier ones, is fixed, while wires in use go
/// on. It does nothing for a run without faults, so any rewrite that keeps only the meaning may defeat it.
/// </summary>
/// <remarks>
/// The run starts from |0…0⟩, since whatever is fixed for all inputs is fixed for that one. A condition counts as not
/// met, as in a run without faults, and Paulis that are fed back change no more than a parity's terms. A gate
/// that is not Clifford leaves its wires in an unknown state.
/// </remarks>
internal sealed class CheckFinder
{
    private const long Never = long.MaxValue;

    // Each wire that is forgotten makes all later steps slower.
    private const int MostForgotten = 1000;

    private readonly HarmlessPaulis harmless;

    // Per wire: whether it has had an entangling gate at all, and one since it was last measured or reset.
    private readonly bool[] inUse, entangled;

    // Per wire: when its last measurement was, if no gate followed. Measurements in a row happen at one time.
    private readonly long[] endsAt;
    private long now;
    private int forgotten;
    private (long Time, RunStep Step)? first;

    private CheckFinder(int wires)
    {
        (harmless, inUse, entangled) = (new HarmlessPaulis(wires), new bool[wires], new bool[wires]);
        endsAt = [.. Enumerable.Repeat(Never, wires)];
    }

    /// <summary>Does as the other overload, but reads no text again that cannot have a check.</summary>
    public static string? Find(InputText source, SourceProgram program) =>
        program.Statements.Select(statement => statement.Kept).OfType<KeptStatement>().Any(kept =>
            kept.Kind == KeptKind.Measurement || kept.Kind is KeptKind.Block or KeptKind.Condition
            && (program.Format == CircuitFormat.Qasm3 || Array.Exists(kept.Pieces, RunReader.Measures)))
        && program.Qubits > 1 ? Find(source, program.Qubits) : null;

    /// <summary>The first check of a circuit, with its place and in words; null if it has none.</summary>
    public static string? Find(InputText source, int wires)
    {
        var finder = new CheckFinder(wires);
        try
        {
            InputReader.ReadRun(source, finder.Take);
        }
        catch (InputException)
        {
            // Its loops cannot be written out. What was read is judged as a circuit that goes on.
            Array.Fill(finder.endsAt, Never);
        }
        if (finder.first is not var (time, step)
            || !Enumerable.Range(0, wires).Any(wire => finder.inUse[wire] && finder.endsAt[wire] > time))
            return null;
        return $"{source.Name}:{step.Line}: " + (step.Kind == RunStepKind.Measurement
            ? $"this is a check, since the outcome on qubit {string.Join(" and ", step.Factors.Select(on => on.Wire))} "
                + "is fixed, alone or in a parity, while other wires go on"
            : "this may be a check, since it measures in code that cannot be followed, while other wires go on");
    }

    private void Take(RunStep step)
    {
        bool follows = forgotten <= MostForgotten && first is null;
        switch (step.Kind)
        {
            case RunStepKind.Gate:
                (Gate gate, int a, int b) = step.Operation;
                (now, endsAt[a], endsAt[b < 0 ? a : b]) = (now + 1, Never, Never);
                if (gate.Class == GateClass.Swap)
                    (inUse[a], inUse[b], entangled[a], entangled[b]) = (inUse[b], inUse[a], entangled[b], entangled[a]);
                else if (b >= 0)
                    inUse[a] = inUse[b] = entangled[a] = entangled[b] = true;
                if (follows)
                    harmless.Apply(step.Operation);
                break;
            case RunStepKind.Measurement:
                if (follows && harmless.Measure(step.Factors) && Array.Exists(step.Factors, on => entangled[on.Wire]))
                    first = (now, step);
                // A product leaves its wires in use.
                if (step.Factors is [(int measured, _)])
                    (endsAt[measured], entangled[measured]) = (now, false);
                break;
            case RunStepKind.Reset:
                (now, entangled[step.Factors[0].Wire]) = (now + 1, false);
                if (follows)
                    harmless.Reset(step.Factors[0].Wire, step.Factors[0].Letter);
                break;
            case RunStepKind.Pause:
                now++;
                break;
            case RunStepKind.HiddenMeasurement or RunStepKind.Unknown:
                bool mayCheck = forgotten == 0 && step.Kind == RunStepKind.HiddenMeasurement;
                first ??= mayCheck ? (now, step) : null;
                (now, forgotten) = (now + 1, follows ? forgotten + step.Factors.Length : forgotten);
                foreach ((int wire, _) in step.Factors)
                {
                    endsAt[wire] = Never;
                    // Such code may hold the two-qubit gates as well.
                    inUse[wire] |= mayCheck && step.Factors.Length > 1;
                    if (follows)
                        harmless.Forget(wire);
                }
                break;
        }
    }
}
