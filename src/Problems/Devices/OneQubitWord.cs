using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Devices;

/// <summary>One-qubit gates of a device, in running order, with their product and their weight on one wire.</summary>
internal sealed record OneQubitWord(Gate Clifford, Gate[] Gates, int Weight)
{
    /// <summary>
    /// The words on a wire that no other for the same Clifford matches in both length and weight, the shortest first.
    /// A cheapest circuit needs no others, under any metrics and bounds.
    /// </summary>
    public static List<OneQubitWord> AllOn(Device device, int wire)
    {
        (Gate Gate, int Weight)[] letters = [.. device.Gates.OneQubit.Select(gate => new Operation(gate, wire))
            .Where(device.Offers).Select(operation => (operation.Gate, device.WeightOf(operation)))];
        List<OneQubitWord> words = [new(GateTable.Id, [], 0)];
        int[] lightest = [.. GateTable.OneQubit.Select(gate => gate.IsIdentity ? 0 : int.MaxValue)];
        for (int first = 0; first < words.Count;)
        {
            var longer = new OneQubitWord?[lightest.Length];
            for (; first < words.Count; first++)
            {
                foreach ((Gate gate, int weight) in letters)
                {
                    OneQubitWord word = words[first];
                    Gate product = word.Clifford.Then(gate);
                    if (word.Weight + weight >= lightest[product.Index])
                        continue;
                    lightest[product.Index] = word.Weight + weight;
                    longer[product.Index] = new OneQubitWord(product, [.. word.Gates, gate], word.Weight + weight);
                }
            }
            words.AddRange(longer.OfType<OneQubitWord>());
        }
        return words;
    }

    /// <summary>Whether the gates in service on a wire make every one-qubit Clifford.</summary>
    /// <remarks>For CX-only circuits, whether it has their gates but for <see cref="Device.MissingPauli"/>.</remarks>
    public static bool MakeEveryClifford(Device device, int wire) =>
        device.Gates.OneQubit.All(gate => device.Gates.IsCxOnly && gate.IsPauli || device.Offers(new(gate, wire)))
        || !device.Gates.IsCxOnly
        && AllOn(device, wire).DistinctBy(word => word.Clifford).Count() == GateTable.OneQubit.Count;

    public IEnumerable<Operation> On(int wire) => Gates.Select(gate => new Operation(gate, wire));
}
