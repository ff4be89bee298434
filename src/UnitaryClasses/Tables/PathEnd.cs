using System.Runtime.CompilerServices;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>The end of a path, with what the path says about its next move.</summary>
/// <param name="Closed">
/// The letters that <see cref="LetterOrder"/> still bars; none unless the start is the identity.
/// </param>
internal readonly record struct PathEnd(Position Position, MoveSet Awake, int Closed)
{
    [MethodImpl(Lanes.Inline)]
    public PathEnd After(Space space, int move)
    {
        int closed = space.Letters.After(Closed, move);
        return new PathEnd(
            space.Apply(Position, move), space.Letters.Restrict(space.Order.After(Awake, move), closed), closed);
    }
}
