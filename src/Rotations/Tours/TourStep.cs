using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Tours;

/// <summary>
/// One step of a tour: a move between two axes, or a rotation about one. An <em>axis</em> is a letter on a wire, as
/// the number 4 · wire + letter.
/// </summary>
/// <remarks>
/// A tour has no one-qubit Cliffords and no signs. They are chosen when it is spelled. Two steps commute if they have
/// the same axis on each wire that they share, and a move is its own inverse.
/// </remarks>
/// <param name="Second">A move's other axis, or the complement of the rotation's index.</param>
internal readonly record struct TourStep(int First, int Second)
{
    public bool IsMove => Second >= 0;

    public int Rotation => ~Second;

    public int A => First >> 2;

    /// <summary>A move's second wire; negative for a rotation.</summary>
    public int B => Second >> 2;

    public static int Axis(int wire, Letter letter) => 4 * wire + (int)letter;

    public static TourStep Rotate(int rotation, int axis) => new(axis, ~rotation);

    /// <summary>The table for <see cref="Renamed"/> that changes nothing.</summary>
    public static int[] SameAxes(int wires)
    {
        int[] axes = new int[4 * wires];
        for (int axis = 0; axis < axes.Length; axis++)
            axes[axis] = axis;
        return axes;
    }

    /// <summary>The same step with each axis a replaced by <c>axes[a]</c>.</summary>
    public TourStep Renamed(int[] axes) => new(axes[First], IsMove ? axes[Second] : Second);
}
