using CliffordCnf.Cnf.Files;

namespace CliffordCnf.SolverBridge.Processes;

/// <summary>How to run one outside solver on one kind of file, and which of its answers to believe.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Words">The program and its arguments, with placeholders.</param>
/// <param name="Format">The file that it reads.</param>
internal sealed record SolverCommand(string Name, IReadOnlyList<string> Words, DimacsFormat Format)
{
    private const string AnswerFile = "{out}";

    private static readonly string[] WindowsExtensions = [".com", ".exe", ".bat", ".cmd", ""];

    private static readonly (string Placeholder, DimacsFormat? Format)[] FormulaFiles =
    [
        ("{cnf}", DimacsFormat.Cnf), ("{wcnf}", DimacsFormat.Wcnf), ("{wcnf-old}", DimacsFormat.WcnfOld), ("{}", null),
    ];

    /// <summary>
    /// The exit codes that may go with "unsatisfiable". Many solvers and wrappers always exit with 0.
    /// </summary>
    public IReadOnlyList<int> RefutedCodes { get; init; } = [0, 20];

    /// <summary>The exit codes that may go with "optimum found".</summary>
    public IReadOnlyList<int> OptimumCodes { get; init; } = [0, 30];

    /// <summary>Whether it prints no more than "sat" for an optimum.</summary>
    public bool SatisfiableMeansOptimum { get; init; }

    /// <summary>Whether the program is one of the <see cref="NativeFiles"/>.</summary>
    public bool IsBundled { get; init; }

    /// <summary>A user's command line. <paramref name="plain"/> is what <c>{}</c> stands for.</summary>
    /// <exception cref="SolverException">The line is malformed.</exception>
    public static SolverCommand Parse(string line, DimacsFormat plain)
    {
        string[] words = File.Exists(line) && HasFolder(line) ? [line] : CommandLine.Split(line);
        if (words is [] or ["", ..])
            throw new SolverException("the solver command is empty");
        DimacsFormat[] formats = [.. FormulaFiles
            .Where(file => words.Any(word => word.Contains(file.Placeholder, StringComparison.Ordinal)))
            .Select(file => file.Format ?? plain)];
        return formats switch
        {
            [] => new SolverCommand(words[0], [words[0], .. words[1..], "{}"], plain),
            [DimacsFormat format] => new SolverCommand(words[0], words, format),
            _ => throw new SolverException(
                $"the solver command '{line}' has more than one kind of placeholder for the formula"),
        };
    }

    public string[] Arguments(string formula, string answer)
    {
        string[] arguments = [.. Words.Select(word => FormulaFiles
            .Aggregate(word, (text, file) => text.Replace(file.Placeholder, formula, StringComparison.Ordinal))
            .Replace(AnswerFile, answer, StringComparison.Ordinal))];
        if (IsBundled)
            arguments[0] = NativeFiles.Require(arguments[0]);

        // Debian's sat4j is a link to a jar, which few kernels can start. A killed Java leaves its counters in /tmp.
        return FindJar(arguments[0]) is { } jar
            ? ["java", "-XX:-UsePerfData", "-jar", jar, .. arguments[1..]]
            : arguments;
    }

    /// <exception cref="SolverException">The program is not there.</exception>
    public void RequireInstalled()
    {
        if (IsBundled)
            NativeFiles.Require(Words[0]);
        else if (Locate(Words[0]) is null)
            throw ChildProcess.NotFound(Words[0], Name);
    }

    /// <summary>Where a program is, by its path or by the search path; null if it is not there.</summary>
    public static string? Locate(string program)
    {
        string[] folders = HasFolder(program) ? [""]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        // On Windows a program's name may leave out its extension, and the search path may quote a folder.
        return (OperatingSystem.IsWindows()
            ? folders.SelectMany(_ => WindowsExtensions, (folder, end) => Path.Combine(folder.Trim('"'), program + end))
            : folders.Select(folder => Path.Combine(folder, program))).FirstOrDefault(File.Exists);
    }

    private static bool HasFolder(string program) => Path.GetFileName(program) != program;

    private static string? FindJar(string program)
    {
        if (Locate(program) is not { } path)
            return null;
        string target = File.ResolveLinkTarget(path, returnFinalTarget: true)?.Name ?? path;
        return Path.GetExtension(target) == ".jar" ? path : null;
    }
}
