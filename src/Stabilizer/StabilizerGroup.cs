namespace CliffordCnf.Stabilizer;

/// <summary>The group that commuting signed Paulis generate, kept in reduced echelon form.</summary>
internal sealed class StabilizerGroup
{
    private readonly List<Pauli> generators = [];
    private readonly List<(int Qubit, Letter Bit)> pivots = [];

    public StabilizerGroup(IEnumerable<Pauli> rows)
    {
        foreach (Pauli row in rows)
            Add(row);
    }

    /// <summary>Independent generators. Each has a pivot bit that no other has.</summary>
    public IReadOnlyList<Pauli> Generators => generators;

    /// <summary>Each generator's pivot: its x or its z bit on a qubit.</summary>
    public IReadOnlyList<(int Qubit, Letter Bit)> Pivots => pivots;

    public int Rank => generators.Count;

    /// <summary>
    /// The row times the member that clears its pivot bits. A member gives +I, and a member's negative gives −I.
    /// The sign has a meaning only for a row that commutes with the group.
    /// </summary>
    public Pauli Reduce(Pauli row)
    {
        for (int index = 0; index < generators.Count; index++)
            if ((row[pivots[index].Qubit] & pivots[index].Bit) != 0)
                row = row.Times(generators[index]);
        return row;
    }

    public bool Contains(Pauli row) => Reduce(row) is { IsIdentity: true, Negative: false };

    /// <summary>Adds a row that commutes with the group. False if it or its negative is a member already.</summary>
    public bool Add(Pauli row)
    {
        row = Reduce(row);
        if (row.IsIdentity)
            return false;
        int qubit = row.Support().First();
        Letter bit = row[qubit] == Letter.Z ? Letter.Z : Letter.X;
        for (int index = 0; index < generators.Count; index++)
            if ((generators[index][qubit] & bit) != 0)
                generators[index] = generators[index].Times(row);
        generators.Add(row);
        pivots.Add((qubit, bit));
        return true;
    }
}
