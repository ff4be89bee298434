using CliffordCnf.Heuristics;
using CliffordCnf.Problems;

namespace CliffordCnf.Peephole.Subcircuits;

/// <summary>A circuit for a window's problem, or null. The same call must give the same circuit.</summary>
/// <param name="present">The window's own gates.</param>
/// <param name="effort">The work to do after the first circuit, in about microseconds.</param>
internal delegate Solution? WindowSolver(
    Problem problem, Solution present, long effort, CancellationToken cancellation);

/// <summary>Poses subcircuits as problems, and remembers their circuits. Threads share it.</summary>
internal sealed class SubcircuitSolver(WindowSolver solve)
{
    private const int WidestForElimination = 200;

    private readonly Memo<Solution[]> memo = new(capacity: 5_000);

    /// <summary>Circuits for a subcircuit, each replayed: new ones, and its own gates tidied.</summary>
    public List<Solution> Solve(Subcircuit subcircuit, long effort, CancellationToken cancellation)
    {
        if (subcircuit.Width is 0 or > WidestForElimination || cancellation.IsCancellationRequested)
            return [];
        (Problem problem, Solution present) = subcircuit.Pose();
        string key =
            $"{effort} {problem.Permute} {string.Join(',', present.Inputs)} {problem.To.AllRows()} "
            + (problem.Coupling.IsUnrestricted ? "all" : string.Concat(problem.Coupling.Arcs()))
            + (problem.Device.Calibration is null ? "" : string.Join(',', subcircuit.Wires));
        List<Solution> found = [.. memo.Find(key)
            ?? memo.Add(key, solve(problem, present, effort, cancellation) is { } best ? [best] : [])];
        // Tidying a subcircuit that is far longer than its replacement would take most of the time.
        if (found.TrueForAll(other => subcircuit.TwoQubit <= 2 * other.Cost.TwoQubit)
            && !cancellation.IsCancellationRequested
            && Heuristic.Adopt(problem, present) is { } tidied)
            found.Add(tidied);
        return found.ConvertAll(solution => Replay.Checked(problem, solution));
    }
}
