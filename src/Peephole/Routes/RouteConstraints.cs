using System.Numerics;
using System.Text;
using CliffordCnf.Problems;

namespace CliffordCnf.Peephole.Routes;

/// <summary>
/// What a window asks of a route, free of signs and of the wires' names. Sets of marks are bit masks.
/// </summary>
/// <remarks>
/// A <em>route</em> is the <see cref="Planes"/> at the entry and after each two-qubit gate. Passing an external at the
/// first chance never hurts, so a route settles which marks are passed.
/// </remarks>
internal sealed class RouteConstraints
{
    private const int Vectors = 256;

    // All orders of up to four wires, by width; the identity is first.
    private static readonly int[][][] Orders =
        [.. Enumerable.Range(0, Planes.MostWires + 1).Select(width => Permutations.Of(width).ToArray())];

    private readonly Window window;
    private readonly uint[] marksAt, together, earlier, later;

    public RouteConstraints(Slice slice, Window window)
    {
        this.window = window;
        int count = window.Marks.Count, movable = 0;
        marksAt = new uint[count == 0 ? 0 : Width * Vectors];
        (together, earlier, later) = (new uint[count], new uint[count], new uint[count]);
        foreach (Window.External external in window.Externals)
        {
            All |= external.Marks;
            for (int mark = external.FirstMark; mark <= external.LastMark; mark++)
                (together[mark], earlier[mark]) = (external.Marks, external.Earlier);
            foreach (int before in new Bits(external.Earlier))
                foreach (int mark in new Bits(together[before]))
                    later[mark] |= external.Marks;
        }
        for (int wire = 0; wire < Width; wire++)
        {
            for (int mark = 0; mark < count; mark++)
                if ((window.Marks[mark].Allowed >> wire & 1) != 0)
                    marksAt[wire * Vectors + PullBack.VectorOf(window.Marks[mark].Row)] |= 1U << mark;
            for (int other = 0; other < wire; other++)
                if (slice.Terms.Coupling.Links(window.Wires[other], window.Wires[wire]))
                    Pairs.Add((other, wire));
            movable |= slice.MayRelabel(window.Wires[wire], slice.Instructions.AsSpan(window.End)) ? 1 << wire : 0;
        }
        foreach (int[] order in Orders[Width].AsSpan(0, movable == 0 ? 1 : Orders[Width].Length))
        {
            int moved = 0;
            for (int wire = 0; wire < Width; wire++)
                moved |= order[wire] != wire ? 1 << wire : 0;
            if ((moved & ~movable) == 0)
                Exits.Add((window.Exit.PlanesIn(order), order));
        }
    }

    public int Width => window.Wires.Length;

    public uint All { get; }

    /// <summary>The pairs that may take a gate.</summary>
    public List<(int A, int B)> Pairs { get; } = [];

    /// <summary>Where a route may end, and the order of the wires there.</summary>
    public List<(ulong Planes, int[] Order)> Exits { get; } = [];

    /// <summary>The marks that stand on one allowed wire each.</summary>
    public uint Present(ulong planes)
    {
        uint present = 0;
        for (int row = 0; row < marksAt.Length; row += Vectors, planes >>= 16)
        {
            int low = (byte)planes, high = (byte)(planes >> 8);
            present |= marksAt[row + low] | marksAt[row + high] | marksAt[row + (low ^ high)];
        }
        return present;
    }

    /// <summary>Adds every external that can be passed here, on the way from the entry or back from the exit.</summary>
    public uint Pass(ulong planes, uint passed, bool backwards)
    {
        uint present = Present(planes);
        for (uint open = present & ~passed; open != 0;)
        {
            int mark = backwards ? BitOperations.Log2(open) : BitOperations.TrailingZeroCount(open);
            if ((together[mark] & ~present | (backwards ? later : earlier)[mark] & ~passed) == 0)
                passed |= together[mark];
            open &= ~together[mark];
        }
        return passed;
    }

    /// <summary>Equal for windows with the same routes. Externals that either end settles are left out.</summary>
    public string Key(int mostGates, int detour)
    {
        var key = new StringBuilder().Append((char)(Width | detour << 3 | mostGates << 4));
        int links = 0;
        foreach ((int a, int b) in Pairs)
            links |= 1 << 4 * a + b;
        key.Append((char)links).Append((char)Exits.Count);
        uint atExit = All;
        foreach ((ulong planes, _) in Exits)
        {
            atExit &= Pass(planes, 0, backwards: true);
            for (int wire = 0; wire < Width; wire++)
                key.Append((char)Planes.Of(planes, wire));
        }
        uint open = All & ~atExit & ~Pass(Planes.Entry(Width), 0, backwards: false);
        foreach (int mark in new Bits(open))
        {
            uint before = 0;
            foreach (int other in new Bits(open & (1U << mark) - 1))
                before = before << 1 | ((earlier[mark] & together[other]) != 0 ? 1U : 0);
            int isFirst = BitOperations.TrailingZeroCount(together[mark]) == mark ? 1 : 0;
            key.Append(
                (char)(PullBack.VectorOf(window.Marks[mark].Row) | window.Marks[mark].Allowed << 8 | isFirst << 12))
                .Append((char)(before & 0xFFFF)).Append((char)(before >> 16));
        }
        return key.ToString();
    }

    // The set bits of a mask, ascending.
    private struct Bits(uint mask)
    {
        public int Current { get; private set; }

        public readonly Bits GetEnumerator() => this;

        public bool MoveNext()
        {
            Current = BitOperations.TrailingZeroCount(mask);
            mask &= mask - 1;
            return Current < Window.MostMarks;
        }
    }
}
