namespace CliffordCnf.SolverBridge;

/// <summary>A solver or a proof checker is missing, crashed or gave an answer that cannot be used.</summary>
public sealed class SolverException : Exception
{
    internal SolverException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
