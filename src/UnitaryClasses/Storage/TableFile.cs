using System.Runtime.InteropServices;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.UnitaryClasses.Storage;

/// <summary>
/// A table as 64-bit words in the machine's byte order: what it is a table of, its measures, each filter's floor,
/// ceiling and length, the filters, and a checksum of all that.
/// </summary>
internal static class TableFile
{
    /// <summary>Rises with any change to the format, the moves, the scores or the keys.</summary>
    public const int Version = 1;

    // "CCNFTABL", and the words that are read or written between two looks at the cancellation token.
    private const ulong Magic = 0x4C424154464E4343;
    private const int Measures = 3, Chunk = 1 << 20;

    public static void Write(Stream stream, Space space, Table table, CancellationToken cancellation)
    {
        List<ulong> head =
            [.. Identity(space, table.Depth), (ulong)table.Listed, BitConverter.DoubleToUInt64Bits(table.Growth),
                (ulong)table.Effort];
        List<ulong[]> filters = [];
        foreach (Level level in table.Levels)
            Describe(level.Floor, level.Ceiling, level.Filter.Words);
        Describe(table.Outliers?.Floor ?? 0, 0, table.Outliers?.Neighbours.Words ?? []);

        var sum = new Checksum();
        Put([.. head]);
        filters.ForEach(Put);
        Put([sum.Value]);

        void Describe(int floor, int ceiling, ulong[] words)
        {
            head.AddRange([(ulong)floor, (ulong)ceiling, (ulong)words.Length]);
            filters.Add(words);
        }

        void Put(ulong[] words)
        {
            for (int done = 0, count; done < words.Length; done += count)
            {
                cancellation.ThrowIfCancellationRequested();
                count = Math.Min(Chunk, words.Length - done);
                sum.Add(words.AsSpan(done, count));
                stream.Write(MemoryMarshal.AsBytes(words.AsSpan(done, count)));
            }
        }
    }

    /// <summary>Null unless the stream holds exactly this table, from this version, undamaged.</summary>
    public static Table? Read(Stream stream, Space space, int depth, CancellationToken cancellation)
    {
        var sum = new Checksum();
        ulong[] identity = Identity(space, depth);
        if (Get((ulong)identity.Length) is not { } stated || !stated.AsSpan().SequenceEqual(identity)
            || Get(Measures) is not { } measures || Get(3 * (ulong)(depth + 2)) is not { } shapes)
            return null;
        var levels = new Level[depth + 2];
        for (int index = 0; index < levels.Length; index++)
        {
            if (Get(shapes[3 * index + 2]) is not { } words || words.Length == 0 && index <= depth)
                return null;
            levels[index] = new Level(new Filter(words), index <= depth ? (int)shapes[3 * index + 1] : Scores.Limit);
            levels[index].Lower((int)shapes[3 * index]);
        }
        ulong expected = sum.Value;
        if (Get(1)?[0] != expected || stream.Position != stream.Length)
            return null;
        Outliers? outliers = levels[^1].Filter.Words.Length == 0 ? null : new(levels[^1].Filter, levels[^1].Floor);
        return new Table(
            levels[..^1], outliers, (long)measures[0], BitConverter.UInt64BitsToDouble(measures[1]), (long)measures[2]);

        ulong[]? Get(ulong length)
        {
            if (length > (ulong)Math.Min(Array.MaxLength, (stream.Length - stream.Position) / sizeof(ulong)))
                return null;
            ulong[] words = Pages.Allocate((int)length);
            for (int done = 0, count; done < words.Length; done += count)
            {
                cancellation.ThrowIfCancellationRequested();
                count = Math.Min(Chunk, words.Length - done);
                stream.ReadExactly(MemoryMarshal.AsBytes(words.AsSpan(done, count)));
                sum.Add(words.AsSpan(done, count));
            }
            return words;
        }
    }

    // The keys and scores along a fixed path are part of it, so a table of other code is refused even at this version.
    private static ulong[] Identity(Space space, int depth)
    {
        var behaviour = new Checksum();
        Position position = Position.Identity(space.Qubits);
        for (int step = 1; step <= 40 && space.Moves.Length > 0; step++)
        {
            position = space.Apply(position, step * step * 37 % 251 % space.Moves.Length);
            behaviour.Add([space.Keys.Of(position), space.Scores.Of(position)]);
        }
        return [Magic, Version, space.Rules.Arcs, Checksum.Of(space.Rules.Name), (ulong)depth, behaviour.Value];
    }
}
