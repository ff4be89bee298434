namespace CliffordCnf.Cli.Shell;

/// <summary>Why a command failed, for a program that calls it.</summary>
internal enum FaultKind
{
    Input,
    Timeout,
    Solver,
    File,
    Memory,
    Interrupted,
    Internal,
}
