namespace CliffordCnf.Stabilizer.Formats;

/// <summary>A language in which circuits are written.</summary>
public enum CircuitFormat
{
    /// <summary>OpenQASM 2.</summary>
    Qasm2,

    /// <summary>OpenQASM 3.</summary>
    Qasm3,

    /// <summary>Stim's circuit format.</summary>
    Stim,

    /// <summary>The <c>.qc</c> format of Clifford+T benchmarks.</summary>
    Qc,
}
