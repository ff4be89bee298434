using CliffordCnf.Problems;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>What a circuit's gates do not show, as lines for a summary or for comments; and the way back.</summary>
internal static class WireNotes
{
    public const string Permutation = "permutation: ", Inputs = "inputs: ", Layout = "layout: ";

    public const string OnDevice = "on device: the gates stand on the device's qubits; the lists above count wires";

    public static List<string> Of(Problem problem, Solution solution, IReadOnlyList<int>? layout = null) =>
        Of(problem.Permute ? solution.Permutation : null, problem.IsEncoder ? solution.Inputs : null, layout);

    /// <summary>A line for each list that is not null.</summary>
    public static List<string> Of(
        IReadOnlyList<int>? permutation, IReadOnlyList<int>? inputs, IReadOnlyList<int>? layout)
    {
        List<string> notes = [];
        if (permutation is not null)
            notes.Add($"{Permutation}{string.Join(',', permutation)} (the wire on which each qubit ends)");
        if (inputs is not null)
            notes.Add($"{Inputs}{string.Join(',', inputs)} (the wire of each logical qubit; the rest start in |0>)");
        if (layout is not null)
            notes.Add($"{Layout}{string.Join(',', layout)} (the device qubit of each wire)");
        return notes;
    }

    /// <summary>So many different wires, if the first comment that starts with the key lists them; or null.</summary>
    /// <param name="count">Null is any number.</param>
    public static int[]? Read(InputText circuit, string key, int? count, int qubits)
    {
        int[]? wires = After(circuit, key)?.Replace(", ", ",").Split(' ')[0].Split(',')
            .Select(item => int.TryParse(item, out int wire) ? wire : -1).ToArray();
        return wires is not null && Replay.AreWires(wires, count ?? wires.Length, qubits) ? wires : null;
    }

    /// <summary>
    /// The permutation that the file of a second run states: the input's own, if it states one, and then the run's.
    /// </summary>
    /// <param name="earlier">What the input states. Further wires stay where they are.</param>
    /// <param name="run">Null if the run does not permute.</param>
    public static IReadOnlyList<int>? Composed(IReadOnlyList<int>? earlier, IReadOnlyList<int>? run, int qubits) =>
        earlier is null ? run : [.. Enumerable.Range(0, qubits)
            .Select(qubit => qubit < earlier.Count ? earlier[qubit] : qubit).Select(wire => run?[wire] ?? wire)];

    /// <summary>The permutation that a circuit states, as one of the qubits that its gates stand on.</summary>
    public static int[]? PermutationOf(InputText circuit, int qubits) =>
        LayoutOnDevice(circuit, qubits) is not { } layout ? Read(circuit, Permutation, qubits, qubits)
        : Read(circuit, Permutation, layout.Length, layout.Length) is { } ofWires ? OnQubits(ofWires, layout, qubits)
        : null;

    /// <summary>A permutation of wires, as one of a device's qubits.</summary>
    public static int[] OnQubits(IReadOnlyList<int> permutation, IReadOnlyList<int> layout, int qubits)
    {
        int[] moved = [.. Enumerable.Range(0, qubits)];
        for (int wire = 0; wire < layout.Count; wire++)
            moved[layout[wire]] = layout[permutation[wire]];
        return moved;
    }

    /// <summary>The layout of a file whose gates stand on the device's qubits; null for any other file.</summary>
    public static int[]? LayoutOnDevice(InputText circuit, int qubits) =>
        SaysOnDevice(circuit) ? Read(circuit, Layout, null, qubits) : null;

    /// <summary>Whether a comment is one of these notes, which belong to the whole file.</summary>
    public static bool IsNote(string comment) => IsReplaced(comment, [Permutation, Inputs, Layout, OnDevice]);

    /// <summary>Whether a comment is a note with the same key as one of some newer notes.</summary>
    public static bool IsReplaced(string comment, IEnumerable<string> notes) =>
        notes.Any(note => comment.TrimStart().StartsWith(note[..(note.IndexOf(':') + 2)], StringComparison.Ordinal));

    public static bool SaysOnDevice(InputText circuit) => After(circuit, OnDevice) is not null;

    private static string? After(InputText circuit, string key)
    {
        ReadOnlySpan<char> text = circuit.Bytes is null && circuit.Text.Contains(key) ? circuit.Text : "";
        foreach (Range range in text.Split('\n'))
        {
            ReadOnlySpan<char> line = text[range];
            ReadOnlySpan<char> comment = line.TrimStart("/# ");
            if (comment.Length != line.TrimStart().Length && comment.StartsWith(key))
                return comment[key.Length..].ToString();
        }
        return null;
    }
}
