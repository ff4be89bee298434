using static System.Linq.Enumerable;

namespace CliffordCnf.Stabilizer.Codes;

/// <summary>Codes that are built from classical block codes.</summary>
internal static class BlockCodes
{
    /// <summary>The bit-flip code: Z on each pair of neighbours.</summary>
    public static CodeChecks Repetition(int distance) =>
        new(distance, [], Range(0, distance - 1).Select(qubit => Range(qubit, 2)));

    /// <summary>The state |0…0⟩ + |1…1⟩.</summary>
    public static CodeChecks Cat(int qubits) => Repetition(qubits) with { X = [Range(0, qubits)] };

    /// <summary>The [[8,3,2]] colour code: X on all corners of a cube, and Z on each face.</summary>
    public static CodeChecks Cube() => new(8, [Range(0, 8)],
        Range(0, 6).Select(face => Range(0, 8).Where(corner => (corner >> face / 2 & 1) == face % 2)));

    /// <summary>Blocks of bit-flip codes, with X on each pair of neighbouring blocks.</summary>
    public static CodeChecks Shor(int distance) => new(
        distance * distance,
        Range(0, distance - 1).Select(block => Range(block * distance, 2 * distance)),
        Range(0, distance * distance).Where(qubit => (qubit + 1) % distance != 0).Select(qubit => Range(qubit, 2)));

    /// <summary>Qubit q has q + 1 as its column of the check matrix, with the highest bit in the first row.</summary>
    public static CodeChecks Hamming(int bits) => CodeChecks.SelfDual((1 << bits) - 1, Monomials(bits, 1));

    /// <summary>X checks from the monomials of degree 1, and Z checks from those of degree 1 to bits − 2.</summary>
    public static CodeChecks ReedMuller(int bits) =>
        new((1 << bits) - 1, Monomials(bits, 1), Range(1, bits - 2).SelectMany(degree => Monomials(bits, degree)));

    /// <summary>
    /// The even words of the cyclic Golay code: shifts of (1 + x)(1 + x² + x⁴ + x⁵ + x⁶ + x¹⁰ + x¹¹).
    /// </summary>
    public static CodeChecks Golay() => CodeChecks.SelfDual(23, Range(0, 11).Select(shift =>
        ((int[])[0, 2, 4, 5, 6, 10, 11]).SelectMany(power => Range(shift + power, 2))));

    /// <summary>Three [[4,2,2]] blocks, whose six logical qubits carry Knill's [[6,2,2]] code.</summary>
    public static CodeChecks Carbon()
    {
        int[][] outer = [[0, 3, 4, 5], [0, 1, 2, 5]];
        return new CodeChecks(12, Checks([[0, 1], [1, 3]]), Checks([[0, 2], [2, 3]]));

        IEnumerable<IEnumerable<int>> Checks(int[][] logicals) =>
            Range(0, 3).Select(block => Range(4 * block, 4)).Concat(
            outer.Select(check => check.SelectMany(qubit => logicals[qubit % 2].Select(at => 4 * (qubit / 2) + at))));
    }

    /// <summary>The cyclic shifts of XZZXI, then the logical X and Z on all qubits.</summary>
    public static Target FiveQubit() => new(
        Match.Code,
        Tableau.Of([.. Range(0, 4).Select(shift => "XZZXI"[(5 - shift)..] + "XZZXI"[..(5 - shift)])]),
        Tableau.Of("XXXXX", "ZZZZZ"));

    // For each product of so many bits, the nonzero points at which it is 1.
    private static IEnumerable<IEnumerable<int>> Monomials(int bits, int degree) => Range(1, (1 << bits) - 1).Reverse()
        .Where(mask => int.PopCount(mask) == degree)
        .Select(mask => Range(0, (1 << bits) - 1).Where(qubit => (qubit + 1 & mask) == mask));
}
