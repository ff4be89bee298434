namespace CliffordCnf.Synthesis;

/// <summary>An exact search, which finds circuits and proves lower bounds. No two share their reasoning.</summary>
public enum EngineKind
{
    /// <summary>Formulas and a SAT solver. It takes every problem.</summary>
    Sat,

    /// <summary>A search over classes of tableaus that have one two-qubit count.</summary>
    Classes,

    /// <summary>A search over signed tableaus from both ends, for the number of all gates.</summary>
    BothEnds,

    /// <summary>A shortest-path search over signed tableaus, for a weight.</summary>
    Paths,

    /// <summary>Branch and bound over a device's layouts. The others settle those that bounds leave open.</summary>
    Layouts,

    /// <summary>A search from a fault-tolerant preparation's end to its start, for the two-qubit count.</summary>
    Backwards,
}
