using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Tests.Formats;

/// <summary>Short ways to read a text in a test. Both headers take up no line of their own.</summary>
internal static class Texts
{
    public const string Version2 = "OPENQASM 2.0; include \"qelib1.inc\"; ";
    public const string Version3 = "OPENQASM 3.0; include \"stdgates.inc\"; ";

    public static Input Read(string text, Match? match = null, params int[] inputs) => InputReader.Read(
        new InputText("in", text), new ReadOptions { Match = match, Inputs = inputs.Length > 0 ? inputs : null });

    public static InputText Saved(byte[] bytes) => InputText.Of("in", new MemoryStream(bytes));

    public static SourceProgram Program(string text) => InputReader.ReadProgram(new InputText("in", text));

    public static Tableau Rows(string text, Match? match = null) => Read(text, match).Target.AllRows();

    /// <summary>A circuit from the form that <see cref="Circuit.ToString"/> writes.</summary>
    public static Circuit Gates(int qubits, string gates) => new(qubits, [.. gates
        .Split("; ", StringSplitOptions.RemoveEmptyEntries).Select(gate => gate.Split(' '))
        .Select(words => new Operation(GateTable.Find(words[0])!, int.Parse(words[1]), words.Length > 2
            ? int.Parse(words[2])
            : -1))]);

    public static void AssertRefused(string text, int line, string cause, Match? match = null)
    {
        string message = Assert.Throws<InputException>(() => Read(text, match)).Message;
        Assert.StartsWith($"in:{line}: ", message);
        Assert.Contains(cause, message);
    }

    public static string Times(this string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
