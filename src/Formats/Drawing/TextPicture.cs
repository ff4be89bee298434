using System.Text;
using static CliffordCnf.Stabilizer.Formats.Drawing.Diagram;

namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>Draws with box-drawing characters: a line per wire, and one between wires for the links.</summary>
internal static class TextPicture
{
    public static string Of(Diagram diagram, int width)
    {
        int margin = diagram.Wires.Select(name => name.Length).DefaultIfEmpty().Max() + 1;
        List<List<Cell?[]>> bands = diagram.Bands(width == 0 ? 0 : Math.Max(1, width - margin - 3), WidthOf);
        var text = new StringBuilder();
        for (int band = 0; band < bands.Count; band++)
        {
            int[] widths = [.. bands[band].Select(WidthOf)];
            text.Append(band > 0 ? "\n\n" : "");
            for (int wire = 0; wire < diagram.Wires.Count; wire++)
            {
                var links = new StringBuilder().Append(' ', margin + 1);
                text.Append(diagram.Wires[wire].PadRight(margin)).Append(band > 0 ? '«' : '─');
                foreach ((Cell?[] column, int columnWidth) in bands[band].Zip(widths))
                {
                    bool barred = wire + 1 < column.Length
                        && column[wire]?.Symbol == Symbol.Barrier && column[wire + 1]?.Symbol == Symbol.Barrier;
                    Centre(text, Glyph(column[wire]), columnWidth, '─');
                    Centre(links, barred ? "┆" : column[wire]?.LinksDown == true ? "│" : "", columnWidth, ' ');
                }
                text.Append(band + 1 < bands.Count ? "»\n" : "\n");
                if (wire + 1 < diagram.Wires.Count)
                    text.Append(links.ToString().TrimEnd()).Append('\n');
            }
        }
        return text.ToString();
    }

    private static int WidthOf(Cell?[] column) => Math.Max(3, column.Max(cell => Glyph(cell).Length)) + 1;

    private static string Glyph(Cell? cell) => cell?.Symbol switch
    {
        null => "",
        Symbol.Crossing => "┼",
        Symbol.Control => "●",
        Symbol.Plus => "⊕",
        Symbol.Swap => "×",
        Symbol.Barrier => "┆",
        Symbol.Meter => cell.Label.Length == 0 ? "[M]" : $"[M→{cell.Label}]",
        _ => $"[{cell.Label}]",
    };

    private static void Centre(StringBuilder line, string glyph, int width, char fill)
    {
        int before = (width - 1 - glyph.Length) / 2;
        line.Append(fill, before).Append(glyph).Append(fill, width - before - glyph.Length);
    }
}
