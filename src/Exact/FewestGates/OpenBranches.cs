using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>The rows that a word of moves makes of the target, with so many gates left to reach the start.</summary>
internal sealed record Branch(PackedRows Rows, OpenSigns Signs, int Left, WordFilter.State Filter, byte[] Word);

/// <summary>What is left to search for one bound on the gates. All threads share it.</summary>
internal sealed class OpenBranches(int gates, Branch root)
{
    private readonly Lock gate = new();
    private readonly Stack<Branch> waiting = new([root]);
    private int unfinished = 1;
    private volatile Operation[]? found;

    public int Gates => gates;

    /// <summary>A circuit within the bound, once one is found.</summary>
    public Operation[]? Found => found;

    /// <summary>Whether a circuit is found, or every branch has been searched without one.</summary>
    public bool IsDecided => Volatile.Read(ref unfinished) == 0 || found is not null;

    public Branch? Take()
    {
        lock (gate)
            return found is null && waiting.TryPop(out Branch? branch) ? branch : null;
    }

    /// <summary>
    /// Ends a branch that was taken, with its circuit or with the parts of it that are still to search.
    /// </summary>
    public void Finish(Operation[]? circuit, List<Branch> postponed)
    {
        lock (gate)
        {
            found ??= circuit;
            for (int index = postponed.Count - 1; index >= 0; index--)
                waiting.Push(postponed[index]);
            Volatile.Write(ref unfinished, unfinished + postponed.Count - 1);
        }
    }
}
