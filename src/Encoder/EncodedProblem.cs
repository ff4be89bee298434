using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Faults;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder;

/// <summary>
/// The formula "some circuit is within the budget", with the means to tighten the budget and to read a model.
/// An encoding's constructor posts its steps, from the circuit's last to its first.
/// </summary>
internal abstract class EncodedProblem
{
    private readonly List<Choice> backwards = [];
    private readonly List<(Literal When, int Index)> rotations = [];
    private readonly List<(Literal When, int Qubit, int Wire)> outputs = [];
    private readonly List<(Literal When, int Logical, int Wire)> inputs = [];
    private readonly Dictionary<Metric, (IReadOnlyList<Literal> Costs, Func<int, Literal> AtMost)> measures = [];
    private readonly Dictionary<Metric, int[]> weights = [];
    private readonly List<IReadOnlyList<Literal>> choices = [];
    private readonly LayoutChoice? layout;

    /// <param name="rows">The rows to run backwards. Null is all of the target's.</param>
    protected EncodedProblem(Question question, EncodingKind kind, bool signed, Tableau? rows = null)
    {
        (Problem, Budget, EncoderOptions options, CancellationToken cancellation) = question;
        (Kind, Pruning) = (kind, options.Pruning);
        Formula = new Formula { Cancellation = cancellation };
        Stated = question.Stated;
        if (Problem.OnTheWay is FaultTolerance tolerance)
        {
            Rows = MeasuredEnd.Post(Formula, Problem, Budget, signed, outputs, out Literal[] startsDetector);
            Faults = new FaultClauses(Formula, Problem, tolerance.Faults, startsDetector);
            Faults.NoteMeasurements(Rows);
        }
        else
        {
            Rows = TargetEnd.Post(Formula, Problem, rows ?? Problem.To.AllRows(), signed, outputs);
        }
        Start = new StartEnd(Formula, Problem, inputs);
        layout = Problem.Device.ChoosesLayout ? new LayoutChoice(Formula, Problem.Device.Whole!, Problem.Qubits) : null;
    }

    public Problem Problem { get; }

    /// <inheritdoc cref="Question.Stated"/>
    public Problem Stated { get; }

    public Budget Budget { get; }

    /// <summary>The faults of the gates posted so far; null unless the problem must tolerate some.</summary>
    public FaultClauses? Faults { get; }

    /// <summary>Whether the formula lacks clauses, which <see cref="FaultClauses.Refine"/> adds.</summary>
    public bool IsPartial { get; set; }

    public Formula Formula { get; }

    public EncodingKind Kind { get; }

    public ModelMap Map =>
        new([.. Enumerable.Reverse(backwards).Select(choice => (choice.When, choice.Operation))], outputs, inputs)
        {
            Places = [.. layout?.Places ?? []],
            Rotations = [.. Enumerable.Reverse(rotations)],
        };

    /// <summary>Groups of variables to split the search on, the best first. At most one in a group is true.</summary>
    public IReadOnlyList<IReadOnlyList<Literal>> Choices => choices;

    protected Pruning Pruning { get; }

    /// <summary>Whether any gate of a class will do for one that is chosen, with any one-qubit gates.</summary>
    protected virtual bool GatesStandForClasses => false;

    /// <summary>The rows before the steps posted so far.</summary>
    protected SymbolicRows Rows { get; set; }

    protected StartEnd Start { get; }

    /// <summary>
    /// For a metric that the budget bounds: a model's circuit costs no more than the true ones of these weigh,
    /// and each circuit that the formula holds has a model where the two are equal.
    /// </summary>
    public IReadOnlyList<Literal> Costs(Metric metric) => measures[MetricTable.All[metric.Place()]].Costs;

    /// <summary>The weight of each of the <see cref="Costs"/>; null if each weighs 1.</summary>
    public IReadOnlyList<int>? Weights(Metric metric) => weights.GetValueOrDefault(MetricTable.All[metric.Place()]);

    /// <summary>Assumptions that lower the upper bounds. This may add clauses, which bind only under them.</summary>
    public Literal[] Assume(Budget tighter)
    {
        var assumptions = new List<Literal>();
        foreach (Metric metric in MetricTable.All)
        {
            if (tighter[metric] == Budget[metric])
                continue;
            if (tighter[metric] is not { } bound || !(bound < Budget[metric]))
                throw new ArgumentException($"A formula for '{Budget}' cannot ask '{tighter}'.", nameof(tighter));
            assumptions.Add(bound < 0 ? Literal.False : measures[metric].AtMost(bound));
        }
        return [.. assumptions];
    }

    /// <summary>The model's circuit, in the problem's gates, replayed.</summary>
    public Solution Decode(Model model) =>
        Replay.Checked(Stated, Finisher.Finish(Stated, Map.Draft(Stated, model)));

    protected bool Prunes(Pruning family) => Pruning.HasFlag(family);

    /// <summary>Puts gates on disjoint wires in front of the circuit so far.</summary>
    protected void Prepend(IReadOnlyList<Choice> step, bool single = false)
    {
        Faults?.Note(step, Rows, single: Kind != EncodingKind.Layers);
        Rows = GateRules.Undo(Formula, Rows, step, single);
        Record(step);
    }

    /// <summary>Puts exactly one of some one-qubit Cliffords in front of the circuit so far.</summary>
    protected LocalChoice PrependLocal(IReadOnlyList<Gate> options, int wire)
    {
        var local = new LocalChoice(Formula, options);
        local.Undo(Rows, wire);
        RecordLocal(local, wire, Literal.True);
        return local;
    }

    /// <summary>Notes that the chosen Clifford stands on the wire, as a shortest word, if the guard holds.</summary>
    protected void RecordLocal(LocalChoice local, int wire, Literal guard)
    {
        foreach ((Gate gate, Literal chosen) in local.Options.Where(option => !option.Gate.IsIdentity))
        {
            Literal when = Formula.And(chosen, guard);
            Record(Problem.Gates.Word(gate).Reverse().Select(letter => new Choice(when, new Operation(letter, wire))));
        }
    }

    /// <summary>Notes gates, last first, whose effect on the rows the encoding posts itself.</summary>
    protected void Record(IEnumerable<Choice> step)
    {
        foreach (Choice choice in step)
        {
            backwards.Add(choice);
            if (!choice.Operation.Gate.IsIdentity)
                layout?.Require(choice, GatesStandForClasses);
        }
    }

    /// <summary>Notes that a rotation is done in front of the circuit so far, if the literal is true.</summary>
    protected void RecordRotation(Literal when, int index) => rotations.Add((when, index));

    protected void OfferSplit(IEnumerable<Literal> group)
    {
        Literal[] variables = [.. group.Where(literal => !literal.IsConstant)];
        if (variables.Length > 0)
            choices.Add(variables);
    }

    /// <summary>Offers a layer's gates for splitting, wire by wire.</summary>
    protected void OfferWireSplits(Step layer)
    {
        for (int wire = 0; wire < Problem.Qubits; wire++)
            OfferSplit(layer.On(wire).Select(choice => choice.When));
    }

    /// <summary>Offers the steps' pairs for splitting, from the middle outwards.</summary>
    protected void OfferPairSplits(IReadOnlyList<Step> steps)
    {
        foreach (int index in Enumerable.Range(0, steps.Count).OrderBy(index => Math.Abs(2 * index - steps.Count + 1)))
            OfferSplit(steps[index].Pairs.Values);
    }

    /// <summary>Records how a metric is measured, and enforces the budget's bound on it, if it has one.</summary>
    protected void Measure(Metric metric, IReadOnlyList<Literal> costs, Func<int, Literal> atMost)
    {
        measures[metric] = (costs, atMost);
        if (Budget[metric] is { } bound)
            Formula.Add(atMost(bound));
    }

    /// <summary>Measures a metric by literals of which the true ones come first.</summary>
    protected void MeasureSorted(Metric metric, IReadOnlyList<Literal> reached)
    {
        for (int index = 1; index < reached.Count; index++)
            Formula.Add(!reached[index], reached[index - 1]);
        Measure(metric, reached, bound => bound < reached.Count ? !reached[bound] : Literal.True);
    }

    /// <summary>Measures a bounded metric by a sequential counter.</summary>
    protected void MeasureCount(Metric metric, Func<IEnumerable<Literal>> costs)
    {
        if (Budget[metric] is not { } most)
            return;
        Literal[] units = [.. costs()];
        var counter = new UnaryCounter(Formula, units, Math.Min(most, units.Length) + 1);
        Measure(metric, units, bound => bound < units.Length ? !counter.AtLeast(bound + 1) : Literal.True);
    }

    /// <summary>Measures a bounded metric as a weighted sum. At most one literal of a group may be true.</summary>
    protected void MeasureSum(Metric metric, IEnumerable<IEnumerable<(Literal When, int Weight)>> groups)
    {
        if (Budget[metric] is not { } most)
            return;
        var sum = new WeightedSum(Formula, groups, most);
        weights[metric] = [.. sum.Terms.Select(term => term.Weight)];
        Measure(metric, [.. sum.Terms.Select(term => term.When)], sum.AtMost);
    }

    /// <summary>Measures a bounded weight over steps whose chosen gates share no wire.</summary>
    protected void MeasureWeight(IEnumerable<IReadOnlyList<Choice>> steps)
    {
        IEnumerable<IEnumerable<Choice>> groups = steps.SelectMany(step => step.GroupBy(choice => choice.Operation.A));
        MeasureSum(Metric.Weighted, layout is null
            ? groups.Select(group => group.Select(choice => (choice.When, Problem.Device.WeightOf(choice.Operation))))
            : groups.SelectMany(layout.WeightOf).Select(digit => new[] { digit }));
    }

    /// <summary>Measures a bounded depth as the longest chain of the chosen gates that count for it.</summary>
    protected void MeasureChains(Metric metric, IReadOnlyList<IReadOnlyList<Choice>> steps)
    {
        if (Budget[metric] is not { } most)
            return;
        MeasureSorted(metric, Encodings.ChainLengths.Post(
            Formula,
            Problem.Qubits,
            steps.Select(step => step.Where(choice => metric.Counts(choice.Operation))),
            Math.Min(most, steps.Count) + 1));
    }
}
