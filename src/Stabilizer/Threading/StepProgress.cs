namespace CliffordCnf.Synthesis;

/// <summary>A step of a call has ended. Reports may come from worker threads, one at a time.</summary>
/// <param name="Done">How many steps have ended.</param>
/// <param name="Total">How many there are.</param>
/// <param name="Step">The last one, in words.</param>
public sealed record StepProgress(int Done, int Total, string Step);
