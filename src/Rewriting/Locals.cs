using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>The 24 one-qubit Cliffords by <see cref="Gate.Index"/>, for loops that cannot afford objects.</summary>
internal static class Locals
{
    public const int Count = 24;

    /// <summary>The identity and the three Paulis have the indices below this.</summary>
    public const int Paulis = 4;

    private static readonly byte[] Products = Multiply();

    /// <summary>The Clifford that equals <paramref name="first"/> followed by <paramref name="second"/>.</summary>
    public static byte Then(int first, int second) => Products[first * Count + second];

    /// <summary>Whether this is the first of the four Cliffords that differ in signs alone.</summary>
    public static bool LeadsItsClass(int clifford) =>
        clifford < Then(clifford, 1) && clifford < Then(clifford, 2) && clifford < Then(clifford, 3);

    private static byte[] Multiply()
    {
        byte[] products = new byte[Count * Count];
        for (int index = 0; index < products.Length; index++)
            products[index] = (byte)GateTable.All[index / Count].Then(GateTable.All[index % Count]).Index;
        return products;
    }
}
