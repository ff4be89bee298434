using System.Diagnostics;
using CliffordCnf.Encoder;
using CliffordCnf.Problems;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact.Sat;

/// <summary>The searches that make one solver call at a time.</summary>
internal sealed class SequentialSearch(Scoreboard board, SatCaller caller, SearchSettings settings)
{
    /// <summary>
    /// Doubles a limit, from the number of qubits, until there is a circuit or the hard bound is refuted.
    /// </summary>
    public void Grow(EncoderOptions options, CancellationToken cancellation)
    {
        for (int limit = Math.Max(1, board.Problem.Qubits); !board.IsSettled; limit *= 2)
        {
            Budget budget = board.Stage.AtMost(limit);
            if (!board.RulesOut(budget)
                && (!caller.Affords(budget, options) || caller.Ask(budget, options, cancellation) == Verdict.Unknown))
                return;
        }
    }

    /// <summary>
    /// Closes the gap below the best circuit. Each model lowers the top to its own cost, not to the bound asked.
    /// </summary>
    public void Narrow(CancellationToken cancellation)
    {
        Budget widest = board.Stage.AtMost(board.Upper!.Value - 1);
        bool incremental = (settings.Incremental ?? true) && caller.Solver.IsIncremental
            && caller.Affords(widest, caller.Options);
        EncodedProblem? encoded = incremental ? caller.Encode(widest, caller.Options, cancellation) : null;
        using ISatSolver? solver = encoded is null ? null : caller.Open(encoded);
        while (!board.IsSettled)
        {
            int lower = board.Lower, upper = board.Upper!.Value - 1;
            Budget budget = board.Stage.AtMost(settings.Search switch
            {
                // A weight has too many values to try each.
                SearchKind.Up => board.Stage.Metric.IsWeight() ? lower + (upper - lower) / 8 : lower,
                SearchKind.Down => upper,
                _ => (lower + upper) / 2,
            });
            Verdict verdict = encoded is not null
                ? caller.Ask(solver!, encoded, new Refutation(budget, caller.Options), cancellation)
                : caller.Affords(budget, caller.Options) ? caller.Ask(budget, caller.Options, cancellation)
                : Verdict.Unknown;
            if (verdict == Verdict.Unknown)
                return;
        }
    }

    /// <summary>Hands the whole gap below the best circuit to a MaxSAT solver.</summary>
    public void Minimise(CancellationToken cancellation)
    {
        Stage stage = board.Stage;
        Budget widest = stage.AtMost(board.Upper!.Value - 1);
        if (!caller.Affords(widest, caller.Options))
            return;
        EncodedProblem encoded = caller.Encode(widest, caller.Options, cancellation);
        void ProvenAtLeast(int cost)
        {
            // Costs above the formula's own bound say nothing about circuits that it does not hold.
            Budget cheaper = widest.AtMost(stage.Metric, cost - 1);
            if (!board.RulesOut(cheaper))
                board.Refute(new Refutation(cheaper, caller.Options));
        }

        board.Asking($"{widest}");
        long began = Stopwatch.GetTimestamp();
        int modelCost = int.MaxValue;
        IReadOnlyList<Cnf.Literal> costs = encoded.Costs(stage.Metric);
        IReadOnlyList<int>? weights = encoded.Weights(stage.Metric);
        Verdict verdict = MaxSat.Minimise(settings.Solver, encoded.Formula, costs, model =>
        {
            modelCost = MaxSat.CostOf(model, costs, weights);
            board.Offer(encoded.Decode(model));
        }, ProvenAtLeast, cancellation, weights);
        board.Log($"{widest}", widest, verdict, Stopwatch.GetElapsedTime(began), encoded.Formula);
        if (verdict != Verdict.Unknown)
            ProvenAtLeast(modelCost);
    }
}
