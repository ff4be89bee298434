using System.Runtime.InteropServices;
using CliffordCnf.Peephole.Routes;
using CliffordCnf.Peephole.Subcircuits;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole;

/// <summary>
/// Rewrites one slice, window by window. It also takes rewrites that gain nothing, and above temperature 0 some that
/// lose a little, because they bring gates together that no window held before. It remembers the best slice seen.
/// </summary>
internal sealed class Annealer(
    Slice start, RouteSearch routes, SubcircuitSolver subcircuits, Random random, CancellationToken cancellation)
{
    private const double Temperature = 0.3, Rounding = 1e-9;

    private Slice slice = start;
    private Cost bestCost = start.Measure();
    private double temperature;

    public Slice Best { get; private set; } = start;

    private Terms Terms => slice.Terms;

    /// <summary>
    /// Tries windows around every gate, cooling from sweep to sweep. Greater effort brings larger windows.
    /// </summary>
    public void Anneal(int effort, int sweeps)
    {
        bool fromZero = slice.InZero.AsSpan().Contains(true);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            temperature = sweeps < 4 ? 0 : Temperature * (1 - 0.8 * sweep / sweeps);
            int first = Array.FindIndex(slice.Instructions, instruction => instruction.IsTwoQubit);
            if (fromZero && first >= 0 && effort > 0)
                TryAll(Subcircuit.Around(slice, first, 8, 24, random), work: 0);
            Sweep(seed =>
            {
                // A route has one-qubit gates on its way, so a circuit of CX gates alone has only subcircuits.
                if (Terms.Gates.IsCxOnly)
                {
                    if (slice.Instructions[seed].IsTwoQubit && random.Next(16) == 0)
                        TrySubcircuit(Around(seed), effort);
                }
                else if (!slice.Instructions[seed].IsTwoQubit)
                {
                    if (effort == 0 || random.Next(8) == 0)
                        TryWindow(seed, new WindowShape(1, 0));
                }
                else if (effort > 1 && random.Next(fromZero ? 24 : 160) == 0)
                {
                    TrySubcircuit(Around(seed), effort);
                }
                else
                {
                    TryWindow(seed, WindowShape.Draw(effort, warm: temperature > 0, random));
                }
            });
        }
    }

    /// <summary>
    /// Goes back to the best slice, and clears one-qubit gates away by new dressings and the smallest windows.
    /// </summary>
    public void Tidy(int sweeps)
    {
        (slice, temperature) = (Best, 0);
        for (int sweep = 0; sweep < sweeps && !cancellation.IsCancellationRequested; sweep++)
        {
            if (sweep % 4 == 0)
                Try(SliceTidier.Tidy(slice));
            Sweep(seed =>
                TryWindow(
                    seed, slice.Instructions[seed].IsTwoQubit ? new(random.Next(2, 4), random.Next(1, 4)) : new(1, 0)));
        }
    }

    /// <summary>Resynthesises a slice of Clifford gates in one piece.</summary>
    public void TryWhole(int effort) => TryAll(Subcircuit.Whole(slice), 2000L << effort);

    private void Sweep(Action<int> visit)
    {
        for (int seed = 0; seed < slice.Instructions.Length && !cancellation.IsCancellationRequested; seed++)
            if (slice.Instructions[seed].Gate is not null)
                visit(seed);
    }

    private Subcircuit Around(int seed) =>
        Subcircuit.Around(slice, seed, random.Next(5, 9), random.Next(8, 24), random);

    private void TrySubcircuit(Subcircuit subcircuit, int effort)
    {
        // A subcircuit with hardly more gates than it takes to join its wires has nothing to gain that a route misses,
        // unless wires start in |0⟩, which routes do not know.
        if (subcircuit.TwoQubit > Math.Max(4, subcircuit.Width) || slice.InZero.AsSpan().Contains(true))
            TryAll(subcircuit, effort < 4 ? 750 << effort : 3000 * effort);
    }

    private void TryAll(Subcircuit subcircuit, long work)
    {
        foreach (Solution solution in subcircuits.Solve(subcircuit, work, cancellation))
            Try(subcircuit.With(solution));
    }

    private void Try(Slice next)
    {
        if (Accepts(EnergyOf(next) - EnergyOf(slice)) || next.Measure().Beats(bestCost, Terms.Metrics))
            MoveTo(next);

        static double EnergyOf(Slice whole) => whole.MeterFor(0, whole.Instructions.Length).Energy(whole.Instructions);
    }

    private void TryWindow(int seed, WindowShape shape)
    {
        Window window = shape.Cut(slice, seed, random);
        var constraints = new RouteConstraints(slice, window);
        ulong[][] found = routes.Find(constraints, window.TwoQubit, shape.Detour);
        if (found.Length == 0)
            return;

        CostMeter? meter = null;
        (Rewrite? chosen, double lowest) = (null, double.MaxValue);
        for (int tries = Terms.MindsDepth ? 4 : 2; tries > 0; tries--)
        {
            Rewrite rewrite = Speller.Spell(Terms, window, constraints, found[random.Next(found.Length)], random);
            if (IsPresent(window, rewrite))
                continue;
            meter ??= slice.MeterFor(window.Start, window.End);
            // Instructions on other wires change no count, so only a depth needs them interleaved.
            List<Instruction> instructions = Terms.MindsDepth ? window.Interleave(rewrite) : rewrite.Instructions;
            double energy =
                meter.Energy(CollectionsMarshal.AsSpan(instructions), slice.MapOf(window.Wires, rewrite.Order));
            if (energy < lowest)
                (chosen, lowest) = (rewrite, energy);
        }
        ReadOnlySpan<Instruction> present =
            Terms.MindsDepth ? slice.Instructions.AsSpan(window.Start..window.End)
                : CollectionsMarshal.AsSpan(window.Own);
        if (chosen is null || !Accepts(lowest - meter!.Energy(present)))
            return;
        if (RewriteCheck.FindFault(window, chosen) is { } fault)
            throw new InvalidOperationException($"A window's replacement failed its check: {fault}.");
        ReadOnlySpan<Instruction> merged = CollectionsMarshal.AsSpan(window.Interleave(chosen));
        MoveTo(slice.Replace(window.Start, window.End, merged, slice.MapOf(window.Wires, chosen.Order)));
    }

    private static bool IsPresent(Window window, Rewrite rewrite)
    {
        bool same = window.Own.Count == rewrite.Instructions.Count;
        for (int index = 0; same && index < window.Own.Count; index++)
            same = window.Own[index].SameAs(rewrite.Instructions[index]);
        return same;
    }

    private bool Accepts(double loss) => loss <= Rounding - temperature * Math.Log(1 - random.NextDouble());

    private void MoveTo(Slice next)
    {
        Cost cost = next.Measure();
        if (!next.Admits(cost))
            return;
        slice = next;
        if (!bestCost.Beats(cost, Terms.Metrics))
            (Best, bestCost) = (next, cost);
    }
}
