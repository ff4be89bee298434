namespace CliffordCnf.Cli.Shell;

internal enum ExitCode
{
    /// <summary>A circuit, or agreement.</summary>
    Success = 0,

    /// <summary>No circuit exists within the constraints, two inputs differ, or a check fails.</summary>
    Negative = 1,

    /// <summary>Bad input or usage.</summary>
    BadInput = 2,

    /// <summary>The solver or the environment failed, or time ran out with no circuit.</summary>
    Failure = 3,
}
