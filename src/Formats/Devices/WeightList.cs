using System.Globalization;
using CliffordCnf.Problems.Devices;

namespace CliffordCnf.Stabilizer.Formats.Devices;

/// <summary>Reads weights by gate, such as <c>h=3,cx=10</c>, as typed or as Python prints a dictionary.</summary>
internal static class WeightList
{
    /// <exception cref="InputException">An entry is malformed, stands twice, or is for no gate of the set.</exception>
    public static Dictionary<Gate, int> Parse(string list, GateSet set)
    {
        string option = OptionName.Of("weights");
        string[] words =
            list.ToLowerInvariant().Split([.. ",;=: \t\r\n{}'\"‘’“”"], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length == 0 || words.Length % 2 == 1)
            throw OptionName.Refusal("weights", list, "a weight for each of some gates, as in h=3,cx=10");

        Dictionary<Gate, int> weights = [];
        int rz = 0;
        foreach (string[] entry in words.Chunk(2))
        {
            Gate[] gates = Array.FindAll(GateSet.GatesNamed(entry[0]), set.Contains);
            if (gates is [])
                throw new InputException($"{option} has {UserText.Quote(entry[0])}, but the gates are {set}");
            if (!int.TryParse(entry[1], NumberStyles.None, CultureInfo.InvariantCulture, out int weight)
                || weight > GateData.MostWeight)
                throw new InputException($"{option} gives {entry[0]} the weight {UserText.Quote(entry[1])}, "
                    + $"but a weight is a whole number from 0 to {GateData.MostWeight}");
            if (entry[0] == "rz" && set.Beyond.Contains("rz"))
                (rz, gates) = (weight, Array.FindAll(gates, gate => set.NameOf(gate) != gate.Name));
            if (Array.Find(gates, gate => !weights.TryAdd(gate, weight)) is { } twice)
                throw new InputException($"{option} gives {twice} two weights");
        }
        // A gate with a name of its own is written and priced by that name.
        return set.Beyond.Contains("rz") && Array.Find(GateSet.GatesNamed("rz"),
            gate => set.NameOf(gate) == gate.Name && weights.GetValueOrDefault(gate) > rz) is { } dear
            ? throw new InputException($"{option} makes {dear} dearer than rz, which gives the same gate; "
                + $"leave it out of {OptionName.Of("gates")}")
            : weights;
    }
}
