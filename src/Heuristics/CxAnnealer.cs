using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using Cx = (short Control, short Target);

namespace CliffordCnf.Heuristics;

/// <summary>Shortens a circuit of CX gates by a random walk on the relations between such gates.</summary>
/// <remarks>
/// Two gates in a chain, a to b and b to c, change places at the price of a gate from a to c. Equal gates cancel. Two
/// opposite gates are one gate and a swap, which may be free at the start. There, a gate from |0⟩ or onto |+⟩ does
/// nothing. The walk takes each step that loses nothing, and now and then one that adds a gate.
/// </remarks>
internal sealed class CxAnnealer
{
    private const int StepsPerReport = 1024, SweepsPerCooling = 20_000;

    private readonly Problem problem;
    private readonly Random random;
    private readonly List<Cx> gates;
    private readonly bool swapsAreFree, imagesAreFree;

    // By wire of the first circuit: the letter that stabilizes its start, or I for an input.
    private readonly Letter[] starts;

    // By wire: the wire of the first circuit whose start it now has.
    private readonly int[] origins;

    private CxAnnealer(Attempt attempt, Circuit plain)
    {
        (problem, random, origins) = (attempt.Problem, attempt.Random, [.. Enumerable.Range(0, plain.Qubits)]);
        gates = [.. plain.Operations.Where(each => each.IsTwoQubit).Select(each => ((short)each.A, (short)each.B))];
        IEnumerable<int> zeros = problem.From?.WiresInZero()
            ?? (problem.FixesRows ? [] : origins.Except(attempt.Best!.Inputs));
        starts = Array.ConvertAll(origins, wire => zeros.Contains(wire) ? Letter.Z : Letter.I);
        foreach ((Gate gate, int wire, _) in plain.Operations.Where(each => !each.IsTwoQubit))
            starts[wire] = (Letter)gate.Image((int)starts[wire]);
        swapsAreFree = problem.Permute || problem is { FixesRows: false, Inputs: null, From: null };
        imagesAreFree = problem.IsEncoder && problem.To.Tracked.Count == 0;
    }

    public static double EffortPerStep(Problem problem) => 40 + problem.Qubits;

    /// <summary>The last of the shortest circuits on a walk from the best one. None if that has other gates.</summary>
    public static IEnumerable<Solution> Drafts(Attempt attempt)
    {
        Solution best = attempt.Best!;
        if (Reorderer.Of(best.Circuit, sweeps: 0, attempt.Random) is not { } plain
            || plain.Operations.Any(each => each.IsTwoQubit && each.Gate != GateTable.Cx))
            return [];
        (IEnumerable<Operation> gates, int[] origins) = new CxAnnealer(attempt, plain).Wander(attempt);
        int[] wires = Permutations.Inverse(origins);
        Operation[] all =
            [.. plain.Operations.Where(each => !each.IsTwoQubit).Select(each => each.On(wires)), .. gates];

        // Where the outputs may move, the inputs go back to their wires and take all gates with them.
        return [attempt.Problem.Permute
            ? new(new Circuit(plain.Qubits, Array.ConvertAll(all, each => each.On(origins))),
                [.. best.Permutation.Select(wire => origins[wire])], best.Inputs)
            : new(new Circuit(plain.Qubits, all), best.Permutation, [.. best.Inputs.Select(wire => wires[wire])])];
    }

    private (IEnumerable<Operation> Gates, int[] Origins) Wander(Attempt attempt)
    {
        (Cx[] Gates, int[] Origins) best = ([.. gates], [.. origins]);
        long steps = (long)attempt.Size * gates.Count, period = Math.Min(steps, (long)SweepsPerCooling * gates.Count);

        // These odds keep a few added gates in the circuit at a time, however long it is.
        double odds = attempt.Between(2, 5) / gates.Count;
        for (long step = 0; step < steps && gates.Count > 1; step++)
        {
            if (step % StepsPerReport == 0)
                attempt.Meter.Add((long)(StepsPerReport * EffortPerStep(problem)));
            int before = gates.Count;
            Step(mayAdd: before < best.Gates.Length * 1.06 + 2
                && random.NextDouble() * period < odds * (period - step % period));
            if (gates.Count < before && gates.Count <= best.Gates.Length)
                best = ([.. gates], [.. origins]);
        }
        return (best.Gates.Select(gate => new Operation(GateTable.Cx, gate.Control, gate.Target)), best.Origins);
    }

    // Slides a gate up to the first that it does not commute with, and applies the relation between the two.
    private void Step(bool mayAdd)
    {
        int draw = random.Next(2 * gates.Count), at = draw >> 1, way = 2 * (draw & 1) - 1;
        Cx gate = gates[at];
        int stop = Stop(gate, at + way, way);
        if (stop < 0 && IsIdle(gate))
        {
            gates.RemoveAt(at);
            return;
        }
        Shift(at, at = stop - way);
        if (stop < 0 && mayAdd)
            AddIdle(gate);
        if (stop < 0 || stop == gates.Count)
            return;

        Cx other = gates[stop];
        int first = Math.Min(at, stop);
        if (other == gate)
            gates.RemoveRange(first, 2);
        else if (other != (gate.Target, gate.Control))
            Exchange(first, mayAdd);
        else if (MaySwap(gate))
            Fuse(first);
    }

    // The third gate commutes with the other two. It is added if it cancels, fuses or is idle at the start.
    private void Exchange(int first, bool mayAdd)
    {
        (Cx one, Cx other) = (gates[first], gates[first + 1]);
        Cx third = one.Target == other.Control ? (one.Control, other.Target) : (other.Control, one.Target);
        int left = Stop(third, first - 1, -1), right = Stop(third, first + 2, 1);
        bool Is(int at, Cx gate) => (uint)at < (uint)gates.Count && gates[at] == gate;
        Cx opposite = (third.Target, third.Control);
        bool cancels = Is(left, third) || Is(right, third), idles = left < 0 && IsIdle(third);
        bool fuses = (Is(left, opposite) || Is(right, opposite)) && MaySwap(third);
        if (!cancels && !idles && !fuses && !(mayAdd && problem.Coupling.Allows(third.Control, third.Target)))
            return;
        Shift(first, first + 1);
        if (cancels)
        {
            gates.RemoveAt(Is(left, third) ? left : right);
        }
        else if (!idles)
        {
            gates.Insert(!fuses ? first + random.Next(3) : Is(left, opposite) ? left + 1 : right, third);
            if (fuses)
                Fuse(Is(left, opposite) ? left : right);
        }
    }

    // Two opposite gates are a swap and then the first. The swap goes back to the start.
    private void Fuse(int first)
    {
        (short a, short b) = gates[first];
        gates.RemoveAt(first + 1);
        foreach (ref short wire in MemoryMarshal.Cast<Cx, short>(CollectionsMarshal.AsSpan(gates)[..first]))
            wire = wire == a ? b : wire == b ? a : wire;
        (origins[a], origins[b]) = (origins[b], origins[a]);
    }

    // Puts an idle gate before the first one, and takes it past that one.
    private void AddIdle(Cx first)
    {
        short wire = (short)random.Next(origins.Length);
        Cx gate = random.Next(3) switch
        {
            0 => (wire, first.Control),
            1 => (first.Target, wire),
            _ => (first.Target, first.Control),
        };
        if (!IsIdle(gate) || !problem.Coupling.Allows(gate.Control, gate.Target))
            return;
        gates.Insert(0, gate);
        if (gate == (first.Target, first.Control) && MaySwap(gate))
            Fuse(0);
        else if (gate != (first.Target, first.Control))
            Exchange(0, mayAdd: true);
    }

    // Two wires that both start in a known state may always change places there.
    private bool MaySwap(Cx gate) => problem.Coupling.IsUnrestricted
        && (swapsAreFree || starts[origins[gate.Control]] != Letter.I && starts[origins[gate.Target]] != Letter.I);

    private bool IsIdle(Cx gate) =>
        (starts[origins[gate.Control]], starts[origins[gate.Target]]) is var letters
        && (letters is (Letter.Z, _) or (_, Letter.X) || imagesAreFree && letters is (Letter.I, Letter.I));

    // The first place from here on, in one direction, with the same gate or one that does not commute with it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Stop(Cx gate, int at, int way)
    {
        Span<Cx> all = CollectionsMarshal.AsSpan(gates);
        while ((uint)at < (uint)all.Length && all[at].Control != gate.Target && all[at].Target != gate.Control
            && (all[at].Control != gate.Control | all[at].Target != gate.Target))
            at += way;
        return at;
    }

    private void Shift(int from, int to)
    {
        Span<Cx> all = CollectionsMarshal.AsSpan(gates);
        Cx gate = all[from];
        if (from < to)
            all[(from + 1)..(to + 1)].CopyTo(all[from..]);
        else
            all[to..from].CopyTo(all[(to + 1)..]);
        all[to] = gate;
    }
}
