using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>One end of a task. Its rows are never changed.</summary>
/// <param name="Group">Generators of a stabilizer group, which may be multiplied together freely.</param>
/// <param name="Tracked">
/// Rows that must each reach their own image, up to the group. Where they come in pairs, all X rows stand first.
/// </param>
internal sealed record Boundary(Tableau Group, Tableau Tracked)
{
    public int Qubits => Group.Qubits;

    /// <summary>The number of rows of both kinds.</summary>
    public int Count => Group.Count + Tracked.Count;

    /// <summary>Whether the tracked rows are pairs of logical X and Z. There may be none.</summary>
    public bool TracksPairs => Tracked.Rows() is var rows && rows.Length % 2 == 0
        && FirstPair(rows.Length, (a, b) => rows[a].CommutesWith(rows[b]) == (b - a == rows.Length / 2)) is null;

    public static Boundary Of(Target target) => target.FixesRows
        ? new(new Tableau(target.Qubits, []), target.Rows)
        : new(target.Rows, target.Logicals ?? new Tableau(target.Qubits, []));

    public static Boundary Of(int qubits, Pauli[] group, Pauli[] tracked) =>
        new(new Tableau(qubits, group), new Tableau(qubits, tracked));

    /// <summary>A copy of the group's generators, followed by the tracked rows.</summary>
    public Tableau AllRows() => Group.Count == 0 ? Tracked.Clone()
        : Tracked.Count == 0 ? Group.Clone()
        : new Tableau(Qubits, [.. Group.Rows(), .. Tracked.Rows()]);

    /// <summary>A copy in which qubit q stands on wire <c>permutation[q]</c>.</summary>
    public Boundary Permuted(IReadOnlyList<int> permutation) =>
        new(Group.Permuted(permutation), Tracked.Permuted(permutation));

    /// <summary>Where a circuit takes the rows.</summary>
    public Boundary After(Circuit circuit)
    {
        Boundary moved = new(Group.Clone(), Tracked.Clone());
        moved.Group.Apply(circuit);
        moved.Tracked.Apply(circuit);
        return moved;
    }

    /// <summary>The first two of so many rows that a test holds for, the lower first; or null.</summary>
    public static (int, int)? FirstPair(int count, Func<int, int, bool> holds)
    {
        for (int second = 0; second < count; second++)
            for (int first = 0; first < second; first++)
                if (holds(first, second))
                    return (first, second);
        return null;
    }

    /// <summary>The wires that the group puts in |0⟩.</summary>
    public int[] WiresInZero()
    {
        var group = new StabilizerGroup(Group.Rows());
        return [.. Enumerable.Range(0, Qubits).Where(wire => group.Contains(Pauli.OnQubit(Qubits, wire, Letter.Z)))];
    }

    /// <summary>The same rows beside so many more wires in |0⟩.</summary>
    public Boundary WithAncillas(int count)
    {
        IEnumerable<Pauli> Wider(Tableau rows) => rows.Rows().Select(row => row.Tensor(Pauli.Identity(count)));
        IEnumerable<Pauli> zeros = Tableau.AllZ(count).Rows().Select(Pauli.Identity(Qubits).Tensor);
        return Of(Qubits + count, [.. Wider(Group), .. zeros], [.. Wider(Tracked)]);
    }

    /// <summary>The same boundary with its group in reduced echelon form, and its tracked rows reduced by it.</summary>
    public Boundary Reduced()
    {
        var group = new StabilizerGroup(Group.Rows());
        return Of(Qubits, [.. group.Generators], Array.ConvertAll(Tracked.Rows(), group.Reduce));
    }

    /// <summary>The Pauli that gives these rows the signs of <paramref name="wanted"/>; null if more differs.</summary>
    public Pauli? SignRepair(Boundary wanted)
    {
        var group = new StabilizerGroup(wanted.Group.Rows());
        Pauli[] rows = AllRows().Rows(), images = wanted.Tracked.Rows();
        Pauli[] rests =
            [.. rows.Select(
                (row, index) => group.Reduce(index < Group.Count ? row : row.Times(images[index - Group.Count])))];
        return Array.TrueForAll(rests, rest => rest.IsIdentity)
            ? Commutation.Negating(Qubits, rows, row => rests[row].Negative)
            : null;
    }

    /// <summary>What messages call a tracked row.</summary>
    public string NameOf(int row) =>
        Group.Count > 0 && TracksPairs ? $"logical {(2 * row < Tracked.Count ? 'X' : 'Z')} {row % (Tracked.Count / 2)}"
        : Tracked.Count % Qubits != 0 ? $"row {row}"
        : $"row {row}, the image of {(row < Tracked.Count - Qubits ? 'X' : 'Z')}{row % Qubits},";
}
