using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;
using CliffordCnf.SolverBridge.Libraries;
using CliffordCnf.SolverBridge.Processes;

namespace CliffordCnf.SolverBridge;

/// <summary>The solver that a user asked for.</summary>
internal sealed class SolverChoice
{
    private readonly string? foreignLibrary;

    private SolverChoice(SolverCommand? command, string? foreignLibrary) =>
        (Runner, this.foreignLibrary) = (command is null ? null : new SolverRunner(command), foreignLibrary);

    /// <summary>Whether it runs in this process, and keeps what it has learned from call to call.</summary>
    public bool IsIncremental => Command is null;

    /// <summary>Whether it is the built-in CaDiCaL, the only one that takes options and a conflict limit.</summary>
    public bool IsCadical => Command is null && foreignLibrary is null;

    /// <summary>How to run it, unless it is a library.</summary>
    public SolverCommand? Command => Runner?.Command;

    public SolverRunner? Runner { get; }

    /// <summary>
    /// A message if, when it was last cancelled, the solver was not slow but hung. Ask once the work is over.
    /// </summary>
    public string? Stall => Runner?.Stall;

    /// <summary>Reads a known name, the path of an IPASIR library, or a command line.</summary>
    /// <param name="text">The user's words.</param>
    /// <param name="optimise">Whether a solver that can read WCNF should get it.</param>
    /// <exception cref="SolverException">The command line is malformed.</exception>
    public static SolverChoice Parse(string text, bool optimise = false)
    {
        string name = text.Trim().ToLowerInvariant();
        if (name == "cadical")
            return new SolverChoice(null, null);
        if (IsLibrary(text))
            return new SolverChoice(null, text);
        return new SolverChoice(
            KnownSolvers.Find(name, optimise)
                ?? SolverCommand.Parse(text, optimise ? DimacsFormat.Wcnf : DimacsFormat.Cnf),
            null);
    }

    /// <summary>Binds a new solver to a formula. Any number may be open, each on its own thread.</summary>
    /// <param name="formula">It may grow between calls.</param>
    /// <param name="cadicalOptions">Options by name, for the built-in CaDiCaL.</param>
    /// <param name="conflictLimit">The built-in CaDiCaL ends each call as unknown after this many conflicts.</param>
    /// <exception cref="SolverException">The library cannot be loaded.</exception>
    public ISatSolver Open(
        Formula formula, IReadOnlyDictionary<string, int>? cadicalOptions = null, int? conflictLimit = null) =>
        Runner is not null
            ? new ProcessSolver(Runner, formula)
            : new LibrarySolver(foreignLibrary is null ? IpasirLibrary.Cadical : IpasirLibrary.Foreign(foreignLibrary),
                formula, cadicalOptions, conflictLimit);

    /// <summary>Looks for the solver, so that a mistyped name shows even if no call is needed.</summary>
    /// <exception cref="SolverException">It is not there.</exception>
    public void RequireInstalled()
    {
        Command?.RequireInstalled();
        if (foreignLibrary is not null)
            IpasirLibrary.Foreign(foreignLibrary);
    }

    // Names like libsolver.so, libsolver.so.5.11, libsolver.dylib and solver.dll.
    private static bool IsLibrary(string text) => (File.Exists(text) || !text.Any(char.IsWhiteSpace))
        && Path.GetExtension(text.TrimEnd("0123456789.".ToCharArray())) is ".so" or ".dylib" or ".dll";
}
