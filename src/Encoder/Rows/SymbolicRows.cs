using CliffordCnf.Cnf;

namespace CliffordCnf.Encoder.Rows;

/// <summary>
/// The target's rows at one point of the circuit, as literals. Every encoding runs them backwards, from the target
/// through inverse gates to the start, so that no change of a state's generators needs variables.
/// </summary>
/// <param name="Bits">By row: x of wire w at 2w, z at 2w + 1.</param>
/// <param name="Signs">By row; null if the encoding leaves signs out.</param>
internal sealed record SymbolicRows(Literal[][] Bits, Literal[]? Signs)
{
    public int Count => Bits.Length;

    public Literal X(int row, int wire) => Bits[row][2 * wire];

    public Literal Z(int row, int wire) => Bits[row][2 * wire + 1];

    public SymbolicRows Copy() => new([.. Bits.Select(row => (Literal[])row.Clone())], (Literal[]?)Signs?.Clone());
}
