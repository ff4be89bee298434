using System.Collections.Concurrent;

namespace CliffordCnf.Peephole;

/// <summary>Answers that threads share. It forgets them all when it is full, so that memory stays bounded.</summary>
internal sealed class Memo<T>(int capacity)
    where T : class
{
    private readonly ConcurrentDictionary<string, T> answers = new(StringComparer.Ordinal);
    private long added;

    public T? Find(string key) => answers.GetValueOrDefault(key);

    public T Add(string key, T answer)
    {
        if (Interlocked.Increment(ref added) % capacity == 0)
            answers.Clear();
        return answers[key] = answer;
    }
}
