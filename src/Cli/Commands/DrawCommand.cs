using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Commands;

internal static class DrawCommand
{
    private static readonly Option Format = new("format", "KIND",
        "The picture's format: text, svg or quantikz. Default: by the extension of -o (.svg, .tex), else text.");

    public static Command Command { get; } = new()
    {
        Name = "draw",
        Summary = "Draw any OpenQASM or Stim circuit as text, SVG or quantikz.",
        Operands = ["INPUT"],
        Options =
        [
            Options.Output, Format,
            new Option<DrawOptions>("width", "N",
                "Wrap at about N characters; 0 never wraps. Default: the terminal's width, else 100.",
                (options, value) => options with { Width = value.Integer() }),
            new Option<DrawOptions>("device", "FILE", "Draw this device's graph, with the circuit's qubits and edges.",
                (options, value) => options with { Device = Source.FromFile(value.Text) }),
            new Option<DrawOptions>("layout", "4,5,9",
                "The device qubit of each wire. Default: as a comment of the circuit states, else 0 to n-1.",
                (options, value) => options with { Layout = value.Integers() }),
        ],
        Examples = ["draw examples/bell.qasm", "draw examples/ghz.stim -o ghz.svg"],
        Run = Run,
    };

    private static ExitCode Run(Invocation call)
    {
        PictureFormat format = call[Format]?.Keyword<PictureFormat>()
            ?? Path.GetExtension(call.OutputPath)?.ToLowerInvariant() switch
            {
                ".svg" => PictureFormat.Svg,
                ".tex" => PictureFormat.Quantikz,
                ".png" or ".pdf" or ".jpg" =>
                    throw new InputException(call.OutputPath!, "pictures come as .txt, .svg or .tex; convert the SVG"),
                _ => PictureFormat.Text,
            };
        using OutputFile output = call.OpenOutput();
        var options = new DrawOptions { Format = format };
        if (format == PictureFormat.Text && output.IsStandardOutput)
            options = options with { Width = call.Terminal.Width };
        string picture = Synthesizer.Draw(call.Target, call.Read(options));
        output.SpareIncludes(call.Target);
        output.Write(picture);
        return ExitCode.Success;
    }
}
