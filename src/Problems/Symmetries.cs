using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>
/// The changes that take each solution of a problem to one of the same cost. A rule that renames wires or turns a gate
/// round asks here, and never reads the graph itself.
/// </summary>
internal sealed class Symmetries(Problem problem)
{
    // A renaming of wires keeps what a circuit does at its ends, but not what it does on the way.
    private const Feature SoundFor = Feature.TwoEnds;

    // One that keeps the target keeps the data apart from the ancillas and each error's weight, and so each hazard.
    private const Feature KeptTargetSoundFor = SoundFor & ~(Feature.UnlikeEdges | Feature.FreeLayout) | Feature.Faults;

    // Any subset of the renamings is sound, so the search for them may stop early.
    private const int MostRenamings = 200, MostNodes = 20_000;

    /// <summary>Whether each two-qubit gate may stand either way round, at one price.</summary>
    public bool OperandsAreAlike => !problem.Coupling.IsDirected && problem.Device.Calibration is null
        && problem.HasOnly(KeptTargetSoundFor);

    /// <summary>Whether any renaming of wires takes a circuit for the device to another of the same cost.</summary>
    public bool WiresAreAlike => problem.Coupling.IsUnrestricted && PlacesAreAlike;

    /// <summary>Whether a swap can be left out by renaming all later wires, if one-qubit gates are free.</summary>
    public bool SwapsAreFree => problem.Permute && problem.Coupling.LinksAllPairs && EdgesAreAlike;

    /// <summary>Whether all edges of the graph do the same, as far as the two-qubit count and depth can tell.</summary>
    public bool EdgesAreAlike => problem.HasOnly(SoundFor & ~(Feature.UnlikeEdges | Feature.FreeLayout));

    /// <summary>Whether each renaming of wires takes the start to one that the search may choose too.</summary>
    public bool StartIsSymmetric => problem is { FixesRows: false, Inputs: null }
        && problem.HasOnly(SoundFor & ~(Feature.OtherStart | Feature.RestrictedInputs));

    /// <summary>
    /// Whether renaming wires keeps the start or the end too, and so undoes any permutation of the outputs.
    /// </summary>
    public bool RenamingIsFree => problem.HasOnly(SoundFor) && (WiresAreAlike || problem.Device.ChoosesLayout)
        && (StartIsSymmetric || problem is { IsDiagonalisation: true, FixesRows: true });

    // Without a calibration, a gate has one weight wherever it stands.
    private bool PlacesAreAlike =>
        problem.Device.Calibration is null && problem.HasOnly(SoundFor & ~Feature.FreeLayout);

    /// <summary>
    /// Renamings of wires, the identity aside, that keep the start, the graph's links and the target without its signs.
    /// Each keeps the cost if one-qubit gates are free. The list need not be complete.
    /// </summary>
    public List<int[]> Renamings()
    {
        List<int[]> found = [];
        int nodes = 0;
        if (problem is { From: null, Inputs: null, RestrictsInputs: false, Qubits: <= 32 }
            && problem.HasOnly(KeptTargetSoundFor))
            Extend(new int[problem.Qubits], 0);
        return [.. found.Skip(1)];

        // Tries each image for the wire, the lowest first, so that the identity is found first.
        void Extend(int[] image, int wire)
        {
            if (wire == image.Length && KeepsLogicals(image))
                found.Add([.. image]);
            for (int next = 0; next < image.Length && found.Count < MostRenamings && nodes < MostNodes; next++)
            {
                if (image.AsSpan(0, wire).Contains(next))
                    continue;
                nodes++;
                image[wire] = next;
                if (KeepsGraph(image, wire) && (problem.FixesRows ? KeepsRows(image, wire) : KeepsGroup(image, wire)))
                    Extend(image, wire + 1);
            }
        }
    }

    private bool KeepsGraph(int[] image, int wire) => Enumerable.Range(0, wire)
        .All(other => problem.Coupling.Links(wire, other) == problem.Coupling.Links(image[wire], image[other]));

    private bool KeepsRows(int[] image, int wire)
    {
        Tableau rows = problem.To.Tracked;
        for (int first = 0; first < rows.Count; first += image.Length)
            for (int other = 0; other <= wire; other++)
                if (rows[first + wire, other] != rows[first + image[wire], image[other]]
                    || rows[first + other, wire] != rows[first + image[other], image[wire]])
                    return false;
        return true;
    }

    /// <summary>Two sets of rows span one group exactly if their columns have the same linear relations.</summary>
    private bool KeepsGroup(int[] image, int wire)
    {
        Tableau rows = problem.To.Group;
        Span<ulong> stacked = stackalloc ulong[2 * wire + 2];
        for (int other = 0; other <= wire && rows.Count > 0; other++)
        {
            stacked[2 * other] = rows.XColumn(other)[0] | rows.XColumn(image[other])[0] << 32;
            stacked[2 * other + 1] = rows.ZColumn(other)[0] | rows.ZColumn(image[other])[0] << 32;
        }
        int rank = BitRank.Of(stacked);
        return rank == BitRank.Of(stacked, uint.MaxValue) && rank == BitRank.Of(stacked, ~(ulong)uint.MaxValue);
    }

    private bool KeepsLogicals(int[] image)
    {
        if (problem.FixesRows || problem.To.Tracked.Count == 0)
            return true;
        var group = new StabilizerGroup(problem.To.Group.Rows());
        return problem.To.Tracked.Rows()
            .Zip(problem.To.Tracked.Permuted(image).Rows(), (row, moved) => group.Reduce(row.Times(moved)))
            .All(rest => rest.IsIdentity);
    }
}
