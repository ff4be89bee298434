using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Verification;

/// <summary>Compares two targets of one width under the first one's match.</summary>
internal static class Difference
{
    /// <summary>The first row that differs, in words; null if the two agree.</summary>
    public static string? Between(Target wanted, Target got)
    {
        Pauli[] expected = wanted.Rows.Rows(), found = got.Rows.Rows();
        int n = wanted.Qubits;
        if (expected.Length != found.Length)
            return $"there are {found.Length} independent rows, not {expected.Length}";
        if (wanted.Match is Match.Unitary or Match.Rows)
        {
            for (int row = 0; row < expected.Length; row++)
                if (expected[row] != found[row])
                    return $"row {row}, the image of {(row < expected.Length - n ? 'X' : 'Z')}{row % n}, "
                        + $"is {found[row]}, not {expected[row]}";
            return null;
        }

        var group = new StabilizerGroup(found);
        for (int row = 0; row < expected.Length; row++)
            if (!group.Contains(expected[row]))
                return $"row {row}, {expected[row]}, is not a stabilizer"
                    + (group.Reduce(expected[row]).IsIdentity ? "; it has the opposite sign" : "");
        if (wanted.Logicals is null || got.Logicals is null)
            return null;
        (expected, found) = (wanted.Logicals.Rows(), got.Logicals.Rows());
        int k = wanted.LogicalQubits;
        for (int row = 0; row < expected.Length; row++)
            if (!Alike(found[row], expected[row], group))
                return $"logical {(row < k ? 'X' : 'Z')} {row % k} is {found[row]}, "
                    + $"not {expected[row]} up to stabilizers";
        return null;
    }

    public static bool Alike(Pauli one, Pauli other, StabilizerGroup group) =>
        one.CommutesWith(other) && group.Contains(one.Times(other));
}
