namespace CliffordCnf.Stabilizer;

/// <summary>What is left of a gate when one-qubit gates before and after it are free.</summary>
internal enum GateClass
{
    /// <summary>A one-qubit gate.</summary>
    Local,

    /// <summary>CZ, CX, ECR and their like.</summary>
    Cz,

    /// <summary>CZ followed by a swap: iSWAP, DCX and their like.</summary>
    CzSwap,

    /// <summary>The swap, which entangles nothing.</summary>
    Swap,
}
