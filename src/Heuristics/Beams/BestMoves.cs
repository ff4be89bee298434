namespace CliffordCnf.Heuristics.Beams;

/// <summary>Keeps the so many moves with the lowest scores, each with the index of its position.</summary>
internal sealed class BestMoves<T>(int size)
{
    private readonly PriorityQueue<(int Parent, T Move), float> worstFirst = new();

    /// <summary>No offer with this score or more will be kept.</summary>
    public float Limit { get; private set; } = float.MaxValue;

    public void Add(float score, int parent, T move)
    {
        if (worstFirst.Count < size)
            worstFirst.Enqueue((parent, move), -score);
        else
            worstFirst.EnqueueDequeue((parent, move), -score);
        if (worstFirst.Count == size && worstFirst.TryPeek(out _, out float worst))
            Limit = -worst;
    }

    /// <summary>Hands over the offers, best first, and starts afresh.</summary>
    public (int Parent, T Move)[] Drain()
    {
        var offers = new (int, T)[worstFirst.Count];
        for (int index = offers.Length - 1; index >= 0; index--)
            offers[index] = worstFirst.Dequeue();
        Limit = float.MaxValue;
        return offers;
    }
}
