namespace CliffordCnf.Heuristics;

/// <summary>Keeps the so many items with the lowest scores, in constant time per offer.</summary>
internal sealed class Shortlist<T>(int size)
{
    private float[] scores = new float[Math.Min(2 * size, 256)];
    private T[] items = new T[Math.Min(2 * size, 256)];
    private int count;

    /// <summary>No offer with this score or more will be kept.</summary>
    public float Limit { get; private set; } = float.MaxValue;

    public void Offer(float score, T item)
    {
        if (count == scores.Length)
        {
            Array.Resize(ref scores, Math.Min(2 * count, 2 * size));
            Array.Resize(ref items, scores.Length);
        }
        (scores[count], items[count]) = (score, item);
        if (++count == 2 * size)
            Trim();
    }

    /// <summary>Hands over the items, best first, and starts afresh.</summary>
    /// <param name="into">Its contents are replaced.</param>
    public List<T> Drain(List<T> into)
    {
        if (count > size)
            Trim();
        Array.Sort(scores, items, 0, count);
        into.Clear();
        into.AddRange(items.AsSpan(0, count));
        (count, Limit) = (0, float.MaxValue);
        return into;
    }

    // Quickselect, until the best items stand first.
    private void Trim()
    {
        for (int low = 0, high = count - 1; low < high;)
        {
            float pivot = scores[low + (high - low) / 2];
            int left = low, right = high;
            while (left <= right)
            {
                while (scores[left] < pivot)
                    left++;
                while (scores[right] > pivot)
                    right--;
                if (left > right)
                    break;
                (scores[left], scores[right]) = (scores[right], scores[left]);
                (items[left], items[right]) = (items[right], items[left]);
                (left, right) = (left + 1, right - 1);
            }
            (low, high) = (size - 1 <= right ? low : left, size - 1 >= left ? high : right);
        }
        (count, Limit) = (size, scores[size - 1]);
    }
}
