using CliffordCnf.Heuristics;
using CliffordCnf.Problems;

namespace CliffordCnf.Peephole.Subcircuits;

/// <summary>A circuit for a window's problem, or null. The same call must give the same circuit.</summary>
/// <param name="present">The window's own gates.</param>
/// <param name="rounds">Rounds of the heuristics after the first circuit.</param>
/// <param name="conflicts">The limit of each solver call; 0 asks no solver.</param>
internal delegate Solution? WindowSolver(
    Problem problem, Solution present, int rounds, int conflicts, CancellationToken cancellation);

/// <summary>Poses subcircuits as problems, and remembers their circuits. Threads share it.</summary>
internal sealed class SubcircuitSolver(WindowSolver solve)
{
    private const int WidestForElimination = 200;

    private readonly Memo<Solution[]> memo = new(capacity: 5_000);

    /// <summary>Circuits for a subcircuit, each replayed: new ones, and its own gates tidied.</summary>
    /// <param name="subcircuit">The subcircuit.</param>
    /// <param name="rounds">Rounds of the heuristics after the first circuit.</param>
    /// <param name="conflicts">The limit of each solver call; 0 asks no solver.</param>
    /// <param name="cancellation">Ends the work early.</param>
    public List<Solution> Solve(Subcircuit subcircuit, int rounds, int conflicts, CancellationToken cancellation)
    {
        if (subcircuit.Width is 0 or > WidestForElimination || cancellation.IsCancellationRequested)
            return [];
        (Problem problem, Solution present) = subcircuit.Pose();
        string key =
            $"{rounds} {conflicts} {problem.Permute} {string.Join(',', present.Inputs)} {problem.To.AllRows()} "
            + (problem.Coupling.IsUnrestricted ? "all" : string.Concat(problem.Coupling.Arcs()))
            + (problem.Device.Calibration is null ? "" : string.Join(',', subcircuit.Wires));
        List<Solution> found = [.. memo.Find(key)
            ?? memo.Add(key, solve(problem, present, rounds, conflicts, cancellation) is { } best ? [best] : [])];
        // Tidying a subcircuit that is far longer than its replacement would take most of the time.
        if (found.TrueForAll(other => subcircuit.TwoQubit <= 2 * other.Cost.TwoQubit)
            && !cancellation.IsCancellationRequested
            && Heuristic.Adopt(problem, present) is { } tidied)
            found.Add(tidied);
        return found.ConvertAll(solution => Replay.Checked(problem, solution));
    }
}
