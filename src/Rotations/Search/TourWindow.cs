using System.Numerics;
using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Search;

/// <summary>A few wires over a range of steps, cut out of a tour as a leg, so that other moves can be put in.</summary>
/// <remarks>
/// A move from one of the wires to an outer one depends on just one string of the window, as a rotation does. Both are
/// <em>events</em>. New moves are right if they bring each event's string onto a wire, and keep the order of two events
/// that anticommute or are linked by a chain of outer steps that do not commute.
/// </remarks>
internal sealed class TourWindow(TourRules rules, SplitMix random)
{
    private const int MostEvents = 64;

    // For each wire of the tour, one more than its place in the window, or 0.
    private readonly int[] places = new int[rules.Wires];
    private readonly List<int> wires = [];

    // The events, each with the window's axis first; and the outer steps, each with the events that it must follow.
    private readonly List<TourStep> events = [];
    private readonly List<(TourStep Step, ulong After)> outer = [];

    // For each outer wire: the axis of its last steps, the events that come before these, and before any later ones.
    private readonly (int Axis, ulong Before, ulong Latest)[] chains = new (int, ulong, ulong)[rules.Wires];

    /// <summary>The first step of the range, and the one after its last.</summary>
    public (int From, int To) Range { get; private set; }

    /// <summary>The moves between two of its wires.</summary>
    public int Moves { get; private set; }

    public IReadOnlyList<int> Wires => wires;

    /// <summary>Chooses wires and a range around a move, with at most so many wires and moves.</summary>
    public void Choose(ReadOnlySpan<TourStep> steps, int centre, int mostWires, int mostMoves)
    {
        wires.ForEach(wire => places[wire] = 0);
        wires.Clear();
        Add(steps[centre].A);
        Add(steps[centre].B);
        for (int offset = 1; wires.Count < mostWires && offset < 2 * steps.Length; offset++)
        {
            int index = centre + (offset % 2 == 0 ? offset / 2 : ~(offset / 2));
            if ((uint)index < (uint)steps.Length && steps[index] is { IsMove: true } move
                && Has(move.A) != Has(move.B) && random.Below(4) > 0)
                Add(Has(move.A) ? move.B : move.A);
        }

        (int from, int to, int low, int high, int count) = (centre, centre + 1, centre, centre, 0);
        for (Moves = 1; Moves < mostMoves && count < MostEvents && (low > 0 || high < steps.Length - 1);)
        {
            bool back = high == steps.Length - 1 || low > 0 && centre - low < high - centre;
            TourStep step = steps[back ? --low : ++high];
            int inner = (Has(step.A) ? 1 : 0) + (step.IsMove && Has(step.B) ? 1 : 0);
            count += inner & 1;
            if (inner == 2)
                (from, to, Moves) = (back ? low : from, back ? to : high + 1, Moves + 1);
        }
        Range = (from, to);
    }

    public Leg Cut(ReadOnlySpan<TourStep> steps, TourEnd ending)
    {
        var frame = new Frame(wires.Count);
        var strings = new List<uint>();
        ulong[] followers = new ulong[MostEvents];
        events.Clear();
        outer.Clear();
        Array.Clear(chains);
        foreach (TourStep given in steps[Range.From..Range.To])
        {
            TourStep step = given.IsMove && !Has(given.A) ? new TourStep(given.Second, given.First) : given;
            if (!Has(step.A))
            {
                ulong after = Before(step.First) | (step.IsMove ? Before(step.Second) : 0);
                chains[step.A].Latest |= after;
                if (step.IsMove)
                    chains[step.B].Latest |= after;
                outer.Add((step, after));
            }
            else if (step.IsMove && Has(step.B))
            {
                frame.Apply(new TourStep(Inner(step.First), Inner(step.Second)));
            }
            else
            {
                uint text = frame[Inner(step.First)][0];
                ulong after = step.IsMove ? Before(step.Second) : 0, own = 1UL << events.Count;
                for (int earlier = 0; earlier < events.Count; earlier++)
                    if (Frame.Anticommute([text], [strings[earlier]])
                        && (!rules.AnyOrder || step.IsMove || events[earlier].IsMove))
                        after |= 1UL << earlier;
                for (int earlier = 0; earlier < events.Count; earlier++)
                    if ((followers[earlier] & after) != 0 || (after >> earlier & 1) != 0)
                        followers[earlier] |= own;
                if (step.IsMove)
                    chains[step.B].Latest |= after | own;
                strings.Add(text);
                events.Add(step);
            }
        }
        return new Leg(wires.Count, [.. strings], frame, ending)
        {
            Followers = followers,
            Pins = rules.IsEven ? null : [.. events.Select(step => step.IsMove ? places[step.A] - 1 : -1)],
        }.On(rules, wires, [], random);
    }

    /// <summary>Appends what stands for the range if the leg takes these steps.</summary>
    public void Fill(List<TourStep> found, List<TourStep> result)
    {
        ulong done = 0;
        int next = 0;
        Span<bool> placed = new bool[outer.Count];
        foreach (TourStep step in found)
        {
            if (step.IsMove)
            {
                result.Add(new TourStep(Outer(step.First), Outer(step.Second)));
                continue;
            }
            if (events[step.Rotation].IsMove)
                Release(placed);
            result.Add(events[step.Rotation] with { First = Outer(step.First) });
            done |= 1UL << step.Rotation;
        }
        Release(placed);

        void Release(Span<bool> placed)
        {
            for (int index = next; index < outer.Count; index++)
            {
                if (!placed[index] && (outer[index].After & ~done) == 0)
                {
                    placed[index] = true;
                    result.Add(outer[index].Step);
                }
                next += index == next && placed[index] ? 1 : 0;
            }
        }
    }

    /// <summary>Turns where a leg's axes end into a table for all of the tour's.</summary>
    public int[] Widened(int[] axes)
    {
        int[] all = TourStep.SameAxes(rules.Wires);
        for (int axis = 0; axis < axes.Length; axis++)
            if ((axis & 3) != 0)
                all[Outer(axis)] = Outer(axes[axis]);
        return all;
    }

    public bool Has(int wire) => places[wire] > 0;

    private void Add(int wire)
    {
        wires.Add(wire);
        places[wire] = wires.Count;
    }

    private int Inner(int axis) => 4 * (places[axis >> 2] - 1) + (axis & 3);

    private int Outer(int axis) => 4 * wires[axis >> 2] + (axis & 3);

    private ulong Before(int axis)
    {
        ref (int Axis, ulong Before, ulong Latest) chain = ref chains[axis >> 2];
        if (chain.Axis != axis)
            (chain.Axis, chain.Before) = (axis, chain.Latest);
        return chain.Before;
    }
}
