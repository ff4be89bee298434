using CliffordCnf.Heuristics;
using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Search;

/// <summary>
/// The usual circuit for a list of strings, at any width. Each string is gathered onto one wire by a tree of moves,
/// which are then undone. Strings on the same two wires share theirs, and bundles on different wires run side by side.
/// </summary>
internal sealed class Textbook
{
    // A lattice: no wire has more neighbours in a local model.
    private const int MostNeighbours = 6;

    // A string looks back over so many bundles for one to join.
    private const int Reach = 16;

    private readonly Leg leg;
    private readonly TourRules rules;
    private readonly List<Bundle> bundles = [];

    public Textbook(Leg leg, TourRules rules)
    {
        (this.leg, this.rules) = (leg, rules);
        List<Bundle>[] onWire = [.. Enumerable.Range(0, leg.Wires).Select(_ => new List<Bundle>())];
        Dictionary<(int, int), Bundle> pairs = [];
        for (int index = 0; index < leg.Count; index++)
        {
            int[] wires = Frame.Support(leg[index]);
            if (wires is [int a, int b] && pairs.TryGetValue((a, b), out Bundle? same)
                && (leg.AnyOrder || wires.All(wire => Passes(index, onWire[wire], same))))
            {
                same.Strings.Add(index);
                continue;
            }
            bundles.Add(new Bundle(wires, [index]));
            Array.ForEach(wires, wire => onWire[wire].Add(bundles[^1]));
            if (wires.Length == 2)
                pairs[(wires[0], wires[1])] = bundles[^1];
        }
        IsLocal = bundles.TrueForAll(bundle => bundle.Wires.Length <= 2) && pairs.Keys
            .SelectMany(pair => new[] { pair.Item1, pair.Item2 }).CountBy(wire => wire)
            .All(wire => wire.Value <= MostNeighbours);
    }

    /// <summary>Whether the strings are those of a model with bonds on a lattice.</summary>
    public bool IsLocal { get; }

    /// <summary>
    /// The tour for the bundles in their own order, and for the order of their bonds; none if there is no way.
    /// </summary>
    public IEnumerable<TourStep[]> Tours(EffortMeter meter)
    {
        // A bundle's level is above those of all that it must follow.
        int[] levels = Layers(bundles, sideBySide: false);
        Bundle[] byBond = [.. bundles.Zip(levels)
            .OrderBy(each => (each.Second, each.First.Wires[^1] - each.First.Wires[0], each.First.Wires[0]))
            .Select(each => each.First)];
        foreach (IReadOnlyList<Bundle> order in IsLocal ? new IReadOnlyList<Bundle>[] { bundles, byBond } : [bundles])
        {
            int[] layers = Layers(order, sideBySide: true);
            if (StepsOf(order.Zip(layers).OrderBy(each => each.Second).Select(each => each.First), meter) is { } steps)
                yield return steps;
        }
    }

    // Whether a string commutes with the bundles that follow one on a wire.
    private bool Passes(int index, List<Bundle> onWire, Bundle bundle)
    {
        for (int place = onWire.Count - 1; onWire[place] != bundle; place--)
            if (place < onWire.Count - Reach
                || onWire[place].Strings.Exists(other => Frame.Anticommute(leg[index], leg[other])))
                return false;
        return true;
    }

    // Each bundle comes after those that have another letter on one of its wires.
    private int[] Layers(IReadOnlyList<Bundle> order, bool sideBySide)
    {
        int[] latest = new int[4 * leg.Wires], layers = new int[order.Count];
        HashSet<(int Wire, int Layer)> taken = [];
        foreach ((int place, Bundle bundle) in order.Index())
        {
            int[] axes = [.. bundle.Strings.SelectMany(_ => bundle.Wires,
                (index, wire) => 4 * wire + Frame.LetterOf(leg[index], wire))];
            int layer = 1 + (leg.AnyOrder ? 0
                : axes.Max(axis =>
                    Math.Max(latest[axis ^ (axis & 3) % 3 + 1], latest[(axis & ~3) + (axis & 3) % 3 + 1])));
            if (sideBySide && bundle.Wires.Length > 1)
            {
                while (bundle.Wires.Any(wire => taken.Contains((wire, layer))))
                    layer++;
                taken.UnionWith(bundle.Wires.Select(wire => (wire, layer)));
            }
            Array.ForEach(axes, axis => latest[axis] = Math.Max(latest[axis], layer));
            layers[place] = layer;
        }
        return layers;
    }

    private TourStep[]? StepsOf(IEnumerable<Bundle> order, EffortMeter meter)
    {
        var steps = new List<TourStep>();

        // Where each axis of the start stands between two bundles.
        int[] axes = TourStep.SameAxes(leg.Wires);
        foreach (Bundle bundle in order)
        {
            meter.Add(2000 + 200 * bundle.Wires.Length);
            if (bundle is { Wires: [int a, int b], Strings.Count: > 1 }
                && rules.Graph?.Neighbours(a).Contains(b) != false
                && AddBond(bundle, axes, steps, meter))
                continue;
            foreach (int index in bundle.Strings)
                if (!AddTree(index, bundle.Wires, axes, steps))
                    return null;
        }
        TourStep[]? last = leg.Ending == TourEnd.Open ? []
            : LastClifford.Moves((axis, wire) => (Letter)Frame.LetterOf(leg.End[axis], wire), rules, meter);
        return last is null ? null : [.. steps, .. last.Select(step => step.Renamed(axes))];
    }

    private bool AddBond(Bundle bundle, int[] axes, List<TourStep> steps, EffortMeter meter)
    {
        int[] wires = bundle.Wires;
        uint[] strings = [.. bundle.Strings.Select(index =>
            (uint)(Frame.LetterOf(leg[index], wires[0]) | Frame.LetterOf(leg[index], wires[1]) << 2))];
        var bond = new Leg(2, strings, new Frame(2), TourEnd.InPlace) { AnyOrder = leg.AnyOrder };
        var trace = new Trace(bond, Style.Arithmetic, new TourBeam(bond, Style.Arithmetic, 16, 0, meter).Moves());
        if (!trace.IsComplete)
            return false;
        int[] outer = [.. axes.AsSpan(4 * wires[0], 4), .. axes.AsSpan(4 * wires[1], 4)], ends = trace.EndAxes();
        steps.AddRange(trace.Steps.Select(step =>
            step.IsMove ? step.Renamed(outer) : TourStep.Rotate(bundle.Strings[step.Rotation], outer[step.First])));
        for (int axis = 0; axis < ends.Length; axis++)
            axes[4 * wires[axis >> 2] + (axis & 3)] = outer[ends[axis]];
        return true;
    }

    private bool AddTree(int index, int[] wires, int[] axes, List<TourStep> steps)
    {
        Dictionary<int, int> letters = wires.ToDictionary(wire => wire, wire => Frame.LetterOf(leg[index], wire));
        int root = wires[wires.Length / 2];
        IEnumerable<(int Child, int Parent)> tree = wires.Length == 1 ? []
            : rules.Graph?.Tree(root, letters.ContainsKey) ?? Halving(wires, out root);
        var moves = new List<TourStep>();
        foreach ((int child, int parent) in tree)
        {
            // An empty wire on the way is filled first.
            if (letters.TryAdd(parent, (int)Letter.Z))
                moves.Add(new TourStep(4 * child + letters[child] % 3 + 1, 4 * parent + letters[parent]));
            moves.Add(new TourStep(4 * child + letters[child], 4 * parent + letters[parent] % 3 + 1));
            letters.Remove(child);
        }
        moves = moves.ConvertAll(move => move.Renamed(axes));
        steps.AddRange([.. moves, TourStep.Rotate(index, axes[4 * root + letters[root]]),
            .. Enumerable.Reverse(moves)]);
        return letters.Count == 1;
    }

    private static List<(int Child, int Parent)> Halving(int[] wires, out int root)
    {
        List<(int, int)> tree = [];
        for (int step = 1; step < wires.Length; step *= 2)
            for (int place = 0; place + step < wires.Length; place += 2 * step)
                tree.Add((wires[place + step], wires[place]));
        root = wires[0];
        return tree;
    }

    /// <summary>Strings with letters on just these wires, by their index.</summary>
    private sealed class Bundle(int[] wires, List<int> strings)
    {
        public int[] Wires => wires;

        public List<int> Strings => strings;
    }
}
