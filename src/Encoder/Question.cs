using CliffordCnf.Problems;

namespace CliffordCnf.Encoder;

/// <summary>All that an encoding is built from. The problem is normalised.</summary>
internal sealed record Question(Problem Problem, Budget Budget, EncoderOptions Options, CancellationToken Cancellation)
{
    /// <summary>The problem as it was asked. <see cref="Problem"/> may lack ancillas that no circuit can use.</summary>
    public Problem Stated { get; init; } = Problem;
}
