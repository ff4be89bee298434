using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Synthesis;

/// <summary>Turns a state and the options for faults and ancillas into a fault-tolerant preparation.</summary>
internal static class FaultSetup
{
    private const int MostAncillas = 128, MostOnGraph = 64;

    public static int FaultsOf(ProblemOptions options) =>
        OptionName.Within("faults", options.Faults, 0, FaultTolerance.MostFaults);

    /// <exception cref="InputException">The task is no state from the standard start.</exception>
    public static Problem Tolerant(Problem task, ProblemOptions options)
    {
        if (task is not { IsState: true, From: null, IsDiagonalisation: false })
            throw new InputException($"{OptionName.Of("faults")} prepares a state from |0>, but this is "
                + (task.From is not null ? "a task with another start"
                    : task.IsEncoder ? $"a code; name one of its states, as in {OptionName.Of("prepare", "0")}"
                    : $"no state; pass {OptionName.Of("match", "state")} for the one that it prepares"));
        (int ancillas, bool any) = AncillasOf(options, task.Qubits);
        return new FaultTolerance(options.Faults, any).For(task, ancillas);
    }

    /// <summary>
    /// The ancillas to search with, and whether more could be had: then a bound counts only if it holds for any number.
    /// </summary>
    public static (int Count, bool Any) AncillasOf(ProblemOptions options, int n)
    {
        if (options.GivenAncillas is { } given)
            return (OptionName.Within("ancillas", given, 0, MostAncillas), false);
        if (options.Layout is { } layout)
            return (Math.Clamp(layout.Count - n, 0, MostAncillas), false);
        string shape = options.Coupling?.ToLowerInvariant() ?? "all";
        int likely = Math.Min(MostOnGraph, (n + 2) * options.Faults);
        if (options is { Device: null, Edges: null } && shape is "all" or "line" or "ring")
            return (shape == "all" && options is { Directed: false, ChooseLayout: false } ? 2 * likely : likely, true);

        Device whole = new DeviceSetup(options with { ChooseLayout = true }, options.GatesOfTask, n).Read().Whole!;
        IEnumerable<int> qubits = Enumerable.Range(0, whole.Coupling.Qubits);
        int spare = qubits.Count(whole.IsInService) - n;
        int count = options.ChooseLayout ? Math.Min(spare, likely)
            : Math.Clamp(qubits.TakeWhile(whole.IsInService).Count() - n, 0, MostOnGraph);
        return (count, count < spare);
    }
}
