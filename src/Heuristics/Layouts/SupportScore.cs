using System.Numerics;
using CliffordCnf.Problems;

namespace CliffordCnf.Heuristics.Layouts;

/// <summary>
/// Estimates how far rows are from a product of wires, by the lightest trees that span their supports. Fixed rows add
/// up their trees' lengths. Under a group, each member and each form of a logical operator counts, the short ones most.
/// </summary>
/// <remarks>
/// A row has its x bits in the low half of a word and its z bits in the high half. A tracked row's <em>home</em> is the
/// mask of the site on which it must end, or 0, and counts as part of its support.
/// </remarks>
internal sealed class SupportScore
{
    public const int MostSites = 16;

    private readonly int generators, operators, letters;
    private readonly float[] values;
    private readonly uint[] members, homes;
    private readonly float[] sums = new float[16 * 4];

    /// <param name="trees">By mask of sites, the length of its lightest tree.</param>
    /// <param name="bend">From 0 to 1. The lower, the more the short trees count.</param>
    public SupportScore(Problem problem, float[] trees, double bend)
    {
        (generators, operators, letters) = ShapeOf(problem);
        values = Array.ConvertAll(
            trees, length => (float)(generators > 0 ? -Math.Pow(bend, length) : Math.Pow(length, bend) / letters));
        members = new uint[MembersOf(problem)];
        homes = new uint[members.Length];
    }

    /// <summary>The sum over the members that were last listed. Lower is nearer.</summary>
    public float Sum { get; private set; }

    /// <summary>How many Paulis the score reads.</summary>
    public static long MembersOf(Problem problem) => ShapeOf(problem) is var (generators, operators, letters)
        ? (1L + operators * letters) << generators
        : 0;

    public static uint SupportOf(uint row) => (row | row >> MostSites) & ushort.MaxValue;

    /// <summary>The letters on two sites, as a pattern of a gate.</summary>
    public static int PatternOf(uint row, int a, int b) => (int)((row >> a & 1) | (row >> a + MostSites - 1 & 2)
        | (row >> b & 1) << 2 | (row >> b + MostSites - 1 & 2) << 2);

    public static ulong Mix(ulong value)
    {
        value = (value + 0x9E3779B97F4A7C15) * 0xBF58476D1CE4E5B9;
        value = (value ^ value >> 29) * 0x94D049BB133111EB;
        return value ^ value >> 32;
    }

    /// <summary>A sum as a distance.</summary>
    public float Distance(float sum) => generators > 0 ? -MathF.Log(-sum) : sum;

    /// <summary>Lists the group, and then a coset of it for each letter of each tracked operator.</summary>
    public void List(ReadOnlySpan<uint> rows, ReadOnlySpan<uint> trackedHomes)
    {
        int size = 1 << generators, next = size;
        for (int member = 1; member < size; member++)
            members[member] = members[member - 1] ^ rows[BitOperations.TrailingZeroCount(member)];
        for (int index = 0; index < operators; index++)
        {
            uint x = rows[generators + index], z = letters == 1 ? 0 : rows[generators + operators + index];
            for (int letter = 1; letter <= letters; letter++)
            {
                uint row = ((letter & 1) != 0 ? x : 0) ^ ((letter & 2) != 0 ? z : 0);
                for (int member = 0; member < size; member++, next++)
                    (members[next], homes[next]) = (members[member] ^ row, trackedHomes[index]);
            }
        }
        float sum = 0;
        for (int member = 0; member < members.Length; member++)
            sum += values[SupportOf(members[member]) | homes[member]];
        Sum = sum;
    }

    /// <summary>A hash of the listed supports, which one-qubit gates keep.</summary>
    public ulong Key()
    {
        int size = 1 << generators;
        ulong key = 0;
        for (int first = 0, end = size; first < members.Length; first = end, end += letters * size)
        {
            ulong part = homes[first];
            for (int member = first; member < end; member++)
                part += Mix(SupportOf(members[member]));
            key += Mix(part);
        }
        return key;
    }

    /// <summary>
    /// If the listed rows are a product: the site of each tracked operator, and then those that no row stands on.
    /// </summary>
    public int[]? Inputs(int sites)
    {
        int size = 1 << generators;
        uint used = SinglesAmong(0, size);
        if (BitOperations.PopCount(used) != generators)
            return null;
        for (int first = size; first < members.Length; first += size)
            if (SinglesAmong(first, size) == 0)
                return null;
        List<int> inputs = [.. Enumerable.Range(0, operators)
            .Select(index => BitOperations.TrailingZeroCount(SinglesAmong(size + index * letters * size, size)))];
        return [.. inputs, .. Enumerable.Range(0, sites).Where(site => (used >> site & 1) == 0).Except(inputs)];
    }

    /// <summary>For each of some gates on one pair, what it adds to the <see cref="Sum"/>.</summary>
    /// <param name="ends">By gate and pattern: which of the two sites the image stands on, as two bits.</param>
    public void Changes(int a, int b, ReadOnlySpan<byte> ends, Span<float> changes)
    {
        Span<float> byPattern = sums;
        byPattern.Clear();
        uint onA = 1u << a, onB = 1u << b;
        for (int member = 0; member < members.Length; member++)
        {
            uint support = SupportOf(members[member]), rest = support & ~(onA | onB) | homes[member];
            int place = 4 * PatternOf(members[member], a, b);
            float present = values[support | homes[member]];
            byPattern[place + 1] += values[rest | onA] - present;
            byPattern[place + 2] += values[rest | onB] - present;
            byPattern[place + 3] += values[rest | onA | onB] - present;
        }
        for (int gate = 0; gate < changes.Length; gate++)
        {
            float change = 0;
            for (int pattern = 1; pattern < 16; pattern++)
                change += byPattern[4 * pattern + ends[16 * gate + pattern]];
            changes[gate] = change;
        }
    }

    // Tracked rows come in pairs, which have three letters, except for the images of Z alone.
    private static (int Generators, int Operators, int Letters) ShapeOf(Problem problem) =>
        problem is { FixesRows: true, IsUnitary: false } ? (0, problem.To.Tracked.Count, 1)
        : (problem.To.Group.Count, problem.To.Tracked.Count / 2, 3);

    private uint SinglesAmong(int first, int count)
    {
        uint sites = 0;
        for (int member = first; member < first + count; member++)
            if ((SupportOf(members[member]) | homes[member]) is var support && BitOperations.IsPow2(support))
                sites |= support;
        return sites;
    }
}
