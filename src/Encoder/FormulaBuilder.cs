using CliffordCnf.Encoder.Encodings;
using CliffordCnf.Encoder.Faults;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder;

/// <summary>Picks the encoding for a budget, and enough steps to hold every circuit within it.</summary>
internal static class FormulaBuilder
{
    /// <summary>The features that the encodings state. A formula that left one out would have false models.</summary>
    public const Feature SoundFor = Feature.TwoEnds | Feature.Rotations | Feature.OpenEnd | Feature.Faults;

    /// <summary>The largest formula that is built, by <see cref="EstimateClauses"/>.</summary>
    public const long MostClauses = 50_000_000;

    private enum Scheme
    {
        Steps,
        Blocks,
        Words,
        Weighted,
        BlockLayers,
        GateLayers,
        Css,
        CssLayers,
    }

    /// <summary>The formula "some circuit for the normalised problem is within the budget".</summary>
    /// <exception cref="InputException">The encoding cannot express the budget, or the formula is too
    /// large.</exception>
    public static EncodedProblem Encode(
        Problem problem, Budget budget, EncoderOptions options, CancellationToken cancellation = default) =>
        Encode(problem, budget, options, lazily: false, cancellation);

    /// <param name="lazily">Whether the caller can add the clauses for sets of faults as models break them.</param>
    public static EncodedProblem Encode(
        Problem problem, Budget budget, EncoderOptions options, bool lazily, CancellationToken cancellation)
    {
        budget = budget.AtMost(Metric.TwoQubit, problem.MaxTwoQubit);
        if (MetricTable.All.Any(metric => budget[metric] < 0) || budget.MinTwoQubit < 0)
            throw new InputException($"the bound '{budget}' is negative");
        double clauses = EstimateClauses(problem, budget, options, lazily);
        if (double.IsInfinity(clauses))
            throw new InputException(
                $"{WhyUnbounded(problem)}; bound the two-qubit gates too, with {OptionName.Of("max-two-qubit")}");
        if (clauses > MostClauses)
            throw new InputException($"the formula for '{budget}' on {problem.Qubits} qubits would have about "
                + $"{clauses:N0} clauses, above the limit of {MostClauses:N0}");

        Problem stated = problem;
        problem = Narrowed(problem, budget, options)!;
        (Scheme scheme, double steps) = Plan(problem, budget, options);
        Pruning known = EncoderRevision.RulesOf(options.Revision)
            ?? throw new ArgumentException($"There is no encoder revision {options.Revision}.", nameof(options));
        known &= PruningTable.For(problem);
        var question = new Question(problem, budget, options with { Pruning = options.Pruning & known }, cancellation)
        {
            Stated = stated,
        };
        EncodedProblem encoded = scheme switch
        {
            _ when problem.Rotations is not null =>
                new RotationEncoding(question, (int)steps, scheme is Scheme.BlockLayers or Scheme.GateLayers),
            Scheme.Steps => new StepsEncoding(question, (int)steps),
            Scheme.GateLayers => new GateLayersEncoding(question, (int)steps),
            Scheme.Css or Scheme.CssLayers => CssEncoding.Of(question, (int)steps, scheme == Scheme.CssLayers),
            Scheme.Weighted => new WeightedEncoding(question, (int)steps),
            Scheme.Words => new WordsEncoding(question, (int)steps, budget.Gates!.Value),
            _ => new BlocksEncoding(question, (int)steps, layered: scheme == Scheme.BlockLayers),
        };
        encoded.IsPartial = lazily && problem.OnTheWay is FaultTolerance { Faults: > 1 };
        encoded.Faults?.Post(lazily);
        encoded.Formula.Cancellation = default;
        return encoded;
    }

    /// <summary>The formula's size to within a small factor, without building anything.</summary>
    public static double EstimateClauses(Problem problem, Budget budget, EncoderOptions options, bool lazily = false)
    {
        budget = budget.AtMost(Metric.TwoQubit, problem.MaxTwoQubit);
        if (Narrowed(problem, budget, options) is not { } narrow)
            return double.PositiveInfinity;
        problem = narrow;
        (Scheme scheme, double steps) = Plan(problem, budget, options);
        if (double.IsInfinity(steps))
            return steps;
        double n = problem.Qubits;
        double rows = problem.To.Count + problem.Measured + (problem.Rotations?.Rotations.Count ?? 0);
        double pairs = problem.Coupling.LinksAllPairs ? n * (n - 1) / 2 : problem.Coupling.Pairs().Count();
        double arcs = 2 * pairs * problem.Gates.TwoQubit.Count, menu = arcs + n * problem.Gates.OneQubit.Count;
        double counted = Math.Min(Math.Max(budget.Gates ?? 0, budget.TwoQubit ?? 0), steps * n);
        double chains = Array.Exists(budget.Bounded, MetricTable.IsDepth) ? 4 * steps : 0;
        double perStep = scheme switch
        {
            Scheme.Steps => menu * (15 * rows + menu / 2 + chains) + 4 * counted,
            Scheme.GateLayers => menu * (15 * rows + chains) + 4 * n * counted,
            Scheme.Words => rows * (20 * n + 90) + arcs * (arcs / 2 + chains + 30) + 130 * n + 50 * counted,
            Scheme.Weighted => rows * (45 * n + 30 * arcs) + arcs * (arcs / 2 + chains + 30) + 500 * n,
            Scheme.Css => rows * 8 * n + arcs * (arcs / 2 + chains + 30 * n) + 4 * counted,
            Scheme.BlockLayers or Scheme.CssLayers => rows * (18 * n + 4 * arcs) + 4 * n * counted,
            _ => rows * (18 * n + 4 * arcs) + pairs * (pairs / 2 + chains),
        };
        perStep += Math.Pow(problem.Rotations?.Rotations.Count ?? 0, 2) * (budget.OneQubitGatesAreFree ? 1 : n);
        double cuts = scheme is Scheme.Blocks or Scheme.Words or Scheme.Weighted or Scheme.Css
            && n <= CutDemand.MostQubits
            ? Math.Min(128, Math.Pow(2, n - 1)) * (pairs + 4 * n * n)
            : 0;
        double ends = rows * n * (problem.Permute || problem.From is not null ? 10 * n : 30);
        double sum = budget.Weight is null ? 0 : 8 * Math.Pow(steps * (n + 1), 2);
        double places = problem.Device.ChoosesLayout ? 4 * n * n * problem.Device.Whole!.Calibration!.Count : 0;
        double faults = problem.OnTheWay is not FaultTolerance ? 0
            : problem.To.Count > HeavyErrors.MostRows ? 2.0 * MostClauses
            : FaultClauses.Estimate(problem,
                scheme is Scheme.GateLayers or Scheme.BlockLayers or Scheme.CssLayers ? steps * n : steps, lazily);
        return steps * (perStep + cuts + 1) + ends + sum + places + faults;
    }

    /// <summary>Why a formula's estimated size is infinite.</summary>
    public static string WhyUnbounded(Problem problem) => problem.OnTheWay is FaultTolerance { AnyAncillas: true }
        ? $"no formula is known to be wide enough for any number of ancillas, which {OptionName.Of("ancillas")} bounds"
        : "some two-qubit gates weigh nothing, so no formula is known to be long enough";

    /// <exception cref="InputException">The encoding cannot bound one of the metrics.</exception>
    public static void Validate(IEnumerable<Metric> metrics, EncodingKind kind)
    {
        if (kind == EncodingKind.Blocks && metrics.Contains(Metric.Depth))
            throw new InputException(
                "the blocks encoding cannot bound the depth over all gates; use "
                + $"{OptionName.Of("encoding", "layers")} or steps");
    }

    // A strict certificate rests on no algebraic bound.
    private static Problem? Narrowed(Problem problem, Budget budget, EncoderOptions options) =>
        UsefulAncillas.Narrowed(problem, budget, usesAlgebra: options.Pruning != Pruning.None);

    private static (Scheme Scheme, double Steps) Plan(Problem problem, Budget budget, EncoderOptions options)
    {
        if (!problem.HasOnly(SoundFor))
            throw new InputException($"no encoding states this condition: {problem.OnTheWay?.Description}");
        const double Unbounded = double.PositiveInfinity;
        EncodingKind kind = options.Encoding;
        int n = problem.Qubits;
        double depth = budget.Depth ?? Unbounded, gates = Math.Min(budget.Gates ?? Unbounded, depth * n);
        double pairDepth = Math.Min(budget.TwoQubitDepth ?? Unbounded, depth);
        double filling = pairDepth is Unbounded ? Unbounded : pairDepth * (n / 2);
        double twoQubit = Math.Min(Math.Min(budget.TwoQubit ?? Unbounded, gates), filling);
        if (budget.Weight is { } weight)
            twoQubit = TwoQubitWithin(problem, weight, twoQubit, options.Pruning);
        else if (twoQubit is Unbounded)
            throw new ArgumentException("The budget bounds nothing.", nameof(budget));
        bool countsAllGates = !budget.OneQubitGatesAreFree;
        Device device = problem.Device.ChoosesLayout ? problem.Device.Whole! : problem.Device;
        bool differs = budget.Weight is not null || countsAllGates && device.LacksGates;
        // A wire that lacks some gates needs longer words, even where those cost nothing.
        int longest = !(differs || device.LacksGates) || problem.Gates.IsCxOnly ? problem.Gates.LongestWord
            : Enumerable.Range(0, device.Coupling.Qubits)
                .Max(wire => OneQubitWord.AllOn(device, wire)[^1].Gates.Length);

        Validate(budget.Depth is null ? [] : [Metric.Depth], kind);
        if (kind == EncodingKind.Auto)
        {
            // A count that binds needs the cuts of blocks. Those fade on many qubits, where layers are far shorter.
            bool layered = budget.TwoQubitDepth is not null && !countsAllGates && (twoQubit == filling || n > 7);
            kind = budget.Depth is not null || layered ? EncodingKind.Layers : EncodingKind.Blocks;
        }
        // Blocks spell out one-qubit Cliffords, and the cheapest spelling depends on the qubit.
        if (kind == EncodingKind.Blocks && countsAllGates && problem.Device.ChoosesLayout && !problem.Gates.IsCxOnly)
            kind = EncodingKind.Layers;
        // Each rotation is one more gate, and cuts one more place for a one-qubit Clifford.
        int rotations = problem.Rotations?.Rotations.Count ?? 0;
        double longestRun = Math.Min(gates, twoQubit + rotations + (2 * twoQubit + rotations + n) * longest);
        return kind switch
        {
            EncodingKind.Layers when problem.Rotations is not null && countsAllGates =>
                (Scheme.GateLayers, Math.Min(depth, longestRun)),
            _ when problem.Rotations is not null => countsAllGates ? (Scheme.Steps, longestRun)
                : kind == EncodingKind.Layers ? (Scheme.BlockLayers, Math.Min(pairDepth, twoQubit))
                : (Scheme.Blocks, twoQubit),
            EncodingKind.Layers when problem.Gates.IsCxOnly => (Scheme.CssLayers, Math.Min(pairDepth, twoQubit)),
            _ when problem.Gates.IsCxOnly => (Scheme.Css, twoQubit),
            // k two-qubit gates leave 2k + n places for one-qubit Cliffords, and each may need the longest word.
            // With fewer steps, a refutation would not rule out k two-qubit gates in a longer circuit.
            EncodingKind.Steps => (Scheme.Steps, longestRun),
            EncodingKind.Layers when countsAllGates && gates is Unbounded =>
                (Scheme.GateLayers, twoQubit + (twoQubit + 1) * longest),
            EncodingKind.Layers when countsAllGates => (Scheme.GateLayers, Math.Min(depth, gates)),
            EncodingKind.Layers => (Scheme.BlockLayers, Math.Min(pairDepth, twoQubit)),
            _ => (differs ? Scheme.Weighted : countsAllGates ? Scheme.Words : Scheme.Blocks, twoQubit),
        };
    }

    /// <summary>The two-qubit gates that a formula must have room for. Infinite if no number is known.</summary>
    private static double TwoQubitWithin(Problem problem, int weight, double byOtherBounds, Pruning pruning)
    {
        // A strict certificate rests on no algebraic bound, so without pruning only the lightest gate counts.
        WeightBound bound = AlgebraicBounds.Of(problem).Weight!;
        return bound.MostTwoQubit(weight) is { } most
            ? Math.Min(pruning == Pruning.None ? weight / bound.Lightest : most, byOtherBounds)
            : double.IsFinite(byOtherBounds) || !problem.HasOnly(Feature.TwoEnds & ~Feature.FreeLayout) ? byOtherBounds
            : FreeGateBound.EnoughTwoQubit(problem.Device, weight) ?? byOtherBounds;
    }
}
