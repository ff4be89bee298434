namespace CliffordCnf.Heuristics;

/// <summary>The order and manner in which wires are freed.</summary>
internal enum Elimination
{
    /// <summary>Aaronson and Gottesman: the rows in their order, one at a time.</summary>
    RowByRow,

    /// <summary>Bravyi, Shaydulin, Hu and Maslov: the cheapest qubit first, both of its rows at once.</summary>
    Greedy,

    /// <summary>
    /// Greedy, but the busiest wires become pivots and are avoided among equally cheap stabilizers. A state with many
    /// light stabilizers, such as GHZ, then takes far fewer layers.
    /// </summary>
    Shallow,

    /// <summary>The same, but stabilizers stay as given, because echelon form would fill in sparse ones.</summary>
    Sparse,

    /// <summary>By <see cref="PrefixMerger"/> where all pairs have a CZ-like gate, and otherwise greedy.</summary>
    Prefixes,
}
