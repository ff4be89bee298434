namespace CliffordCnf.Heuristics.Beams;

/// <summary>The moves that led to a position of a beam. Positions share their earlier moves.</summary>
internal sealed class MoveChain<T>(MoveChain<T>? before, T last)
{
    private readonly MoveChain<T>? before = before;

    public T Last { get; } = last;

    public static List<T> ToList(MoveChain<T>? chain)
    {
        List<T> moves = [];
        for (; chain is not null; chain = chain.before)
            moves.Add(chain.Last);
        moves.Reverse();
        return moves;
    }
}
