using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Circuits;

/// <summary>The six one-qubit Cliffords up to signs, as numbers.</summary>
internal static class Basis
{
    public const int Count = 6, Identity = 0;

    private static readonly Gate[] Gates = [.. GateTable.OneQubit.DistinctBy(gate => (gate.Image(1), gate.Image(2)))];
    private static readonly int[] Products = [.. Gates.SelectMany(_ => Gates, (first, next) => Of(first.Then(next)))];
    private static readonly int[] Images = [.. Gates.SelectMany(gate => Enumerable.Range(0, 4).Select(gate.Image))];

    public static int Of(Gate gate) => With(gate.Image(1), gate.Image(2));

    /// <summary>The one with these images of X and Z.</summary>
    public static int With(int x, int z) => Array.FindIndex(Gates, gate => gate.Image(1) == x && gate.Image(2) == z);

    public static int Then(int first, int next) => Products[Count * first + next];

    /// <summary>What it makes of an axis's letter.</summary>
    public static int Image(int basis, int axis) => Images[4 * basis + (axis & 3)];
}
