using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;
using CliffordCnf.SolverBridge.Processes;

namespace CliffordCnf.SolverBridge;

/// <summary>Makes and checks refutations in binary DRAT.</summary>
internal static class DratProofs
{
    /// <summary>Has the bundled <c>cadical</c> or <c>kissat</c> refute a CNF file, and write the proof.</summary>
    /// <exception cref="SolverException">The solver failed, or the formula is satisfiable.</exception>
    public static void Write(string solver, string formulaPath, string proofPath, CancellationToken cancellation)
    {
        using var workspace = new Workspace();
        var child = new ChildProcess(solver, workspace);
        Refute(child, [NativeFiles.Require(solver)], formulaPath, Path.GetFullPath(proofPath), cancellation);
    }

    /// <param name="proof">The proof's full path, or "-" for the solver's standard output.</param>
    /// <exception cref="SolverException">The solver failed, or the formula is satisfiable.</exception>
    public static void Refute(
        ChildProcess child, string[] command, string formulaPath, string proof, CancellationToken cancellation)
    {
        const int Unsatisfiable = 20;
        ProcessEnd end = child.Run([.. command, "-q", "-n", Path.GetFullPath(formulaPath), proof], cancellation)
            ?? throw new OperationCanceledException(cancellation);
        if (end.Code != Unsatisfiable || !HasLine(child, "s UNSATISFIABLE"))
            throw child.Failure($"did not refute {Path.GetFileName(formulaPath)}: it {end}");
    }

    /// <summary>Whether drat-trim accepts the proof as a refutation of the formula.</summary>
    /// <exception cref="SolverException">drat-trim is missing, or gave no verdict.</exception>
    public static bool Check(Formula formula, string proofPath, CancellationToken cancellation)
    {
        // The checker gets a copy of ours: it takes the words "cnf 1 1" for the header even in a comment.
        using var workspace = new Workspace();
        string copy = workspace.Create("formula.cnf",
            stream => DimacsWriter.Write(stream, new DimacsFile(DimacsFormat.Cnf, formula), cancellation));
        var child = new ChildProcess("drat-trim", workspace);
        ProcessEnd end = child.Run(
            [NativeFiles.Require("drat-trim"), copy, Path.GetFullPath(proofPath), "-i", "-w", "-t", $"{int.MaxValue}"],
            cancellation) ?? throw new OperationCanceledException(cancellation);

        // Its exit code is 0 after some errors, and 1 after verifying a formula that has the empty clause.
        if (end.Code is not null && HasLine(child, "s VERIFIED"))
            return true;
        return HasLine(child, "s NOT VERIFIED") || formula.Clauses == 0
            ? false
            : throw child.Failure($"{end} and gave no verdict on {Path.GetFileName(proofPath)}");
    }

    private static bool HasLine(ChildProcess child, string line) =>
        File.ReadLines(child.Output).Any(printed => printed.Trim() == line);
}
