using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// Which move may come next in a word that is the shortest, and then alphabetically first, for its product.
/// Sets of moves are bit masks.
/// </summary>
internal sealed class WordFilter
{
    public const int MostMoves = 128;

    private readonly UInt128[] commuting, shortening, respelling;

    public WordFilter(PackedGate[] moves, int n)
    {
        (commuting, shortening, respelling) =
            (new UInt128[moves.Length], new UInt128[moves.Length], new UInt128[moves.Length]);
        PackedRows identity = PackedRows.Of(Tableau.Identity(n));
        PackedRows[] singles = [.. moves.Select(move => move.Apply(identity))];
        HashSet<PackedRows> shorter = [identity, .. singles], earlier = [];
        for (int first = 0; first < moves.Length; first++)
        {
            for (int second = 0; second < moves.Length; second++)
            {
                PackedRows product = moves[second].Apply(singles[first]);
                UInt128 bit = UInt128.One << second;
                commuting[first] |= product == moves[first].Apply(singles[second]) ? bit : 0;
                shortening[first] |= shorter.Contains(product) ? bit : 0;
                respelling[first] |= earlier.Add(product) ? 0 : bit;
            }
        }
    }

    /// <summary>
    /// The moves that are barred after <paramref name="move"/> for as long as they commute with what follows: they
    /// could slide back in front of a later letter of the alphabet, or up to a move that they merge with.
    /// </summary>
    public UInt128 Asleep(UInt128 before, int move) =>
        ((before | (UInt128.One << move) - 1) & commuting[move]) | shortening[move];

    /// <summary>
    /// The moves that are barred straight after <paramref name="move"/>, since the two have an earlier spelling.
    /// </summary>
    public UInt128 Respelled(int move) => respelling[move];
}
