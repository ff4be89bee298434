namespace CliffordCnf.SolverBridge.Processes;

/// <summary>How a program ended: by itself with a code, or else in the way that the words say.</summary>
internal sealed record ProcessEnd(int? Code, string? Words = null)
{
    public override string ToString() => Words ?? $"exited with code {Code}";
}
