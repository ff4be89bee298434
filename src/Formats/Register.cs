namespace CliffordCnf.Stabilizer.Formats;

/// <summary>Named qubits or bits, whose flat indices run from <paramref name="Start"/>.</summary>
/// <param name="Name">The name in the source.</param>
/// <param name="Start">The flat index of the first element.</param>
/// <param name="Size">The number of elements.</param>
/// <param name="IsScalar">Whether it was declared with no size, as in <c>qubit a;</c>, and so takes no index.</param>
internal sealed record Register(string Name, int Start, int Size, bool IsScalar = false)
{
    /// <summary>The literal that bits are declared with, such as <c>"10"</c> in its quotes.</summary>
    public string? Value { get; init; }

    public string Element(int index) => IsScalar ? Name : $"{Name}[{index}]";
}
