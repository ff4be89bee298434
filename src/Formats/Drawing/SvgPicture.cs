using System.Security;
using System.Text;
using static CliffordCnf.Stabilizer.Formats.Drawing.Diagram;

namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>Draws as SVG, on a white ground so that it also reads on a dark page. Lengths are in pixels.</summary>
internal static class SvgPicture
{
    // A monospace letter is 0.6 of the font's size, so labels can be measured without a font at hand.
    private const int FontSize = 15, Letter = 9, Pitch = 42, Box = 28, Gap = 10, Border = 12;

    public static string Of(Diagram diagram, int width)
    {
        int left = Border + Letter * diagram.Wires.Select(name => name.Length).DefaultIfEmpty().Max() + Gap;
        List<List<Cell?[]>> bands = diagram.Bands(width == 0 ? 0 : Math.Max(1, Letter * width - left), WidthOf);
        int right = left + bands.Max(band => band.Sum(WidthOf)) + 2 * Gap;
        int bandHeight = Pitch * diagram.Wires.Count + Pitch / 2;
        int across = right + Letter + Border, down = bandHeight * bands.Count - Pitch / 2 + Border;

        // Boxes and their labels must cover the lines.
        StringBuilder lines = new(), shapes = new(), labels = new();
        for (int band = 0; band < bands.Count; band++)
        {
            int top = band * bandHeight + (Border + Pitch) / 2, x = left + Gap;
            for (int wire = 0; wire < diagram.Wires.Count; wire++)
            {
                int y = top + wire * Pitch;
                lines.Append(Path($"M{left} {y}H{right}"));
                labels.Append(Label(left - Gap, y, diagram.Wires[wire], " text-anchor=\"end\""));
                if (band + 1 < bands.Count)
                    labels.Append(Label(right + Letter, y, "…"));
            }
            foreach (Cell?[] column in bands[band])
            {
                int columnWidth = WidthOf(column);
                for (int wire = 0; wire < column.Length; wire++)
                    if (column[wire] is { } cell)
                        Draw(cell, x + columnWidth / 2, top + wire * Pitch, lines, shapes, labels);
                x += columnWidth;
            }
        }
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" viewBox="0 0 {across} {down}">
            <rect width="{across}" height="{down}" fill="#fff"/>
            <g stroke="#222" stroke-width="1.4" fill="none">
            {lines}{shapes}</g>
            <g font-family="monospace" font-size="{FontSize}" text-anchor="middle" fill="#111">
            {labels}</g>
            </svg>

            """;
    }

    private static void Draw(Cell cell, int x, int y, StringBuilder lines, StringBuilder shapes, StringBuilder labels)
    {
        if (cell.LinksDown)
            lines.Append(Path($"M{x} {y}v{Pitch}"));
        int width = WidthOf(cell), edge = x - width / 2;
        string box = $"<rect x=\"{edge}\" y=\"{y - Box / 2}\" width=\"{width}\" height=\"{Box}\" rx=\"3\"";
        shapes.Append(cell.Symbol switch
        {
            Symbol.Box => $"{box} fill=\"#e3eefb\"/>\n",
            Symbol.Meter => $"{box} fill=\"#eee\"/>\n" + Path($"M{edge + 5} {y + 6}a9 9 0 0 1 18 0m-9 0l7 -14"),
            Symbol.Control => $"<circle cx=\"{x}\" cy=\"{y}\" r=\"4\" fill=\"#222\"/>\n",
            Symbol.Plus => $"<circle cx=\"{x}\" cy=\"{y}\" r=\"10\"/>\n" + Path($"M{x} {y - 10}v20"),
            Symbol.Swap => Path($"M{x - 6} {y - 6}l12 12m0 -12l-12 12"),
            Symbol.Barrier => $"<path d=\"M{x} {y - Pitch / 2}v{Pitch}\" stroke-dasharray=\"3 4\"/>\n",
            _ => "",
        });
        if (cell.Label.Length > 0)
            labels.Append(Label(cell.Symbol == Symbol.Meter ? x + (Box - 6) / 2 : x, y, cell.Label));
    }

    private static int WidthOf(Cell?[] column) => column.Max(cell => cell is null ? 0 : WidthOf(cell)) + Gap;

    private static int WidthOf(Cell cell) => cell.Symbol switch
    {
        Symbol.Meter => Box + (cell.Label.Length == 0 ? 0 : Letter * cell.Label.Length + 4),
        Symbol.Box => Math.Max(Box, Letter * cell.Label.Length + Gap),
        _ => 20,
    };

    private static string Path(string data) => $"<path d=\"{data}\"/>\n";

    private static string Label(int x, int y, string text, string attributes = "") =>
        $"<text x=\"{x}\" y=\"{y + FontSize / 3}\"{attributes}>{SecurityElement.Escape(text)}</text>\n";
}
