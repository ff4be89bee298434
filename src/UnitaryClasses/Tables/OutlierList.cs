using CliffordCnf.UnitaryClasses.Positions;

namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>Gathers a member of each class that scores less than <paramref name="floor"/>. Threads share it.</summary>
/// <param name="bytes">The most memory that it may take.</param>
internal sealed class OutlierList(Space space, int floor, long bytes)
{
    private readonly ClassSet classes = new(space);
    private readonly long capacity = bytes / (2 * ClassSet.BytesEach + 64);

    public int Floor => floor;

    public List<Position> Members { get; } = [];

    /// <summary>False once the memory has run out, since some may then be missing.</summary>
    public bool IsComplete => Members.Count < capacity;

    public void Add(Position position)
    {
        if (IsComplete && classes.Add(position))
            lock (Members)
                Members.Add(position);
    }
}
