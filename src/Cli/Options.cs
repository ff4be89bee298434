using CliffordCnf.Encoder;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli;

/// <summary>
/// The options that commands share. A row drives the parsing, the help and Python's keywords, and sets one property
/// of the library's options. A command's own rows stand in its file.
/// </summary>
internal static class Options
{
    public static readonly Option Output = new("output", "PATH", "Write to this file, not to standard output.", "o");

    public static readonly Option Folder = new("output", "DIR", "The folder to write. It must be new or empty.", "o");

    public static readonly Option CircuitFormat = new("format", "KIND",
        "The circuit's format: qasm2, qasm3, stim or qc. "
        + "Default: by the extension of -o, else the input's, else qasm2.");

    public static readonly Option Json = new("json", null, "Print the result as one JSON object on standard output.");

    /// <summary>The two files that together stand in for a command's first operand.</summary>
    public static readonly Option[] OfChecks =
    [
        new("hx", "FILE", "A CSS code's matrix of X checks. With --hz, it takes the place of the first operand."),
        new("hz", "FILE", "Its matrix of Z checks."),
    ];

    public static readonly Option<ProblemOptions>[] OfProblem =
    [
        new("metric", "LIST",
            "What to minimise: two-qubit (default; alias cx), gates, depth, two-qubit-depth, weighted or error. "
            + "A comma list is minimised in order.",
            (options, value) => options with { Metrics = value.List<Metric>(alias: ("cx", Metric.TwoQubit)) }),
        new("match", "KIND",
            "When a circuit counts as right: unitary, state, rows, code, diagonal or rotations. "
            + "Default: what the input is.",
            (options, value) => options with { Match = value.Keyword<Match>() }),
        new("from", "FILE", "Start from this circuit, code or list of rows, not from the identity or the zero state.",
            (options, value) => options with { From = value.Text }),
        new("prepare", "STATE",
            "Prepare this state of a code's logical qubits: 0, 1, +, -, r or l for each, or one for all.",
            (options, value) => options with { Prepare = value.Text }),
        new("logical-gate", "FILE", "Apply this circuit or tableau to a code's logical qubits.",
            (options, value) => options with { LogicalGate = value.Text }),
        new("faults", "T", "Tolerate T faults: any s <= T that no check notices leave at most s errors.",
            (options, value) => options with { Faults = value.Integer() }),
        new("ancillas", "N",
            "Add N wires, placed last, that start and end in |0>. With --faults, measure at most N; default: any.",
            (options, value) => options with { Ancillas = value.Integer() }),
        new("cx-only", null, "Allow only a layer of H, then CX gates, then Paulis. It needs a CSS target.",
            (options, _) => options with { CxOnly = true }),
        new("resets", null, "Open the written file with a reset of each wire that must start in |0>.",
            (options, _) => options with { Resets = true }),
        new("ticks", null, "Write the gates in layers, with a TICK or a barrier between them.",
            (options, _) => options with { Ticks = true }),
        new("noise", "P", "In a written Stim file, each gate, reset and measurement fails with probability P.",
            (options, value) => options with { Noise = value.Number() }),
        new("inputs", "0,3", "A code's input wires, by logical qubit. Default: any.",
            (options, value) => options with { Inputs = value.Integers() }),
        new("qubit-order", "KIND",
            "Qubit 0 is the leftmost letter of a Pauli string (left), or the rightmost (qiskit). "
            + "Default: left, unless the text is plainly Qiskit's.",
            (options, value) => options with { QubitOrder = value.Keyword<QubitOrder>() }),
        new("first-qubit", "N", "The number, 0 (default) or 1, of the first qubit in rows such as X1 Z2.",
            (options, value) => options with { FirstQubit = value.Integer(most: 1) }),
        new("as", "KIND",
            "The input is a matrix of checks for both X and Z (checks), the matrix of a CX circuit (parity), "
            + "a graph state's matrix or edges (graph), or a Hamiltonian's terms (rotations).",
            (options, value) => options with { As = value.Keyword<MatrixKind>() }),
        new("first-line", "KIND", "A first line such as '4 3' in a file of edges is an edge, or counts them (counts).",
            (options, value) => options with { FirstLine = value.Keyword<FirstLine>() }),
        new("columns", "KIND", "A bare matrix has all x bits, then all z bits (blocks), or x0 z0 x1 z1 (interleaved).",
            (options, value) => options with { Columns = value.Keyword<ColumnOrder>() }),
        new("alist", "KIND", "An alist has its columns first, as MacKay's do, or its rows, as the ldpc package's do.",
            (options, value) => options with { Alist = value.Keyword<AlistOrder>() }),
        new("any-order", null, "The terms of --as rotations may be applied in any order, as in a Trotter step.",
            (options, _) => options with { AnyOrder = true }),
        new("up-to-clifford", null, "Leave the last Clifford out of a circuit with rotations. --json gives it.",
            (options, _) => options with { UpToClifford = true }),
        new("gates", "LIST", "The gates to use, such as rz,sx,x,cz, or a backend's list. Default: h,s,sdg,x,y,z,cx.",
            (options, value) => options with { Gates = value.Text }),
        new("weights", "LIST", "Whole numbers for --metric weighted, such as h=3,cx=10. Any other gate weighs 0.",
            (options, value) => options with { Weights = value.Text }),
        new("device", "FILE", "A machine's gates, edges and errors: IBM's JSON or CSV, or a list.",
            (options, value) => options with { Device = Source.FromFile(value.Text) }),
        new("max-two-qubit", "K", "Allow at most K two-qubit gates.",
            (options, value) => options with { MaxTwoQubit = value.Integer() }),
        new("coupling", "GRAPH",
            "Where two-qubit gates may stand: line, ring, grid:RxC, heavy-hex:D or a file of edges. "
            + "Default: all pairs.",
            (options, value) => options with { Coupling = value.Text }),
        new("directed", null, "Use each edge one way only: control first in a file, low to high otherwise.",
            (options, _) => options with { Directed = true }),
        new("layout", "4,5,9",
            "The device qubit of each wire, or auto to choose them. Only edges among these are used. "
            + "Default: 0 to n-1.",
            (options, value) => value.Text.Trim().Equals("auto", StringComparison.OrdinalIgnoreCase)
                ? options with { ChooseLayout = true }
                : options with { Layout = value.Integers() }),
        new("on-device", null, "Write the file on the device's own qubits, ready to run there.",
            (options, _) => options with { OnDevice = true }),
        new("permute", null, "The outputs may end on other wires.", (options, _) => options with { Permute = true }),
        new("ignore-checks", null, "Rewrite a circuit even if it has checks, which may then catch no fault.",
            (options, _) => options with { IgnoreChecks = true }),
    ];

    public static readonly Option<SynthesisOptions>[] OfSearch =
    [
        new("engine", "LIST",
            "The exact searches that may run: sat, classes, both-ends, paths, layouts, backwards. "
            + "Default: auto, which is all, or sat alone with a certificate, with no pruning, "
            + "or with a named solver, encoding or search.",
            (options, value) => options with { Engine = value.Text == "auto" ? null : value.List<EngineKind>() }),
        new("cross-check", null, "Count a bound only once SAT and a second engine have each proven it alone.",
            (options, _) => options with { CrossCheck = true }),
        new("encoding", "KIND", "How a formula lays out the circuit: auto (default), steps, blocks or layers.",
            (options, value) => options with { Encoding = value.Keyword<EncodingKind>() }),
        new("no-pruning", null,
            "Leave symmetry rules and cut constraints out of the formulas: slower, with less to trust.",
            (options, _) => options with { NoPruning = true }),
        new("search", "KIND",
            "The order of the bounds: auto (default), binary, up, down, maxsat, or none for no solver at all.",
            (options, value) => options with { Search = value.Keyword<SearchKind>() }),
        new("heuristic", "KIND", "Where the first circuit comes from: auto (default), ag, greedy, beam or none.",
            (options, value) => options with { Heuristic = value.Keyword<HeuristicKind>() }),
        new("no-polish", null, "Spend no effort on lowering the metrics that are not listed.",
            (options, _) => options with { NoPolish = true }),
        new("solver", "SOLVER", "cadical (default), kissat, another known name, a command line or an IPASIR library.",
            (options, value) => options with { Solver = value.Text }),
        new("time-limit", "SECONDS", "Stop with the best result so far; 0 for no limit. Default: 60.",
            (options, value) => options with { TimeLimit = value.Limit() }),
        new("effort", "N",
            "Stop after a counted amount of work, N times a unit that follows the input's size. "
            + "The result is then the same on any machine and any number of threads.",
            (options, value) => options with { Effort = value.Integer() }),
        new("seed", "N", "Varies the circuits that the heuristics find. Default: 0.",
            (options, value) => options with { Seed = value.Integer() }),
        new("threads", "N", "Default: all cores. With 1, the same input gives the same output.",
            (options, value) => options with { Threads = value.Integer(least: 1, most: 1024) }),
        new("memory", "SIZE", "The most memory for an engine's tables, such as 8G. Default: half of what may be used.",
            (options, value) => options with { Memory = value.Bytes() }),
        new("checkpoint", "PATH", "Keep the place of the search over classes in this file, and resume from it.",
            (options, value) => options with { Checkpoint = value.Text }),
        new("cache", "DIR", "Where tables are kept between runs. Default: in the user's cache folder.",
            (options, value) => options with { Cache = value.Text }),
        new("cache-size", "SIZE", "The most that the cache may hold; 0 turns it off. Default: 4G.",
            (options, value) => options with { CacheSize = value.Bytes() }),
    ];

    public static readonly Option<SynthesisOptions> Strict = new("strict", null,
        "The certificate must rest on no pruning rule and no algebraic bound. Its proofs are far longer.",
        (options, _) => options with { Strict = true });

    public static readonly Option<FormulaOptions> Bound = new("bound", "K",
        "The most that the circuit may cost. With a list of metrics, a list with one number for each.",
        (options, value) => options with { Bound = value.Integers() });

    /// <summary>Some rows of <see cref="OfProblem"/> and <see cref="OfSearch"/>, by name.</summary>
    public static Option[] Named(params string[] names) => Array.ConvertAll(names, name =>
        Array.Find<Option>(OfProblem, row => row.Name == name) ?? Array.Find(OfSearch, row => row.Name == name)
            ?? throw new ArgumentException($"There is no option {name}.", nameof(names)));
}
