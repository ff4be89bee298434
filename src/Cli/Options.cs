namespace CliffordCnf.Cli;

/// <summary>The one table of options. It drives both parsing and the help text; each command lists its rows.</summary>
internal static class Options
{
    public static readonly Option Output = new("output", "FILE", "Write to this file, not to standard output.", "o");

    public static readonly Option CircuitFormat = new("format", "qasm2|qasm3|stim",
        "The circuit's format. Default: by the extension of -o, else the input's, else qasm2.");

    public static readonly Option Json = new("json", null, "Print the result as one JSON object on standard output.");

    public static readonly Option Draw = new("draw", null, "Also draw the circuit, on standard error.");

    public static readonly Option PictureFormat = new("format", "text|svg|quantikz",
        "The picture's format. Default: by the extension of -o (.svg, .tex), else text.");

    public static readonly Option Width = new("width", "N",
        "Wrap at about N characters; 0 never wraps. Default: the terminal's width, else 100.");

    public static readonly Option Metric = new("metric", "LIST",
        "What to minimise: two-qubit (default; alias cx), gates, depth or two-qubit-depth. "
        + "A comma list is minimised in order.");

    public static readonly Option Match = new("match", "unitary|state|rows|code",
        "When a circuit counts as right. Default: what the input is.");

    public static readonly Option From = new("from", "FILE",
        "Start from this circuit or these rows, not from the identity or the zero state.");

    public static readonly Option Inputs = new("inputs", "0,3",
        "A code's input wires, by logical qubit. Default: any.");

    public static readonly Option QubitOrder = new("qubit-order", "left|qiskit",
        "Qubit 0 is the leftmost letter of a Pauli string, or as in Qiskit the rightmost. "
        + "Default: left, unless the text is plainly Qiskit's.");

    public static readonly Option Gates = new("gates", "LIST",
        "The gates to use, such as sx,s,x,cz. Default: h,s,sdg,x,y,z,cx.");

    public static readonly Option MaxTwoQubit = new("max-two-qubit", "K", "Allow at most K two-qubit gates.");

    public static readonly Option Coupling = new("coupling", "GRAPH",
        "Where two-qubit gates may stand: line, ring, grid:RxC or a file of edges. Default: all pairs.");

    public static readonly Option Directed = new("directed", null,
        "Use each edge one way only: control first in a file, low to high otherwise.");

    public static readonly Option Layout = new("layout", "4,5,9",
        "The device qubit of each wire. Only edges among these are used. Default: 0 to n-1.");

    public static readonly Option Permute = new("permute", null, "The outputs may end on other wires.");

    public static readonly Option Bound = new("bound", "K",
        "The most that the circuit may cost. With a list of metrics, a list with one number for each.");

    public static readonly Option FormulaFormat = new("format", "cnf|wcnf|wcnf-old|icnf",
        "The formula's format. Default: by the extension of -o, else cnf.");

    public static readonly Option Certificate = new("certificate", "DIR",
        "Also save proofs of the result in this folder, for 'check'. "
        + "They are made after the search, with no time limit.");

    public static readonly Option Encoding = new("encoding", "auto|steps|blocks|layers",
        "How a formula lays out the circuit. Default: auto.");

    public static readonly Option NoPruning = new("no-pruning", null,
        "Leave symmetry rules and cut constraints out of the formulas: slower, with less to trust.");

    public static readonly Option Search = new("search", "KIND",
        "The order of the bounds: auto (default), binary, up, down, maxsat, or none for no solver at all.");

    public static readonly Option Heuristic = new("heuristic", "KIND",
        "Where the first circuit comes from: auto (default), ag, greedy, beam or none.");

    public static readonly Option Solver = new("solver", "SOLVER",
        "cadical (default), kissat, another known name, a command line or an IPASIR library.");

    public static readonly Option TimeLimit = new("time-limit", "SECONDS",
        "Stop with the best result so far; 0 for no limit. Default: 60.");

    public static readonly Option Threads = new("threads", "N",
        "Default: all cores. With 1, the same input gives the same output.");

    public static readonly Option Seed = new("seed", "N", "The same seed gives the same instance. Default: 0.");

    public static readonly Option Qubits = new("qubits", "N", "The number of qubits.");

    public static readonly Option Length = new("length", "G",
        "A random circuit's number of gates. Default: 10 per qubit.");

    public static readonly Option Folder = new("output", "DIR", "The folder to write. It must be new or empty.", "o");

    public static readonly Option Cubes = new("cubes", "N", "How many cubes to make. Default: 64.");

    public static readonly Option CubeFormat = new("format", "icnf|cnf",
        "Also write all cubes as one iCNF file (default), or each as a CNF file of its own.");

    public static readonly Option Missing = new("missing", null,
        "Print only the numbers of the cubes to run again, one to a line.");

    /// <summary>All that <see cref="ProblemReader.OptionsOf"/> reads.</summary>
    public static readonly Option[] OfProblem =
        [Metric, Match, From, Inputs, QubitOrder, Gates, MaxTwoQubit, Coupling, Directed, Layout, Permute];

    /// <summary>All that <see cref="SearchOptions.Encoder"/> reads.</summary>
    public static readonly Option[] OfEncoder = [Encoding, NoPruning];

    /// <summary>All that <see cref="SearchOptions.Settings"/> reads.</summary>
    public static readonly Option[] OfSearch = [.. OfEncoder, Search, Heuristic, Solver, TimeLimit, Threads];
}
