namespace CliffordCnf.Peephole;

/// <summary>A whole circuit on its way through the passes. Neither array changes afterwards.</summary>
/// <param name="Instructions">The instructions in running order.</param>
/// <param name="Permutation">Qubit i ends on wire <c>Permutation[i]</c>.</param>
internal sealed record Schedule(Instruction[] Instructions, int[] Permutation);
