using System.Globalization;
using CliffordCnf.Problems.Devices;

namespace CliffordCnf.Stabilizer.Formats.Devices;

/// <summary>
/// Reads a device from any of IBM's files, or from lines of our own such as <c>cz 0 1 error 0.003</c>.
/// </summary>
internal sealed class DeviceFileReader
{
    private const string Format = "cliffordcnf-device";
    private const int Version = 1, MostQubitsForAllPairs = 500;

    // Gates that machines have and that are not Clifford at every angle. Any other unknown name is a typing mistake.
    private static readonly string[] OtherGates =
        "rx ry r prx p u u1 u2 u3 t tdg rxx ryy rzz rzx cp ccx ccz cs csx ch gpi gpi2 ms".Split(' ');

    private readonly InputText source;
    private readonly Dictionary<string, int> stated = [];
    private DeviceListing? listing;
    private string? name;
    private int line;

    private DeviceFileReader(InputText source) => this.source = source;

    /// <exception cref="InputException">The text is no device, or is malformed.</exception>
    public static DeviceListing Read(InputText source)
    {
        TextLine first = source.Lines().DefaultIfEmpty(new TextLine(1, "")).First();
        return first.Text.Contains('{') && !first.Text.StartsWith("name ", StringComparison.Ordinal)
            ? IbmDeviceReader.Read(source, first.Number)
            : IbmTableReader.TryRead(source) ?? new DeviceFileReader(source).ReadLines();
    }

    /// <summary>The operands of a gate on every qubit, or on every ordered pair.</summary>
    public static IEnumerable<(int A, int B)> Everywhere(int arity, int qubits, Func<string, InputException> fault) =>
        arity == 1 ? Enumerable.Range(0, qubits).Select(qubit => (qubit, -1))
        : qubits <= MostQubitsForAllPairs ? Coupling.AllPairs(qubits).Arcs()
        : throw fault($"a device with all pairs linked may have {MostQubitsForAllPairs} qubits at most");

    private DeviceListing ReadLines()
    {
        // A line for one place overrides a line for all places, wherever the two stand.
        foreach ((int number, string text) in source.Lines().OrderBy(each => Stage(each.Text)))
        {
            line = number;
            ReadLine(text.ToLowerInvariant().Split([' ', '\t', ',', ';', '='], StringSplitOptions.RemoveEmptyEntries),
                text);
        }
        if (listing is null)
            throw source.Error(1, "the device is empty; it needs a line such as 'qubits 5', and lines for its gates");
        if (name is not null)
            listing.Name = name;
        return listing;

        static int Stage(string text) => text.StartsWith(Format, StringComparison.OrdinalIgnoreCase) ? 0
            : text.StartsWith("qubits", StringComparison.OrdinalIgnoreCase) ? 1
            : text.Contains('*') ? 2 : 3;
    }

    private void ReadLine(string[] words, string text)
    {
        switch (words)
        {
            case []:
                break;
            case [Format, var version]:
                if (Whole(version, "a version", int.MaxValue) > Version)
                    throw Fault($"the format has version {version}, but this program reads up to {Version}");
                break;
            case ["name", _, ..]:
                name = text["name".Length..].Trim(' ', '\t', '=');
                break;
            case ["qubits", var count]:
                Once("qubits");
                listing = new DeviceListing(source.Name, Whole(count, "a number of qubits", Limits.Qubits));
                break;
            default:
                if (listing is null)
                    throw Fault($"a device needs a line such as 'qubits 5'; a list of edges belongs after "
                        + OptionName.Of("coupling"));
                if (GateSet.GatesNamed(words[0]) is [Gate gate, ..])
                    ReadGate(words, gate.Arity, listing);
                else if (GateSet.IsNoGate(words[0]) || OtherGates.Contains(words[0]))
                    listing.PassOver(words[0]);
                else
                    throw Fault($"{UserText.Quote(words[0])} is no gate; write a line such as 'cz 0 1 error 0.003'");
                break;
        }
    }

    private void ReadGate(string[] words, int arity, DeviceListing device)
    {
        string[] operands = [.. words.Skip(1).TakeWhile(word => word is not ("error" or "weight" or "both"))];
        if (operands is not ["*"] && operands.Length != arity)
            throw Fault($"{words[0]} takes {(arity == 1 ? "one qubit" : "two qubits")} or '*', and then perhaps "
                + $"'error E' or 'weight W', but this line has {UserText.Quote(string.Join(' ', operands))}");
        // Two names of one gate, such as cx and cnot, would overwrite each other.
        string gate = GateSet.GatesNamed(words[0]) is [Gate only] ? only.Name : words[0];
        (GateData data, bool both) = ReadData(words.AsSpan(1 + operands.Length));
        if (operands is ["*"])
        {
            Once($"{gate} *");
            foreach ((int first, int second) in Everywhere(arity, device.Qubits, Fault))
                device.Add(words[0], first, second, data);
            return;
        }
        int[] qubits = Array.ConvertAll(operands, word => Whole(word, "a qubit of this device", device.Qubits - 1));
        if (qubits is [int a, int b] && a == b)
            throw Fault($"a gate joins qubit {a} to itself");
        foreach (int[] place in both && arity == 2 ? [qubits, [qubits[1], qubits[0]]] : new[] { qubits })
        {
            Once($"{gate} {string.Join(' ', place)}");
            device.Add(words[0], place[0], arity == 2 ? place[1] : -1, data);
        }
    }

    private (GateData Data, bool Both) ReadData(ReadOnlySpan<string> words)
    {
        (GateData data, bool both) = (default, false);
        for (; words.Length > 0; words = words[(words[0] == "both" ? 1 : 2)..])
        {
            (data, both) = words switch
            {
                ["both", ..] => (data, true),
                ["error", var error, ..] when data.Error is null => (data with { Error = Error(error) }, both),
                ["weight", var weight, ..] when data.Weight is null =>
                    (data with { Weight = Whole(weight, "a weight", GateData.MostWeight) }, both),
                _ => throw Fault("expected 'error E', 'weight W' or 'both', each once, but found "
                    + UserText.Quote(string.Join(' ', words))),
            };
        }
        return (data, both);
    }

    private void Once(string key)
    {
        if (!stated.TryAdd(key, line))
            throw Fault($"'{key}' is already given on line {stated[key]}");
    }

    private int Whole(string word, string meaning, int most) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number <= most ? number
        : throw Fault($"{UserText.Quote(word)} is not {meaning}, which is a whole number from 0 to {most}");

    private double Error(string word) =>
        double.TryParse(word.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && number / (word.EndsWith('%') ? 100 : 1) is >= 0 and <= 1 and var error ? error
        : throw Fault($"{UserText.Quote(word)} is not an error, which is a number from 0 to 1");

    private InputException Fault(string cause) => source.Error(line, cause);
}
