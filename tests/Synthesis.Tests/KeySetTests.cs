using CliffordCnf.Exact;

namespace CliffordCnf.Synthesis.Tests;

public class KeySetTests
{
    [Theory]
    [InlineData(uint.MaxValue, 20_000)]
    [InlineData(3u, 500)]
    public void Keys_keep_their_numbers_and_values_even_if_hashes_collide(uint hashBits, int draws)
    {
        var random = new Random(1);
        var set = new KeySet(keyWords: 2, valueWords: 1);
        Dictionary<(ulong, ulong), int> numbers = [];
        for (int draw = 0; draw < draws; draw++)
        {
            ulong[] key = [(ulong)random.Next(100), (ulong)random.Next(draws / 100)];
            uint hash = KeySet.Hash(key) & hashBits;
            Assert.Equal(numbers.GetValueOrDefault((key[0], key[1]), KeySet.Absent), set.Find(key, hash));
            if (numbers.TryAdd((key[0], key[1]), set.Count))
                set.Add(key, hash, key[0] * key[1]);
        }
        foreach (((ulong first, ulong second), int number) in numbers)
            Assert.Equal([first, second, first * second], (ulong[])[.. set.Key(number), .. set.Value(number)]);
    }
}
