using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Faults.Annealing;

/// <summary>The wires that a network stands on: what a gate costs on each pair, and the way to a solution.</summary>
internal sealed class Floorplan
{
    private const int MostGates = 2500;

    private readonly Problem problem;
    private readonly Device device;
    private readonly int wires, n;

    // By ordered pair. Null where all pairs are alike.
    private readonly (float Weight, int Detour)[]? pairs;

    /// <summary>If the search chooses the layout, the wires lie on a connected region around a random qubit.</summary>
    public Floorplan(Problem problem, Dice dice)
    {
        (this.problem, device, wires, n) = (problem, problem.Device, problem.Qubits, problem.Qubits - problem.Measured);
        if (device is { ChoosesLayout: true, Whole: { } whole })
        {
            var all = new CouplingGraph(whole.Coupling);
            List<int> largest = all.Components.MaxBy(part => part.Count)!;
            device = whole.On([.. (all.IsComplete ? largest : all.Outwards(largest[dice.Below(largest.Count)]))
                .Union(Enumerable.Range(0, all.Qubits)).Where(whole.IsInService).Take(wires)]);
        }
        if (device is { Calibration: null, Coupling.IsUnrestricted: true })
            return;

        var graph = new CouplingGraph(device.Coupling);
        (int Low, int High, int Weight)[] edges = device.LightestOnEdges();
        float usual = Math.Max(1, edges.Select(edge => edge.Weight).Order().ElementAtOrDefault(edges.Length / 2));
        pairs = [.. Enumerable.Range(0, wires).SelectMany(graph.Distances).Select(far => (1f, Math.Max(1, far - 1)))];
        foreach ((int low, int high, int weight) in edges)
            foreach ((int a, int b) in new[] { (low, high), (high, low) })
                if (!problem.Gates.IsCxOnly || device.Coupling.Allows(a, b))
                    pairs[a * wires + b] = (weight / usual, 0);
    }

    /// <summary>Whether it makes no difference which wires a gate is on.</summary>
    public bool IsEven => pairs is null;

    /// <summary>How many edges too far two wires of an uneven floorplan are from being linked.</summary>
    public int Detour(int wire, int other) => pairs![wire * wires + other].Detour;

    /// <summary>A random neighbour of a wire that is nearer to another one; or none.</summary>
    public int StepFrom(int wire, int towards, Dice dice)
    {
        (int chosen, int seen) = (Network.None, 0);
        for (int next = 0; next < wires && Detour(wire, towards) > 0; next++)
            if (Detour(wire, next) == 0 && Detour(next, towards) < Detour(wire, towards) && dice.Below(++seen) == 0)
                chosen = next;
        return chosen;
    }

    /// <summary>Whether the ends of two wires may change places.</summary>
    public bool MayExchange(bool isData, bool otherIsData) =>
        problem.Device.ChoosesLayout || isData == otherIsData && (!isData || problem.Permute);

    /// <summary>
    /// The gates' weights, in units of a usual one, and the squares of their detours: two short ones beat a long one.
    /// </summary>
    public (double Weight, int Detour) Measure(Network network)
    {
        if (pairs is null)
            return (network.Gates, 0);
        (double weight, int detour) = (0, 0);
        ReadOnlySpan<int> operands = network.Operands;
        for (int index = 0; index < operands.Length; index += 2)
        {
            int control = operands[index] ^ ((Letter)(network.Axis(operands[index]) & 3) == Letter.Z ? 0 : 1);
            (float own, int far) = pairs[network.WireOf(control) * wires + network.WireOf(control ^ 1)];
            (weight, detour) = (weight + own, detour + far * far);
        }
        return (weight, detour);
    }

    /// <summary>A preparation on these wires that has no checks yet. Null if the heuristics find none.</summary>
    public Network? Start(DataColumns data, int faults, CancellationToken cancellation)
    {
        Problem plain = FaultTolerance.DataOf(problem).WithAncillas(IsEven ? 0 : wires - n);
        plain = new Problem(new Target(Match.State, plain.To.Group))
        {
            Gates = data.IsCss ? GateSet.Css : GateSet.Default,
            Coupling = IsEven ? plain.Coupling
                : new Coupling(wires, device.Coupling.Arcs(), directed: problem.Gates.IsCxOnly),
        };
        if (Heuristic.First(plain.Normalised(), HeuristicKind.Auto, 0, cancellation) is not { } first
            || first.Cost.TwoQubit > MostGates / 2)
            return null;

        // One-qubit gates move to the start, and turn the axes of the gates that they pass.
        Gate[] turns = [.. Enumerable.Repeat(GateTable.Id, wires)];
        Stack<(int, int)> gates = [];
        foreach ((Gate gate, int a, int b) in first.Circuit.Operations.Reverse())
        {
            if (b < 0)
                turns[a] = gate.Then(turns[a]);
            else
                gates.Push((4 * a + turns[a].Image((int)Letter.Z), 4 * b + turns[b].Image((int)Letter.X)));
        }
        var network = new Network(wires, Math.Min(MostGates, 2 * gates.Count + 30 * n * faults), data.IsCss);
        foreach ((int control, int target) in gates)
            network.Add(control, target);
        for (int wire = 0, detectors = 0; wire < wires; wire++)
        {
            if (wire < n)
                network.SetEnd(wire, wire, new(data.X[wire], 0), new(data.Z[wire], 0));
            else if (network.Before(wire) != Network.None)
                network.SetEnd(wire, Network.None, new(0, 1UL << detectors++), default);
        }
        return network.Sweep() && network.Stretches.Length - network.Operands.Length <= n + 64 ? network : null;
    }

    /// <summary>A swept network without hazards or detours, as a solution.</summary>
    public Solution Finish(Network network)
    {
        // Where wires may be renamed, the data come first and in order, and idle ancillas come last.
        bool renames = IsEven || problem.Device.ChoosesLayout;
        int[] order = [.. Enumerable.Range(0, wires).OrderBy(site => !renames ? site
            : network.QubitAt(site) >= 0 ? network.QubitAt(site) : network.Before(site) != Network.None ? n : n + 1)];
        int[] names = new int[wires], permutation = [.. Enumerable.Range(0, wires)];
        var starts = new Letter[wires];
        foreach ((int wire, int site) in order.Index())
        {
            (names[site], starts[wire]) = (wire, network.StartOf(site));
            if (network.QubitAt(site) >= 0)
                permutation[network.QubitAt(site)] = wire;
        }
        IEnumerable<Move> moves = network.Operands.ToArray().Chunk(2).Select(pair => new Move(
            names[network.WireOf(pair[0])], (Letter)(network.Axis(pair[0]) & 3),
            names[network.WireOf(pair[1])], (Letter)(network.Axis(pair[1]) & 3)));
        IEnumerable<int> inX = order.Where(site => network.Before(site) != Network.None
            && network[Network.Place(site, Letter.Z)].Detectors != 0).Select(site => names[site]);
        return Drafts.Finish(problem, starts, moves, inX, new Solution(new Circuit(wires, []), permutation, [])
        {
            Device = problem.Device.ChoosesLayout
                ? device.Whole!.On(Array.ConvertAll(order, site => device.Layout![site])) : null,
        });
    }
}
