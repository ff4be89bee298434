using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Synthesis;

/// <summary>How to read a target, and what its circuit must obey. These settle what the optimum is.</summary>
public sealed record ProblemOptions
{
    /// <summary>What to minimise, in order. The default is the number of two-qubit gates.</summary>
    public IReadOnlyList<Metric> Metrics { get; init; } = new[] { Metric.TwoQubit };

    /// <summary>When a circuit counts as right. Null takes what the text is.</summary>
    public Match? Match { get; init; }

    /// <summary>
    /// Which end of a Pauli string is qubit 0. Null is the left, unless the text is plainly Qiskit's.
    /// </summary>
    public QubitOrder? QubitOrder { get; init; }

    /// <summary>The number, 0 or 1, that sparse rows and a graph state's edges give to the first qubit.</summary>
    public int FirstQubit { get; init; }

    /// <summary>What the target's matrix of bits stands for. Null is a tableau, unless the text names it.</summary>
    public MatrixKind? As { get; init; }

    /// <summary>What the first pair in a file of edges is. Null is an edge, unless it could count the others.</summary>
    public FirstLine? FirstLine { get; init; }

    /// <summary>The order of a bare matrix's bits. Null is blocks, unless Matrix Market could mean either.</summary>
    public ColumnOrder? Columns { get; init; }

    /// <summary>Which lists an alist has first. Null is the columns, unless its shape leaves that in doubt.</summary>
    public AlistOrder? Alist { get; init; }

    /// <summary>
    /// A circuit or rows to start from, given like the target: as text to <see cref="SynthesisProblem.Parse"/>,
    /// as a path to <see cref="SynthesisProblem.Load"/>. Null is the identity, or the zero state.
    /// </summary>
    public string? From { get; init; }

    /// <summary>
    /// Prepares this state of the code's logical qubits: one of <c>0 1 + - r l</c> for each, or one for all.
    /// </summary>
    public string? Prepare { get; init; }

    /// <summary>A circuit or a tableau to apply to the code's logical qubits, given like <see cref="From"/>.</summary>
    public string? LogicalGate { get; init; }

    /// <summary>
    /// The number of further wires, placed last, that start and end in |0⟩. With <see cref="Faults"/> they are measured
    /// instead, and this is the most that may be used; if it is not set, the search chooses.
    /// </summary>
    public int Ancillas { get => GivenAncillas ?? 0; init => GivenAncillas = value; }

    /// <summary>The number of faults that a preparation must tolerate, with the help of measured ancillas.</summary>
    public int Faults { get; init; }

    /// <summary>Whether a written file has its gates in layers, with a tick or a barrier between them.</summary>
    public bool Ticks { get; init; }

    /// <summary>
    /// The probability of a fault at each gate, reset and measurement of a written Stim file; or null.
    /// </summary>
    public double? Noise { get; init; }

    /// <summary>Whether each wire must have one H at most, then CX gates, then one Pauli at most.</summary>
    public bool CxOnly { get; init; }

    /// <summary>Whether a written file opens with a reset of each wire that must start in |0⟩.</summary>
    public bool Resets { get; init; }

    /// <summary>A code's input wires, by logical qubit. Null leaves the choice to the search.</summary>
    public IReadOnlyList<int>? Inputs { get; init; }

    /// <summary>The gates to use, as a list; <c>rz</c> is its quarter turns. Null is <c>h,s,sdg,x,y,z,cx</c>.</summary>
    public string? Gates { get; init; }

    /// <summary>The most two-qubit gates that a circuit may have. Null is no bound.</summary>
    public int? MaxTwoQubit { get; init; }

    /// <summary>
    /// <c>line</c>, <c>ring</c>, <c>grid:RxC</c>, <c>heavy-hex:D</c>, or the path of an edge list. Null is all pairs.
    /// </summary>
    public string? Coupling { get; init; }

    /// <summary>The device's edges, in place of <see cref="Coupling"/>.</summary>
    public IReadOnlyList<(int First, int Second)>? Edges { get; init; }

    /// <summary>Whether an edge works one way only: control first in a list, low to high in a named graph.</summary>
    public bool Directed { get; init; }

    /// <summary>The device qubit of each wire. Only edges among these are used. Null is 0 to n − 1.</summary>
    public IReadOnlyList<int>? Layout { get; init; }

    /// <summary>Whether the search chooses the layout too. An optimum then holds over all layouts.</summary>
    public bool ChooseLayout { get; init; }

    /// <summary>Whether a written file has its gates on the device's qubits, not on the wires.</summary>
    public bool OnDevice { get; init; }

    /// <summary>
    /// An IBM backend's properties, configuration or calibration table, or a list of a machine's gates. It gives the
    /// gates, the edges and their errors, in place of <see cref="Coupling"/>.
    /// </summary>
    public Source? Device { get; init; }

    /// <summary>For <see cref="Metric.Weighted"/>, such as <c>h=3,cx=10</c>. Any other gate weighs 0.</summary>
    public string? Weights { get; init; }

    /// <summary>Whether the outputs may end on other wires.</summary>
    public bool Permute { get; init; }

    /// <summary>Whether a list's terms may be applied in any order, as in a Trotter step.</summary>
    public bool AnyOrder { get; init; }

    /// <summary>Whether a circuit with rotations may leave its last Clifford out.</summary>
    public bool UpToClifford { get; init; }

    /// <summary>
    /// Whether optimizing changes Clifford gates alone, and so merges no rotations and opens no gate.
    /// </summary>
    public bool KeepRotations { get; init; }

    /// <summary>
    /// Whether a circuit with checks may be rewritten like any other. It then keeps its meaning without faults alone.
    /// </summary>
    public bool IgnoreChecks { get; init; }

    internal int? GivenAncillas { get; init; }

    /// <summary>How the rows of any input are spelled.</summary>
    /// <summary>A circuit that solves the problem, for the search to start from. The result is no worse.</summary>
    public Source? Start { get; init; }

    internal ReadOptions Spelling => new()
    {
        QubitOrder = QubitOrder,
        FirstQubit = OptionName.Within("first-qubit", FirstQubit, 0, 1),
        FirstLine = FirstLine,
        Columns = Columns,
        Alist = Alist,
    };

    internal GateSet GateSet => Gates is null ? GateSet.Default : GateSet.Parse(Gates);

    /// <summary>The same, where CX alone is allowed too.</summary>
    internal GateSet GatesOfTask =>
        Gates?.Trim(' ', '[', ']', '"', '\'', ',').ToLowerInvariant() is "cx" or "cnot" ? GateSet.Linear
        : !CxOnly ? GateSet
        : Gates is null || GateSet.Css.OneQubit.Concat(GateSet.Css.TwoQubit).All(GateSet.Contains) ? GateSet.Css
        : throw new InputException($"{OptionName.Of("cx-only")} uses the gates {GateSet.Css}, "
            + $"which {OptionName.Of("gates", Gates)} does not all have");
}
