using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Bounds;

/// <summary>
/// Lower bounds that need no solver. Stored certificates list the witnesses, so a new bound goes after the others of
/// its metric, and only adds to the list.
/// </summary>
internal static class AlgebraicBounds
{
    // These arguments take the target's rows for all that a circuit must reach.
    private const Feature SoundFor = Feature.TwoEnds;

    // These need the start's rows to lie on single wires.
    private const Feature SplitSoundFor = SoundFor & ~Feature.OtherStart;

    // Searches settle these widths. A certificate then holds a proof that can be checked, and trusts one argument less.
    private const int MostQubitsToSearch = 6;

    /// <summary>The problem must be normalised.</summary>
    public static LeastCost Of(Problem problem)
    {
        if (problem.Rotations is not null)
            return RotationBounds.Of(problem);
        if (problem.OnTheWay is FaultTolerance)
            return BesideAncillas(problem);
        if (!problem.HasOnly(SoundFor))
        {
            // No two-qubit gate is lighter than the lightest, whatever the circuit is for.
            WeightBound? lightest = problem.Device.HasWeights ? WeightBound.Of(problem.Device) : null;
            return new LeastCost(0, 0, 0, 0, []) { Weight = lightest };
        }
        int n = problem.Qubits, twoQubit = 0, pairDepth = 0, forest = 0;
        var witnesses = new List<string>();
        bool splits = problem.HasOnly(SplitSoundFor);
        int[] parts = splits ? FinestSplit(problem) : [.. Enumerable.Repeat(1, n)];
        if (splits)
        {
            // Each two-qubit gate joins at most two groups of wires, and the target splits along the groups that
            // remain.
            twoQubit = forest = n - parts.Length;
            witnesses.Add($"the target's finest split has {parts.Length} parts on {n} qubits: two-qubit >= {twoQubit}");
        }
        if (splits && problem.FixesRows && n > 0)
        {
            // A row starts on one wire, and a layer at most doubles the wires that it covers.
            int widest = problem.To.Tracked.Rows().Max(row => row.Support().Count());
            pairDepth = int.Log2(2 * widest - 1);
            witnesses.Add($"a row covers {widest} qubits: two-qubit-depth >= {pairDepth}");
        }
        if (n > MostQubitsToSearch && LightCones.Fits(problem)
            && LightCones.WidestGenerator(problem.To.Group) is var wires && int.Log2(2 * wires - 1) > pairDepth)
        {
            pairDepth = int.Log2(2 * wires - 1);
            witnesses.Add($"every set of generators has one on {wires} qubits or more: two-qubit-depth >= {pairDepth}");
        }
        if (CutDemand.Fits(problem) && CutSums.Best(problem) is { } cuts && cuts.Gates > twoQubit)
        {
            twoQubit = cuts.Gates;
            witnesses.Add($"{cuts.Witness}: two-qubit >= {twoQubit}");
        }
        if (JoinsAndSplits.Fits(problem) && (n > MostQubitsToSearch || problem.Gates.IsCxOnly)
            && JoinsAndSplits.Of(problem.To.Tracked, problem.Permute) is var (joins, partings, within)
            && joins + partings + within > twoQubit)
        {
            twoQubit = joins + partings + within;
            witnesses.Add($"{joins} gates join factors, {partings} split one and {within} act within one: "
                + $"two-qubit >= {twoQubit}");
        }
        int oneQubit = OneQubitDemand.Of(problem).Total;
        if (oneQubit > 0)
            witnesses.Add($"the rank of the rows' x bits, their signs and Y letters: one-qubit gates >= {oneQubit}");

        WeightBound? weight = problem.Device.HasWeights ? WeightBound.Of(problem, forest) : null;
        if (weight is not null)
            witnesses.Add($"those gates in their lightest places: weighted >= {weight.Least(twoQubit)}");

        foreach ((Metric metric, int least, string witness) in n > MostQubitsToSearch ? DistanceBounds.Of(problem) : [])
        {
            ref int known = ref metric == Metric.TwoQubit ? ref twoQubit : ref pairDepth;
            if (least <= known)
                continue;
            known = least;
            witnesses.Add($"{witness}: {metric.Keyword()} >= {least}");
        }

        if (n > MostQubitsToSearch && LineOrder.Wires(problem) is { } line
            && LineOrder.Gates(problem, line) is var exchanges && exchanges > twoQubit)
        {
            twoQubit = exchanges;
            witnesses.Add($"the rows' leads are out of order along the line: two-qubit >= {twoQubit}");
        }

        // A layer has room for n / 2 two-qubit gates, or n operands in all.
        pairDepth = Math.Max(pairDepth, Ceiling(twoQubit, n / 2));
        return new LeastCost(
            twoQubit, oneQubit, Math.Max(pairDepth, Ceiling(2 * twoQubit + oneQubit, n)), pairDepth, witnesses)
        {
            Weight = weight,
            Parts = parts,
            // CX gates take no other row to a string of Z, so they never help to diagonalise.
            Enough = problem is { IsDiagonalisation: true, Gates.IsCxOnly: true } ? 0 : Enough(problem.Coupling),
        };
    }

    // Measured ancillas can join no parts of the data for free, and each stabilizer of the start still ends within its
    // light cone. Its letters on the data are then a stabilizer too.
    private static LeastCost BesideAncillas(Problem problem)
    {
        Problem data = FaultTolerance.DataOf(problem);
        int parts = FinestSplit(data).Length, joins = data.Qubits - parts;
        int wires = LightCones.Fits(data) ? LightCones.WidestGenerator(data.To.Group) : 1;
        int depth = int.Log2(2 * wires - 1);
        return new LeastCost(joins, 0, depth, depth,
        [
            $"the target's finest split has {parts} parts on {data.Qubits} qubits: two-qubit >= {joins}",
            .. depth > 0 ? [$"every set of generators has one on {wires} qubits or more: two-qubit-depth >= {depth}"]
                : Array.Empty<string>(),
        ])
        {
            Weight = problem.Device.HasWeights ? WeightBound.Of(problem.Device) : null,
        };
    }

    /// <summary>On a graph of separate edges, any Clifford takes three entangling gates per edge at most.</summary>
    private static int? Enough(Coupling coupling)
    {
        if (coupling.LinksAllPairs)
            return null;
        int[] ends = [.. coupling.Pairs().SelectMany(pair => new[] { pair.Low, pair.High })];
        return ends.Distinct().Count() == ends.Length ? 3 * ends.Length / 2 : null;
    }

    private static int Ceiling(int total, int each) => each == 0 ? 0 : (total + each - 1) / each;

    /// <summary>The sizes of the parts into which the target splits.</summary>
    public static int[] FinestSplit(Problem problem)
    {
        // A group that splits has a reduced echelon form that splits alike, whichever generators were given.
        int n = problem.Qubits;
        Pauli[] rows = problem.To.Tracked.Rows();
        return CouplingGraph.Joining(n, !problem.FixesRows
            ? new StabilizerGroup(problem.To.Group.Rows()).Generators.Select(row => row.Support())
            : Enumerable.Range(0, n).Select(qubit => rows[qubit].Support()
                .Concat(problem.IsUnitary ? rows[n + qubit].Support() : [])
                .Concat(problem.Permute ? [] : [qubit]))).Components.ConvertAll(part => part.Count).ToArray();
    }
}
