namespace CliffordCnf.Exact.StateClasses.Translations;

/// <summary>The ways to give roles to wires, up to renaming wires of one kind.</summary>
internal static class Placements
{
    /// <summary>More than the 8! orders of eight wires.</summary>
    private const int Most = 50_000;

    /// <summary>
    /// Lists of different wires: those taken, and then one group for each size, within which the order does not matter.
    /// Null if there are too many.
    /// </summary>
    /// <param name="kinds">The kind of each wire.</param>
    public static List<int[]>? All(int[] kinds, IReadOnlyList<int> taken, params int[] sizes)
    {
        List<int[]> all = [];
        List<int> wires = [.. taken];
        Extend(-1, 0, 0);
        return all.Count > Most ? null : all;

        // Within a group the kinds do not fall, and each kind gives its lowest free wire.
        void Extend(int group, int left, int leastKind)
        {
            if (left == 0 && group + 1 == sizes.Length)
                all.Add([.. wires]);
            else if (left == 0)
                Extend(group + 1, sizes[group + 1], 0);
            if (left == 0 || FreeFrom(leastKind) < left)
                return;
            for (int wire = 0, tried = 0; wire < kinds.Length && all.Count <= Most; wire++)
            {
                if (kinds[wire] < leastKind || (tried >> kinds[wire] & 1) != 0 || wires.Contains(wire))
                    continue;
                tried |= 1 << kinds[wire];
                wires.Add(wire);
                Extend(group, left - 1, kinds[wire]);
                wires.RemoveAt(wires.Count - 1);
            }
        }

        int FreeFrom(int leastKind) =>
            kinds.Count(kind => kind >= leastKind) - wires.Count(wire => kinds[wire] >= leastKind);
    }
}
