using System.Diagnostics;
using CliffordCnf.Peephole;
using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Circuits;
using CliffordCnf.Rotations.Search;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Rotations.Programs;

/// <summary>Merges the rotations of each stretch of a program, and finds the stretch another tour.</summary>
internal sealed class StretchOptimiser
{
    // A smaller program gets the effort of this many steps. With less, luck decides, and a call costs more anyway.
    private const long LeastSize = 256;

    private readonly SourceProgram program;
    private readonly Terms terms;
    private readonly List<Stretch> stretches;
    private readonly TourSpeller speller;

    // For each of the input's statements, its place in the result and whether it stands there as it was.
    private readonly (int Place, bool IsSame)[] places;
    private readonly List<Statement> statements = [];

    /// <summary>The program must be on the terms' graph.</summary>
    public StretchOptimiser(SourceProgram program, Terms terms)
    {
        (this.program, this.terms, stretches) = (program, terms, Stretch.AllOf(program, terms.Device));
        speller = new TourSpeller(terms.Device, terms.Metrics)
        {
            OnlyZ = program.Format == CircuitFormat.Qc,
        };
        places = new (int, bool)[program.Statements.Count + 1];
        Permutation = [.. Enumerable.Range(0, program.Qubits)];
    }

    public int Threads { get; init; } = 1;

    /// <summary>The user's effort; null counts nothing.</summary>
    public int? Effort { get; init; }

    /// <summary>Whether a gate that the gate set does not name must be written in those that it does.</summary>
    public bool Respells { get; init; }

    /// <summary>Qubit i ends on wire <c>Permutation[i]</c>.</summary>
    public int[] Permutation { get; }

    public bool Settled { get; private set; } = true;

    /// <summary>The two-qubit gates in the stretches that have rotations.</summary>
    public int Moves =>
        Cost.TwoQubit - CostOf([.. stretches.Where(stretch => !HasRotations(stretch)).SelectMany(Opened)]).TwoQubit;

    /// <summary>The program's cost in the gates asked for, with every gate opened that can be.</summary>
    public Cost Cost => field ??= CostOf([.. stretches.SelectMany(Opened)]);

    /// <summary>
    /// Whether a cost keeps the promise that none of the listed metrics, nor the two-qubit ones, rises.
    /// </summary>
    public static bool Admits(Terms terms, Cost after, Cost before) => terms.RaisesNone
        ? terms.Metrics.Concat([Metric.TwoQubit, Metric.TwoQubitDepth]).All(metric => after[metric] <= before[metric])
        : after.Compare(before, terms.Metrics) <= 0;

    /// <summary>The better program, or the input itself.</summary>
    /// <param name="time">For the searches; null is no limit.</param>
    /// <param name="progress">Told each gain in the first metric, as far as a tour shows it.</param>
    public SourceProgram Run(TimeSpan? time, Action<int> progress, CancellationToken cancellation)
    {
        long began = Stopwatch.GetTimestamp(), sizeLeft = stretches.Where(HasRotations).Sum(SizeOf);
        long? effortPerStep = Effort * Allowance.EffortPerStep * Math.Max(sizeLeft, LeastSize) / Math.Max(1, sizeLeft);
        (int[][] tails, bool[] isLast) = LookAhead();
        int[] heads = new int[program.Qubits];
        (bool changed, int saved) = (false, 0);
        foreach ((int index, Stretch stretch) in stretches.Index())
        {
            List<Statement>? better = null;
            if (HasRotations(stretch))
            {
                TimeSpan now = Stopwatch.GetElapsedTime(began);
                TimeSpan? end = now + (time - now) * SizeOf(stretch) / sizeLeft;
                sizeLeft -= SizeOf(stretch);
                var allowance = new Allowance(
                    effortPerStep * SizeOf(stretch), () => end - Stopwatch.GetElapsedTime(began),
                    Threads, (count, job) => Workers.Run(count, Threads, (index, _) => job(index)), cancellation);
                TourRules rules = TourRules.Of(terms.Device, terms.Metrics, stretch.Wires) with
                {
                    Ending = terms.Permute && isLast[index] ? TourEnd.Permuted : TourEnd.InPlace,
                    Heads = Array.ConvertAll(stretch.Wires, wire => heads[wire]),
                    Tails = tails[index],
                };
                int ifNone = saved + stretch.Circuit!.Cost.TwoQubit;
                better = Improve(stretch, rules, allowance, (moves, depth) => progress(terms.Metrics[0] switch
                {
                    Metric.TwoQubit => Cost.TwoQubit - (saved = Math.Max(saved, ifNone - moves)),
                    Metric.TwoQubitDepth => Math.Min(depth, Cost.TwoQubitDepth),
                    var other => Cost[other],
                }));
            }
            int start = statements.Count;
            statements.AddRange(better ?? stretch.Statements.Select(place => Moved(program.Statements[place])));
            foreach ((int offset, int place) in stretch.Statements.Index())
            {
                long scaled = (long)offset * (statements.Count - start) / stretch.Statements.Count;
                places[place] = (start + (int)scaled, better is null);
            }
            Advance(heads, Lowered(better ?? Opened(stretch)));
            changed |= better is not null;
        }
        places[^1] = (statements.Count, true);
        return !changed ? program : program with
        {
            Statements = statements,
            Lines = [],
            Comments = [.. program.Comments.Select(Moved).OrderBy(each => 2L * each.Place + (each.Trails ? 1 : 0))],
        };
    }

    private static bool HasRotations(Stretch stretch) => stretch.Circuit?.Rotations.Count > 0;

    private static long SizeOf(Stretch stretch) =>
        stretch.Circuit!.Rotations.Count + stretch.Circuit.Cost.TwoQubit + stretch.Wires.Length;

    // Brings each wire's two-qubit depth up to date. Other statements line their wires up.
    private static void Advance(int[] layers, IEnumerable<Instruction> instructions)
    {
        foreach (Instruction instruction in instructions.Where(instruction => instruction.Wires.Length > 1))
        {
            int layer = instruction.Wires.Max(wire => layers[wire]) + (instruction.IsGate ? 1 : 0);
            Array.ForEach(instruction.Wires, wire => layers[wire] = layer);
        }
    }

    // For each stretch: the two-qubit depth of what follows on each of its wires, and whether they may be renamed
    // there.
    private (int[][] Tails, bool[] IsLast) LookAhead()
    {
        (int[][] tails, bool[] isLast) = (new int[stretches.Count][], new bool[stretches.Count]);
        int[] layers = new int[program.Qubits];
        bool[] pinned = new bool[program.Qubits];
        for (int index = stretches.Count - 1; index >= 0; index--)
        {
            tails[index] = Array.ConvertAll(stretches[index].Wires, wire => layers[wire]);
            isLast[index] = !Array.Exists(stretches[index].Wires, wire => pinned[wire]);
            Instruction[] instructions = Lowered(Opened(stretches[index]));
            Advance(layers, instructions.Reverse());
            foreach (Instruction instruction in
                instructions.Where(each => each.IsGate || each.Nesting != 0 || terms.Pins(each)))
                Array.ForEach(instruction.Wires, wire => pinned[wire] = true);
        }
        return (tails, isLast);
    }

    // Null if the stretch should stay as it is.
    private List<Statement>? Improve(Stretch stretch, TourRules rules, Allowance allowance, Action<int, int> progress)
    {
        var merger = new Merger(stretch.Wires.Length, terms.Gates.HasOnlyT);
        Circuit merged = merger.Add(stretch.Circuit!);
        Rotation[] rotations = merger.Rotations;
        TourStep[] steps = Stripping.StepsOf(merged);
        List<Statement> best = Opened(stretch);
        bool hasParts = best.Count > stretch.Statements.Count;
        Cost given = CostOf(best), lowest = given;
        if (terms.RaisesNone)
            rules = rules with { MostLayers = Cost.TwoQubitDepth, MostPrice = rules.PriceOf(steps) };
        int[] unmoved = [.. Enumerable.Range(0, stretch.Wires.Length)], permutation = unmoved;
        bool isMerged = rotations.Length < stretch.Circuit!.Rotations.Count && Take(merged, unmoved, mustGain: false);

        Tableau last = merger.Clifford;
        var search = new TourSearch(Leg.Of(rotations, last, rules), rules, allowance);
        search.Start(steps, isCircuit: true);
        foreach (long _ in search.Turns())
            progress(search.Best!.Moves, search.Best.Depth);
        Settled &= search.Settled || Effort is not null && !allowance.IsOutOfTime;
        (Circuit spelled, int[] ends) = speller.Spell(search.Best!.Steps, stretch.Wires, rotations, last, rules.Ending);
        bool isToured = Take(spelled, ends, mustGain: true);

        // A gate is opened only for a gain in what was asked for.
        KeptStatement[] kept =
            [.. stretch.Statements.Select(place => program.Statements[place].Kept).OfType<KeptStatement>()];
        bool opens = hasParts || kept.Any(gate => gate.Qubits.Count > 1);
        bool respells = Respells && (opens || terms.Gates.Beyond.Count > 0)
            && kept.Any(gate => !terms.Gates.Beyond.Contains(gate.Name));
        if (!isMerged && !respells && lowest.Compare(given, terms.Metrics) == 0 && (opens || !isToured))
            return null;
        for (int wire = 0; wire < permutation.Length; wire++)
            Permutation[stretch.Wires[wire]] = stretch.Wires[permutation[wire]];
        return best;

        bool Take(Circuit circuit, int[] moved, bool mustGain)
        {
            List<Statement> candidate = StatementsOf(Folding.Of(circuit, terms.Gates), stretch.Wires);
            Instruction[] instructions = Lowered(candidate);
            Cost cost = CostMeter.CostOf(instructions, terms);
            int[] layers = new int[program.Qubits];
            foreach ((int place, int wire) in stretch.Wires.Index())
                layers[wire] = rules.Heads[place];
            Advance(layers, instructions);
            if (Array.ConvertAll(moved, place => layers[stretch.Wires[place]]).Zip(rules.Tails)
                .Any(wire => wire.First + wire.Second > rules.MostLayers))
                return false;

            // That has held the depth to the whole program's, so the stretch's own counts only if it is listed.
            Cost judged = terms.Metrics.Contains(Metric.TwoQubitDepth) ? cost : cost with { TwoQubitDepth = 0 };
            if (!Admits(terms, judged, given) || mustGain && !Gains(cost, lowest))
                return false;
            (best, lowest, permutation) = (candidate, cost, moved);
            return true;
        }
    }

    // One-qubit gates are added only to save in a listed metric.
    private bool Gains(Cost cost, Cost other) => cost.Compare(other, terms.Metrics) switch
    {
        0 => cost.Beats(other, terms.Metrics)
            && !(terms.RaisesNone && MetricTable.All.Any(metric => cost[metric] > other[metric])),
        var sign => sign < 0,
    };

    private Comment Moved(Comment comment) => comment.Place < 0 ? comment
        : new(comment.Text, places[comment.Place].Place, comment.Trails && places[comment.Place].IsSame);

    private Statement Moved(Statement statement) =>
        statement.Kept is { } kept && kept.Qubits.Any(qubit => Permutation[qubit] != qubit)
            ? new Statement(kept.On(Permutation))
            : statement;

    private List<Statement> Opened(Stretch stretch) => HasRotations(stretch)
        ? StatementsOf(stretch.Circuit!, stretch.Wires)
        : [.. stretch.Statements.Select(place => program.Statements[place])];

    private List<Statement> StatementsOf(Circuit circuit, int[] wires) =>
        RotationStatements.Of(circuit.On(wires, program.Qubits), program.Format, terms.Gates);

    private Instruction[] Lowered(List<Statement> some) =>
        Lowering.Lower(program with { Statements = some }, "", terms);

    private Cost CostOf(List<Statement> some) => CostMeter.CostOf(Lowered(some), terms);
}
