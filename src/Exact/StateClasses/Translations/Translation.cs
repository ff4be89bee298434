using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.StateClasses.Translations;

/// <summary>A problem as a <see cref="StateSpace"/>, and the way back from a route to a circuit.</summary>
/// <remarks>
/// Two wires are of one kind if exchanging them keeps the graph, and takes each allowed start to an allowed start.
/// Where the inputs are free, that asks for the graph alone. So it does where the outputs may be permuted: a circuit
/// from a renamed start is, renamed back, a circuit to a permuted target. Otherwise both must have one role in the
/// start, and their references go with them.
/// </remarks>
internal abstract class Translation(Problem problem)
{
    private List<int[]> placements = [], orders = [];

    protected Problem Problem => problem;

    protected SiteMap Map { get; private set; } = null!;

    protected bool InputsAreFree => problem.IsEncoder && problem.Inputs is null;

    /// <summary>The target, in the rows that the search follows.</summary>
    protected abstract Boundary Target { get; }

    /// <summary>Whether those rows have x bits only.</summary>
    protected abstract bool XOnly { get; }

    /// <summary>
    /// The translation of a normalised problem; null if it has too many rows or columns, or no fixed form.
    /// </summary>
    public static Translation? For(Problem problem) => problem.Gates.IsCxOnly ? CssTranslation.Of(problem)
        : CliffordTranslation.Fits(problem) ? new CliffordTranslation(problem)
        : null;

    /// <summary>Null if the start or the order of the outputs can be chosen in too many ways.</summary>
    public StateSpace? BuildSpace()
    {
        int n = problem.Qubits;
        int[] wires = [.. Enumerable.Range(0, n)];
        int[] inputs = [.. problem.Inputs ?? wires[..problem.Freedom.InputCount]];
        int[] graphKinds = Array.ConvertAll(wires, wire => Array.FindIndex(wires, other => AreTwins(wire, other)));
        int[]? roles = Roles(inputs);
        bool tied = !InputsAreFree && !problem.Permute;
        int[] kinds = !tied ? graphKinds : roles is null ? wires : Array.ConvertAll(wires, wire =>
            Array.FindIndex(wires, other => (graphKinds[other], roles[other]) == (graphKinds[wire], roles[wire])));

        int[] inputGroups =
            InputsAreFree ? [problem.To.Tracked.Count / 2, inputs.Length - problem.To.Tracked.Count / 2] : [];
        if (Placements.All(kinds, InputsAreFree ? [] : inputs, [.. inputGroups, ChosenWires]) is not { } starts
            || (problem.Permute ? Placements.All(kinds, [], Array.ConvertAll(wires, _ => 1)) : [wires]) is not { } ends)
            return null;
        (placements, orders) = (starts, ends);
        Map = new SiteMap(Target.Count, kinds, References(inputs, roles is not null).Select(each =>
            each.Home < 0 ? each : each with { Kind = InputsAreFree ? 0 : kinds[each.Home] }), tied, XOnly);

        // Where every renaming is free, a gate that also swaps its wires reaches no other class than one that does not.
        GateClass[] classes = [.. GateClasses.Take(Map.Partition.Ties.Length == 0 && kinds.Max() == 0 ? 1 : 3)];
        var moves =
            new PointMoves(Map.Partition, (a, b) => a < n && b < n && Allows(Map.Wires[a], Map.Wires[b]), classes);
        var space = new StateSpace(Map.Partition, n, moves,
            [.. placements.Select(placement => Map.Pack(Start(placement)))],
            [.. orders.Select(order => Map.Pack(Target, order))]);
        return problem.Coupling.LinksAllPairs
            ? space
            : space with { Cuts = new CutBound(space, GraphCuts.Of(problem.Coupling, Map, !InputsAreFree)) };
    }

    /// <summary>A draft with as many two-qubit gates as the route has moves. It lacks only signs.</summary>
    public Solution Draft(Route route)
    {
        int n = problem.Qubits;
        int[] placement = placements[route.Start], permutation = orders[route.Target];

        // The route ends in the start with its wires renamed. Where it renames references too, the homes follow them.
        int[] images = new int[n];
        for (int site = 0; site < n; site++)
            images[Map.Wires[site]] = Map.Wires[route.Sites[site]];
        int[] renaming = [.. images];
        int HomeOf(int site) =>
            InputsAreFree ? placement[Map.References[site - n].Home] : Map.References[site - n].Home;
        for (int site = n; site < route.Sites.Length; site++)
            if (Map.References[site - n].Home >= 0)
                renaming[HomeOf(route.Sites[site])] = images[HomeOf(site)];

        List<Operation> undoing = [.. route.Moves.SelectMany(Spell)];
        if (problem.Permute && !InputsAreFree)
        {
            int[] back = Permutations.Inverse(renaming);
            undoing = undoing.ConvertAll(operation => operation.On(back));
            permutation = Array.ConvertAll(permutation, wire => back[wire]);
            renaming = Array.ConvertAll(renaming, wire => back[wire]);
        }
        int[] chosen = Array.ConvertAll(placement, wire => renaming[wire]);
        int[] inputs = [.. problem.Inputs ?? chosen[..problem.Freedom.InputCount]];
        return new Solution(Complete(new Circuit(n, undoing), permutation, inputs, chosen), permutation, inputs);
    }

    /// <summary>How many wires a start chooses beside the inputs.</summary>
    protected abstract int ChosenWires { get; }

    /// <summary>The classes of the two-qubit gates, in the order of <see cref="PointMoves"/>.</summary>
    protected abstract IEnumerable<GateClass> GateClasses { get; }

    protected abstract bool Allows(int first, int second);

    /// <summary>A number per wire, equal where the start treats two alike; null if it is no product of wires.</summary>
    protected abstract int[]? Roles(int[] inputs);

    /// <summary>The references of the start. Those with a home get their kinds later.</summary>
    protected abstract IEnumerable<Reference> References(int[] inputs, bool startIsProduct);

    /// <param name="placement">The inputs, followed by the other chosen wires.</param>
    protected abstract Boundary Start(int[] placement);

    protected abstract IEnumerable<Operation> Spell(PointMove move);

    /// <summary>The inverse of a circuit that undoes the target, after the one-qubit gates that it lacks.</summary>
    protected abstract Circuit Complete(Circuit undoing, int[] permutation, int[] inputs, int[] placement);

    private bool AreTwins(int a, int b) => a == b || Allows(a, b) == Allows(b, a)
        && Enumerable.Range(0, problem.Qubits).All(other => other == a || other == b
            || Allows(a, other) == Allows(b, other) && Allows(other, a) == Allows(other, b));
}
