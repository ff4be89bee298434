using System.Runtime.CompilerServices;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>What a word of moves makes of the signs of the images of Z, if no Pauli stands among them.</summary>
/// <param name="Negative">The negative rows, if each move is its first gate.</param>
/// <param name="Choices">Each byte has the rows whose signs one other gate for a move would flip.</param>
internal readonly record struct OpenSigns(int Negative, ulong Choices)
{
    private const ulong EachRowAlone = 0x8040201008040201;

    /// <summary>Any signs.</summary>
    public static OpenSigns Free => new(0, EachRowAlone);

    public bool AreFree => Choices == EachRowAlone;

    /// <summary>The signs after one more move, which has these gates and is applied to these rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public OpenSigns After(PackedGate[] gates, in PackedRows rows)
    {
        if (AreFree)
            return this;
        (ulong x, ulong z) = rows.ZImages;
        int flips = gates[0].Flips(x, z);
        ulong choices = Choices;
        for (int other = 1; other < gates.Length; other++)
        {
            if (choices >> 56 != 0)
                return Free;
            choices = choices << 8 | (uint)(flips ^ gates[other].Flips(x, z));
        }
        return new OpenSigns(Negative ^ flips, choices);
    }
}
