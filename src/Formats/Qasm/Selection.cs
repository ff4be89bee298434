namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>The flat indices that an operand names: a run from <paramref name="Start"/>, or a list.</summary>
/// <param name="Start">The first index of a run.</param>
/// <param name="Count">The number of indices.</param>
/// <param name="IsSingle">
/// Whether it is one element, which a broadcast uses each time, and not a register of one.
/// </param>
/// <param name="List">The indices, if they are no run.</param>
internal readonly record struct Selection(int Start, int Count, bool IsSingle = false, int[]? List = null)
{
    public int this[int index] => IsSingle ? Start : List?[index] ?? Start + index;

    public static Selection One(int index) => new(index, 1, IsSingle: true);

    public static Selection Of(int[] list) => new(0, list.Length, List: list);

    public int[] ToArray() => List ?? [.. Enumerable.Range(Start, Count)];
}
