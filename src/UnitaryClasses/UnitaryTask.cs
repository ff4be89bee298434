using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Positions;

namespace CliffordCnf.UnitaryClasses;

/// <summary>From a normalised problem to the start of a search, and from a path back to a solution.</summary>
internal static class UnitaryTask
{
    /// <summary>What the search takes, for messages.</summary>
    public const string Scope =
        "the two-qubit count of a Clifford unitary on 2 to 8 qubits, "
        + "with gates that move no wire, such as cx, cz or ecr";

    public static bool Takes(Problem problem) => problem is
    {
        IsUnitary: true, From: null, OnTheWay: null, IsDiagonalisation: false, RestrictsInputs: false,
        Qubits: >= 2 and <= Position.MostQubits, Gates.OnlyCzClass: true,
    } && (!problem.Gates.IsCxOnly || IsInForm(problem));

    public static WalkStart StartOf(Problem problem) => new(
        Space.Of(Rules.Of(problem.Coupling, problem.Permute, problem.Gates.IsCxOnly)),
        !problem.Gates.IsCxOnly ? problem.To.Tracked
            : new Circuit(problem.Qubits, Hadamards(problem)).ToTableau().Then(problem.To.Tracked));

    /// <exception cref="InvalidOperationException">The path does not lead to the goal.</exception>
    public static Solution Finish(Problem problem, IReadOnlyList<int> path, WalkStart? start = null)
    {
        (Circuit draft, int[] permutation) = (start ?? StartOf(problem)).Draft(path);
        var circuit = new Circuit(problem.Qubits, [.. Hadamards(problem), .. draft.Operations]);
        return Finisher.Finish(problem, new Solution(circuit, permutation, []));
    }

    // CX gates keep each row's type, so a CX-only circuit starts with H on just the wires whose X ends as Z type.
    private static Operation[] Hadamards(Problem problem) => !problem.Gates.IsCxOnly ? [] :
    [
        .. Enumerable.Range(0, problem.Qubits).Where(wire => !problem.To.Tracked.Row(wire).IsXType)
            .Select(wire => new Operation(GateTable.H, wire)),
    ];

    private static bool IsInForm(Problem problem) => CssMatrix.MixedRow(problem.To) is null
        && (problem.Gates.Form == CircuitForm.Css
            || Hadamards(problem).Length == 0 && !problem.To.Tracked.Signs.ContainsAnyExcept(0UL));
}
