using System.Collections;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>A list of gates at six bytes each, and with no references for the garbage collector to follow.</summary>
internal sealed class PackedOperations : IReadOnlyList<Operation>
{
    private readonly Gate[] table = [.. GateTable.All];
    private readonly List<Entry> entries = [];

    public int Count => entries.Count;

    public Operation this[int index] => new(table[entries[index].Gate], entries[index].A, entries[index].B);

    public void Add(Operation operation) =>
        entries.Add(checked(new Entry((byte)operation.Gate.Index, (short)operation.A, (short)operation.B)));

    /// <summary>Removes the gates from an index on, and returns them.</summary>
    public Operation[] Cut(int start)
    {
        Operation[] tail = [.. Enumerable.Range(start, Count - start).Select(index => this[index])];
        entries.RemoveRange(start, tail.Length);
        return tail;
    }

    public IEnumerator<Operation> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private readonly record struct Entry(byte Gate, short A, short B);
}
