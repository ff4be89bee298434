using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Synthesis;

/// <summary>The size and the seed of an instance. An option that does not apply to the kind is refused.</summary>
public sealed record GenerateOptions
{
    /// <summary>The same seed gives the same instance, in every release.</summary>
    public ulong Seed { get; init; }

    /// <summary>
    /// The number of qubits. A random instance needs it. A Hamming or Reed–Muller code has 15 if null.
    /// </summary>
    public int? Qubits { get; init; }

    /// <summary>A circuit's number of gates. Null is 10 per qubit.</summary>
    public int? Length { get; init; }

    /// <summary>A circuit's format. Null is OpenQASM 2.</summary>
    public CircuitFormat? Format { get; init; }

    /// <summary>Where the family's files go. It must be new or empty, and is left so if the call fails.</summary>
    public string? Folder { get; init; }

    /// <summary>
    /// A code's name: repetition, shor, steane, five-qubit, hamming, reed-muller, golay, carbon, surface, toric,
    /// colour, colour-488 or bicycle.
    /// </summary>
    public string? Code { get; init; }

    /// <summary>The distance of a repetition, Shor, surface, toric or colour code. Null is 3.</summary>
    public int? Distance { get; init; }

    /// <summary>The orders of x and y in a bivariate bicycle code.</summary>
    public IReadOnlyList<int>? Orders { get; init; }

    /// <summary>A bivariate bicycle code's two polynomials, as in <c>x^3+y+y^2,y^3+x+x^2</c>.</summary>
    public string? Polynomials { get; init; }
}
