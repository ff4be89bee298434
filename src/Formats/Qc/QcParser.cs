using System.Globalization;
using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Qc;

/// <summary>
/// Reads <c>.qc</c> circuits: <c>.v</c> names the wires, and the gates stand between <c>BEGIN</c> and <c>END</c>.
/// Named subcircuits are written out where they are called.
/// </summary>
internal sealed partial class QcParser(InputText source, StatementSink sink)
{
    private readonly Dictionary<string, int> wires = [];
    private readonly Dictionary<string, (string[] Formals, List<Call> Body)> circuits = [];
    private readonly Dictionary<string, KeptStatement> header = [];

    // A long circuit repeats few different lines, so each text is parsed and stored once.
    private readonly Dictionary<string, Applied> parsed = [];

    public static bool IsHeader(string line) => line is ['.', 'v', ' ' or '\t', ..];

    public SourceProgram Parse(int firstLine)
    {
        List<Call>? open = null;
        int last = firstLine;
        foreach ((int number, string line) in source.Lines().Where(line => line.Number >= firstLine))
        {
            last = number;
            foreach (string text in line.Split(
                ';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
            {
                if (open is null)
                    open = ReadOutside(text, number);
                else if (parsed.TryGetValue(text, out Applied? known))
                    open.Add(new Call(known, number));
                else if (text.Split(' ', '\t')[0].Equals("END", StringComparison.OrdinalIgnoreCase)
                    && Words(text).Length < 3)
                    open = null;
                else
                    open.Add(new Call(parsed[text] = ReadApplied(text, number), number));
            }
        }
        if (open is not null || !circuits.TryGetValue("", out var main))
            throw source.Error(last, "the circuit must stand between BEGIN and END; is the file cut short?");
        foreach (KeptStatement statement in header.Values.Where(statement => statement.Name != ".o"))
            sink.Add(statement);
        Run(main.Body, [], 0);
        // The outputs are named last, so that they follow their qubits if those change wires.
        if (header.TryGetValue(".o", out KeptStatement? outputs))
            sink.Add(outputs);
        return new SourceProgram(wires.Count, new Surroundings(CircuitFormat.Qc)
        {
            Registers = [.. wires.Select(wire => new Register(wire.Key, wire.Value, 1, IsScalar: true))],
        });
    }

    private static string[] Words(string text) =>
        text.Split([' ', '\t', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries);

    private List<Call>? ReadOutside(string text, int line)
    {
        string[] words = Words(text);
        switch (words.FirstOrDefault()?.ToLowerInvariant())
        {
            case ".v" when wires.Count == 0:
                foreach (string name in words[1..])
                    if (wires.Count == Limits.Qubits || !wires.TryAdd(name, wires.Count))
                        throw source.Error(line, wires.ContainsKey(name)
                            ? $"the wire {UserText.Quote(name)} is declared twice"
                            : Limits.Passed(Limits.Qubits, "qubits"));
                return null;
            case (".i" or ".o" or ".c" or ".ov") and var key when !header.ContainsKey(key):
                Template template = new Template().Add(key);
                foreach (string word in words[1..])
                    _ = key == ".o" ? template.Add(" ").AddQubit(Wire(word, line))
                        : template.Add(key != ".i" || Wire(word, line) >= 0 ? $" {word}" : "");
                header[key] = template.ToStatement(KeptKind.Annotation, key, line);
                return null;
            case "begin":
                string title = words is [_, not "main" and var named, ..] ? named : "";
                return circuits.TryAdd(title, ([.. words.Skip(2)], []))
                    ? circuits[title].Body
                    : throw source.Error(line, "a circuit of this name stands above already");
            default:
                throw source.Error(line,
                    $"expected BEGIN, or one each of .v, .i, .o, .c and .ov, but found {UserText.Quote(text)}");
        }
    }

    private Applied ReadApplied(string text, int line)
    {
        GroupCollection parts = GateLine().Match(text) is { Success: true } found
            ? found.Groups
            : throw source.Error(line, $"{UserText.Quote(text)} is not a gate with its wires, as in 'tof a b'");
        long times = parts["times"].Success ? long.Parse(parts["times"].Value, CultureInfo.InvariantCulture) : 1;
        return new Applied(parts["name"].Value, parts["angle"].Value, times, Words(parts["wires"].Value));
    }

    private void Run(List<Call> body, Dictionary<string, int> bound, int depth)
    {
        foreach ((Applied call, int line) in body)
        {
            int[] operands = Array.ConvertAll(
                call.Operands, name => bound.TryGetValue(name, out int wire) ? wire : Wire(name, line));
            if (operands.Length == 2 ? operands[0] == operands[1]
                : operands.Length > 2 && operands.Distinct().Count() < operands.Length)
                throw source.Error(line, $"'{call.Name}' has one wire twice");
            sink.Spend(call.Times * (depth > 0 ? 8 : 0), line);
            if (!circuits.TryGetValue(call.Name, out var circuit))
            {
                Statement statement = QcGates.Of(
                    source, call.Name, call.Angle, operands, line, error => sink.Absorbs(error * call.Times));
                for (long round = 0; round < call.Times; round++)
                {
                    if (statement.Kept is { } kept)
                        sink.Add(kept);
                    else
                        sink.Add(statement.Operation, line);
                }
                continue;
            }
            if (depth == Limits.ValueNesting)
                throw source.Error(line, Limits.Passed(Limits.ValueNesting, "subcircuits inside each other"));
            if (operands.Length != circuit.Formals.Distinct().Count() || operands.Length != circuit.Formals.Length)
                throw source.Error(line,
                    $"'{call.Name}' takes {circuit.Formals.Length} different wires, but has {operands.Length}");
            sink.Spend(call.Times, line);
            Dictionary<string, int> inner = circuit.Formals.Zip(operands).ToDictionary();
            for (long round = 0; round < call.Times; round++)
                Run(circuit.Body, inner, depth + 1);
        }
    }

    private int Wire(string name, int line) => wires.TryGetValue(name, out int wire)
        ? wire
        : throw source.Error(line, $"{UserText.Quote(name)} is not among the wires that .v declares");

    [GeneratedRegex(
        @"^(?<name>[A-Za-z]\w*\*?)(?:\((?<angle>[^()]+)\))?(?:\^(?<times>[0-9]{1,12}))?(?<wires>(?:\s[^()]*)?)$")]
    private static partial Regex GateLine();

    /// <summary>A gate or a subcircuit, on named wires.</summary>
    private sealed record Applied(string Name, string Angle, long Times, string[] Operands);

    private readonly record struct Call(Applied Applied, int Line);
}
