using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>The letters that up to 64 rows have on one wire, with a bit per row.</summary>
internal readonly record struct WireColumns(ulong X, ulong Z)
{
    /// <summary>The rows that anticommute with a letter on this wire.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Crossing(Letter axis) => (Z & HasX(axis)) ^ (X & HasZ(axis));

    /// <summary>The letters once some rows are multiplied by a letter on this wire.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public WireColumns Times(Letter axis, ulong rows) => new(X ^ (rows & HasX(axis)), Z ^ (rows & HasZ(axis)));

    private static ulong HasX(Letter axis) => (ulong)-((long)axis & 1);

    private static ulong HasZ(Letter axis) => (ulong)-((long)axis >> 1);
}
