using System.Numerics;

namespace CliffordCnf.Rotations.Proving;

/// <summary>The stations that one end has reached, in the order of their distance, and found by their planes.</summary>
/// <remarks>
/// Any number of threads may look while none adds. Planes are compared whole; a hash only finds them.
/// </remarks>
internal sealed class StationTable(int wires)
{
    private const int PageBits = 14, InPage = (1 << PageBits) - 1;

    // A record: the planes, the strings done, the station that it came from, and the next in its bucket.
    private readonly int size = wires + 4;
    private readonly List<uint[]> pages = [];
    private int[] buckets = new int[256];

    public int Count { get; private set; }

    public long Bytes => 4L * (size + 3) * Count;

    public Station this[int index]
    {
        get
        {
            var station = new Station { Done = DoneOf(Record(index)) };
            Record(index)[..wires].CopyTo(station.Wires);
            return station;
        }
    }

    /// <summary>−1 for a station at the end itself.</summary>
    public int ParentOf(int index) => (int)Record(index)[wires + 2];

    /// <summary>A station with the same planes that has done all of some strings, or just those; else −1.</summary>
    /// <param name="below">Only so many of the first stations count.</param>
    public int Find(in Station station, ulong strings, bool exactly = false, int below = int.MaxValue)
    {
        ReadOnlySpan<uint> planes = ((ReadOnlySpan<uint>)station.Wires)[..wires];
        for (int index = buckets[BucketOf(planes)] - 1; index >= 0; index = (int)Record(index)[wires + 3] - 1)
        {
            ReadOnlySpan<uint> record = Record(index);
            if (index < below && record.StartsWith(planes)
                && (exactly ? DoneOf(record) : DoneOf(record) & strings) == strings)
                return index;
        }
        return -1;
    }

    public void Add(in Station station, int parent)
    {
        if ((Count & InPage) == 0)
            pages.Add(new uint[size << PageBits]);
        Span<uint> record = Record(Count);
        ((ReadOnlySpan<uint>)station.Wires)[..wires].CopyTo(record);
        (record[wires], record[wires + 1], record[wires + 2]) =
            ((uint)station.Done, (uint)(station.Done >> 32), (uint)parent);
        bool grows = ++Count > buckets.Length;
        buckets = grows ? new int[2 * buckets.Length] : buckets;
        for (int index = grows ? 0 : Count - 1; index < Count; index++)
        {
            ref int bucket = ref buckets[BucketOf(Record(index)[..wires])];
            (Record(index)[wires + 3], bucket) = ((uint)bucket, index + 1);
        }
    }

    private Span<uint> Record(int index) => pages[index >> PageBits].AsSpan((index & InPage) * size, size);

    private ulong DoneOf(ReadOnlySpan<uint> record) => record[wires] | (ulong)record[wires + 1] << 32;

    private int BucketOf(ReadOnlySpan<uint> planes)
    {
        ulong hash = 0;
        foreach (uint plane in planes)
            hash = (ulong.RotateLeft(hash, 29) + plane) * 0x9E3779B97F4A7C15;
        return (int)(hash >> 64 - BitOperations.Log2((uint)buckets.Length));
    }
}
