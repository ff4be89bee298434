using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Beams;

/// <summary>Makes moves on a leg, and notes each rotation at the first moment at which it can be done.</summary>
internal sealed unsafe class Trace
{
    private readonly Positions positions;
    private readonly uint[] position;

    /// <param name="style">That of the beam which found the moves, so that the same strings are in view.</param>
    public Trace(Leg leg, Style style, ReadOnlySpan<TourStep> moves)
    {
        positions = new Positions(leg, style) { Done = Steps = new(moves.Length + leg.Count) };
        position = positions.Start();
        Make(moves);
    }

    /// <summary>The moves, with the rotations among them.</summary>
    public List<TourStep> Steps { get; }

    public bool HasStringsLeft
    {
        get
        {
            fixed (uint* at = position)
                return Positions.HeadOf(at).Left > 0;
        }
    }

    public bool IsComplete
    {
        get
        {
            fixed (uint* at = position)
                return !HasStringsLeft && !positions.Exceeds(at, 1);
        }
    }

    /// <summary>Makes more moves. Once no string is left, they may be off the leg's edges.</summary>
    public void Make(ReadOnlySpan<TourStep> moves)
    {
        fixed (uint* at = position)
        {
            foreach (TourStep move in moves)
            {
                Steps.Add(move);
                positions.Advance(at, move);
            }
            if (!HasStringsLeft)
                positions.Weigh(at);
        }
    }

    /// <summary>Where each axis of the leg's end stands, once the trace is complete.</summary>
    public int[] EndAxes()
    {
        int[] axes = TourStep.SameAxes(positions.Wires);
        fixed (uint* at = position)
            for (int row = 0; row < 3 * positions.Wires; row++)
                axes[row + row / 3 + 1] = positions.AxisOf(at, 32 * positions.SlotBlocks + row);
        return axes;
    }

    /// <summary>The letter that an axis of the leg's end has on a wire now.</summary>
    public Letter LetterOf(int axis, int wire)
    {
        int slot = 32 * positions.SlotBlocks + axis - (axis >> 2) - 1;
        fixed (uint* at = position)
            return (Letter)((positions.X(at, wire)[slot >> 5] >> slot & 1)
                + 2 * (positions.Z(at, wire)[slot >> 5] >> slot & 1));
    }
}
