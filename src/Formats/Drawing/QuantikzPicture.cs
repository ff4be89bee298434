using System.Text;
using static CliffordCnf.Stabilizer.Formats.Drawing.Diagram;

namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>
/// Draws as LaTeX, one quantikz environment per band. Wires are written out, as the first quantikz needs.
/// </summary>
internal static class QuantikzPicture
{
    public static string Of(Diagram diagram, int width)
    {
        // A hundred characters come out as about the text width of an article.
        int margin = diagram.Wires.Select(name => name.Length).DefaultIfEmpty().Max() + 12;
        List<List<Cell?[]>> bands = diagram.Bands(width == 0 ? 0 : Math.Max(1, width - margin), WidthOf);
        var text = new StringBuilder("% Needs \\usepackage{tikz} and \\usetikzlibrary{quantikz}.\n");
        for (int band = 0; band < bands.Count; band++)
        {
            text.Append(band > 0 ? "\n\\bigskip\n" : "")
                .Append("\\begin{quantikz}[column sep=0.6em, row sep={2.5em,between origins}]\n");
            for (int wire = 0; wire < diagram.Wires.Count; wire++)
            {
                text.Append($"\\lstick{{${Escape(diagram.Wires[wire])}$}}");
                foreach (Cell?[] column in bands[band])
                    text.Append(" & ").Append(Command(column[wire]))
                        .Append(column[wire]?.LinksDown == true ? " \\vqw{1}" : "");
                text.Append(band + 1 < bands.Count ? " & \\qw \\rstick{$\\cdots$}" : " & \\qw");
                text.Append(wire + 1 < diagram.Wires.Count ? " \\\\\n" : "\n");
            }
            text.Append("\\end{quantikz}\n");
        }
        return text.ToString();
    }

    private static int WidthOf(Cell?[] column) => column.Max(cell => cell?.Symbol switch
    {
        Symbol.Box => 4 + 2 * cell.Label.Length,
        Symbol.Meter => 8,
        _ => 4,
    });

    private static string Command(Cell? cell) => cell?.Symbol switch
    {
        Symbol.Box when cell.Label == "|0>" => "\\gate{|0\\rangle}",
        Symbol.Box => $"\\gate{{{Escape(cell.Label)}}}",
        Symbol.Control => "\\control{}",
        Symbol.Plus => "\\targ{}",
        Symbol.Swap => "\\targX{}",
        Symbol.Meter => "\\meter{}",
        Symbol.Barrier => "\\push{\\vdots} \\qw",
        _ => "\\qw",
    };

    /// <summary>Any text for maths mode. What is not known to be harmless becomes a question mark.</summary>
    private static string Escape(string label) => "\\mathrm{" + string.Concat(label.Select(letter => letter switch
    {
        '†' => "{}^\\dagger ",
        '√' => "\\surd ",
        'π' => "\\pi ",
        'τ' => "\\tau ",
        ' ' => "\\ ",
        '_' or '$' or '%' or '#' or '{' or '}' => $"\\{letter}",
        '&' => "\\wedge ",
        '^' => "\\hat{\\ }",
        _ when char.IsAsciiLetterOrDigit(letter) || ".()".Contains(letter) => $"{letter}",
        _ when "[]+-*/=<>,:;!@|".Contains(letter) => $"{{{letter}}}",
        _ => "?",
    })) + "}";
}
