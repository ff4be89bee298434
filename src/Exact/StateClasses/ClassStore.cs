using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>What is kept with a class.</summary>
/// <param name="Parent">The class from which it was reached; for a root, the complement of its number.</param>
/// <param name="Invariant">See <see cref="Canoniser.Begin"/>.</param>
/// <param name="Weights">See <see cref="WeightCounts"/>; zero if the search does without.</param>
internal readonly record struct ClassFacts(End End, int Parent, uint Invariant, uint Weights);

/// <summary>Canonical forms with their facts, numbered and shared by threads as in a <see cref="KeySet"/>.</summary>
internal sealed class ClassStore(int columns, Func<long> mostBytes)
{
    public const int Absent = KeySet.Absent;

    private readonly int words = (columns + 3) / 4;
    private readonly KeySet forms = new((columns + 3) / 4, valueWords: 2);
    private long bytes;

    public int Count => forms.Count;

    public bool IsFull => !forms.HasRoom(bytes) && !forms.HasRoom(bytes = mostBytes());

    public ClassFacts Facts(int index) => MemoryMarshal.Cast<ulong, ClassFacts>(forms.Value(index))[0];

    public RowSpace Form(int index)
    {
        RowSpace form = default;
        forms.Key(index).CopyTo(MemoryMarshal.Cast<ushort, ulong>((Span<ushort>)form));
        return form;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(in RowSpace form) => forms.Find(KeyOf(form), KeySet.Hash(KeyOf(form)));

    /// <summary>The form must be absent.</summary>
    public void Add(in RowSpace form, ClassFacts facts) =>
        forms.Add(KeyOf(form), KeySet.Hash(KeyOf(form)), MemoryMarshal.Cast<ClassFacts, ulong>([facts]));

    private ReadOnlySpan<ulong> KeyOf(in RowSpace form) => RowSpace.Words(form)[..words];
}
