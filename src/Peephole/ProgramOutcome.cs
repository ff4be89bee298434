using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Peephole;

/// <summary>What became of a program. Nothing here is a claim that it is optimal.</summary>
/// <param name="Program">The best program found.</param>
/// <param name="Permutation">Qubit i ends on wire <c>Permutation[i]</c>.</param>
/// <param name="Before">The input's cost, with each Clifford gate at its cheapest spelling in the gate set.</param>
/// <param name="After">The result's cost.</param>
/// <param name="Passes">The passes over the circuit; the last may have been cut short.</param>
/// <param name="Settled">Whether the search ended because nothing improved any more.</param>
internal sealed record ProgramOutcome(
    SourceProgram Program,
    IReadOnlyList<int> Permutation,
    Cost Before,
    Cost After,
    int Passes,
    bool Settled);
