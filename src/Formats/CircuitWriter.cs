using System.Text;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm;
using CliffordCnf.Stabilizer.Formats.Qc;
using CliffordCnf.Stabilizer.Formats.Stim;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>Writes circuits and programs as text that other tools load unchanged.</summary>
internal static class CircuitWriter
{
    /// <summary>The format that a file's extension asks for, or null if it names none.</summary>
    public static CircuitFormat? FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".qasm" or ".qasm2" => CircuitFormat.Qasm2,
        ".qasm3" or ".oq3" => CircuitFormat.Qasm3,
        ".stim" => CircuitFormat.Stim,
        ".qc" => CircuitFormat.Qc,
        _ => null,
    };

    /// <summary>OpenQASM 2, or 3 if some angle has a parameter.</summary>
    public static CircuitFormat PlainFormatOf(Circuit circuit) =>
        circuit.Rotations.All(rotation => rotation.Angle.IsNumber) ? CircuitFormat.Qasm2 : CircuitFormat.Qasm3;

    /// <param name="circuit">The gates.</param>
    /// <param name="format">The language, which need not be that of the surroundings.</param>
    /// <param name="surroundings">What to put around the gates. With none, OpenQASM has one register <c>q</c>.</param>
    /// <param name="permutation">Qubit i ends on wire <c>permutation[i]</c>, and is measured there.</param>
    /// <param name="comments">Lines for the top of the file. Whatever they hold stays a comment.</param>
    /// <param name="gates">The gate set whose names to use.</param>
    /// <exception cref="InputException">The format has no form for something that stands around the gates.</exception>
    public static string Write(
        Circuit circuit,
        CircuitFormat format = CircuitFormat.Qasm2,
        Surroundings? surroundings = null,
        IReadOnlyList<int>? permutation = null,
        IEnumerable<string>? comments = null,
        GateSet? gates = null)
    {
        surroundings ??= new Surroundings(CircuitFormat.Qasm2);
        // Coordinates belong to wires, so they never move.
        if (permutation is not null)
            surroundings = surroundings with
            {
                Closing =
                    [.. surroundings.Closing.Select(kept => kept.Name == "QUBIT_COORDS" ? kept : kept.On(permutation))],
            };
        if (format != CircuitFormat.Qasm3 && surroundings.BitRegisters.FirstOrDefault(IsSet) is { } bits)
            throw new InputException($"the bits '{bits.Name}' start as {bits.Value}, which only OpenQASM 3 can say; "
                + $"pass {OptionName.Of("format", "qasm3")}");
        SourceProgram program = format switch
        {
            CircuitFormat.Stim => StimWriter.Framed(circuit, surroundings),
            CircuitFormat.Qc => QcWriter.Framed(circuit, surroundings),
            _ => QasmSurroundings.Of(circuit, surroundings, format, gates),
        };
        program = surroundings.Staging?.Apply(program, circuit.Operations.Count) ?? program;
        return Write(program with { Gates = gates }, comments);

        static bool IsSet(Register bits) => bits.Value?.Trim('"', '\'', '0', '_') is not (null or "" or "false");
    }

    /// <summary>
    /// Writes a program in its source's language, with its registers, definitions and kept statements.
    /// </summary>
    public static string Write(SourceProgram program, IEnumerable<string>? comments = null)
    {
        string[] lines = [.. program.Titles.Select(title => title.Text).Concat(comments ?? [])
            .Select(comment => comment.ReplaceLineEndings("\n ").Insert(0, " "))
            .Concat(program.Comments.TakeWhile(comment => comment.Place < 0).Select(comment => comment.Text))
            .SelectMany(comment => comment.Split('\n'))
            .Select(line => string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter)))];
        var text = new StringBuilder();
        if (program.Format == CircuitFormat.Stim)
            StimWriter.Write(text, program, lines);
        else if (program.Format == CircuitFormat.Qc)
            QcWriter.Write(text, program, lines);
        else
            QasmWriter.Write(text, program, lines);
        return RegisterRenaming.Apply(text.ToString(), program.Format, program.Names);
    }
}
