using CliffordCnf.Cli.Drawing;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Cli.Commands;

internal static class DrawCommand
{
    public static Command Command { get; } = new()
    {
        Name = "draw",
        Summary = "Draw any OpenQASM or Stim circuit as text, SVG or quantikz.",
        Operands = ["INPUT"],
        Options = [Options.Output, Options.PictureFormat, Options.Width],
        Examples = ["draw examples/bell.qasm", "draw examples/ghz.stim -o ghz.svg"],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        PictureFormat format = call.Keyword<PictureFormat>(Options.PictureFormat)
            ?? Path.GetExtension(call.Text(Options.Output))?.ToLowerInvariant() switch
            {
                ".svg" => PictureFormat.Svg,
                ".tex" => PictureFormat.Quantikz,
                ".png" or ".pdf" or ".jpg" => throw new InputException(
                    call.Text(Options.Output)!, "pictures come as .txt, .svg or .tex; convert the SVG"),
                _ => PictureFormat.Text,
            };
        using OutputFile output = call.OpenOutput();
        int width = call.Integer(Options.Width, most: 1_000_000)
            ?? (format == PictureFormat.Text && output.IsStandardOutput ? call.Terminal.Width : Terminal.PlainWidth);
        InputText source = InputText.Load(call.Operands[0]);
        SourceProgram program = InputReader.ReadProgram(source);
        if (program.Qubits == 0)
            throw source.Error(1, "the circuit has no qubits, so there is nothing to draw");
        output.Write(Sketch.Of(program).Render(format, width));
        return ExitCode.Success;
    }
}
