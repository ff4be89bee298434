namespace CliffordCnf.SolverBridge.Processes;

/// <summary>How a program ended: by itself with a code, or by a signal. With neither, its status was lost.</summary>
internal sealed record ProcessEnd(int? Code, int? Signal)
{
    public override string ToString() => Code is { } code ? $"exited with code {code}"
        : Signal is { } signal ? $"was killed by signal {signal}"
        : "ended with no status";
}
