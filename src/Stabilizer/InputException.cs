namespace CliffordCnf.Stabilizer;

/// <summary>Bad input or usage. The message names the place, where there is one, and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string problem)
        : base(problem)
    {
    }

    internal InputException(string file, string problem)
        : base($"{file}: {problem}")
    {
    }

    internal InputException(string file, int line, string problem)
        : base($"{file}:{line}: {problem}")
    {
    }
}
