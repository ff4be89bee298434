using System.Runtime.CompilerServices;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>By one-qubit Clifford: the cheapest word that will do for it on one wire, and that word's price.</summary>
/// <remarks>
/// A wire's <em>freedom</em> says which images of its first Clifford matter: all of them (<see cref="Bound"/>), that
/// of one <see cref="Letter"/> (1 to 3), or none (<see cref="Free"/>).
/// </remarks>
internal sealed class WordTable
{
    public const int Bound = 0, Free = 4;

    private static readonly ConditionalWeakTable<GateSet, WordTable?[]> Known = [];

    /// <summary>Of two words at one price, the earlier is taken.</summary>
    public WordTable(IEnumerable<OneQubitWord> words, int freedom, Func<OneQubitWord, long> priceOf)
    {
        Array.Fill(Prices, PriceTable.Unavailable);
        foreach (OneQubitWord word in words)
        {
            long price = priceOf(word);
            foreach (Gate wanted in GateTable.OneQubit)
                if (price < Prices[wanted.Index] && WillDo(word.Clifford, wanted, freedom))
                    (Prices[wanted.Index], Words[wanted.Index]) = (price, word);
        }
        Prices.CopyTo(SignFreePrices, 0);
        for (int clifford = 0; clifford < Locals.Count; clifford++)
            for (int pauli = 1; pauli < Locals.Paulis; pauli++)
                SignFreePrices[clifford] = Math.Min(SignFreePrices[clifford], Prices[Locals.Then(clifford, pauli)]);
    }

    /// <summary>Null where the wire's gates cannot make the Clifford.</summary>
    public OneQubitWord?[] Words { get; } = new OneQubitWord?[Locals.Count];

    public long[] Prices { get; } = new long[Locals.Count];

    /// <summary>The prices if any signs will do.</summary>
    public long[] SignFreePrices { get; } = new long[Locals.Count];

    /// <summary>The table for a wire that has the whole set, where a word's price is its length.</summary>
    public static WordTable Of(GateSet gates, int freedom = Bound) =>
        Known.GetValue(gates, _ => new WordTable?[Free + 1])[freedom] ??= new WordTable(
            GateTable.OneQubit.Select(gate => new OneQubitWord(gate, [.. gates.Word(gate)], 0)),
            freedom, word => word.Gates.Length);

    private static bool WillDo(Gate given, Gate wanted, int freedom) => freedom switch
    {
        Bound => given == wanted,
        Free => true,
        _ => given.Image(freedom) == wanted.Image(freedom) && given.Negates(freedom) == wanted.Negates(freedom),
    };
}
