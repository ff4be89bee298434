using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses.Descents;

/// <summary>
/// Canonical forms, each with the most slack that was found to be too little. All threads share it. It takes no new
/// form while its memory is used up, which only costs time.
/// </summary>
internal sealed class DeadEnds(int columns, Func<long> mostBytes)
{
    private readonly Lock gate = new();
    private readonly int words = (columns + 3) / 4;
    private readonly KeySet forms = new((columns + 3) / 4, valueWords: 1);
    private long bytes;

    public bool Holds(in RowSpace form, int slack) =>
        forms.Find(KeyOf(form), KeySet.Hash(KeyOf(form))) is not KeySet.Absent and int index
        && (int)forms.Value(index)[0] >= slack;

    public void Add(in RowSpace form, int slack)
    {
        uint hash = KeySet.Hash(KeyOf(form));
        lock (gate)
        {
            if (forms.Find(KeyOf(form), hash) is not KeySet.Absent and int index)
                forms.Value(index)[0] = Math.Max(forms.Value(index)[0], (ulong)slack);
            else if (forms.HasRoom(bytes) || forms.HasRoom(bytes = mostBytes()))
                forms.Add(KeyOf(form), hash, (ulong)slack);
        }
    }

    private ReadOnlySpan<ulong> KeyOf(in RowSpace form) => RowSpace.Words(form)[..words];
}
