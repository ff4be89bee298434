namespace CliffordCnf.Synthesis;

/// <summary>Where the first circuit comes from, beside the input circuit.</summary>
public enum HeuristicKind
{
    /// <summary>The best at hand.</summary>
    Auto,

    /// <summary>Aaronson and Gottesman's elimination, row by row.</summary>
    Ag,

    /// <summary>Free the cheapest qubit first.</summary>
    Greedy,

    /// <summary>A beam search over two-qubit blocks.</summary>
    Beam,

    /// <summary>None: the limit grows geometrically from the number of qubits.</summary>
    None,
}
