using System.Security;
using System.Text;
using static System.FormattableString;

namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>
/// Draws a <see cref="DeviceMap"/>. Used qubits are filled and carry their wire, used edges are thick and carry their
/// number of gates, and an edge that is out of service or missing is dashed and red.
/// </summary>
internal static class DevicePicture
{
    private const int Pitch = 48, Border = 30, Radius = 12;

    public static string Svg(DeviceMap map)
    {
        (double X, double Y)[] places =
            Array.ConvertAll(Places(map), place => (Border + Pitch * place.X, 2 * Border + Pitch * place.Y));
        int across = Math.Max(10 * map.Name.Length, (int)places.Max(place => place.X)) + Border;
        int down = (int)places.Max(place => place.Y) + Border;
        StringBuilder lines = new(), discs = new(), labels = new();
        foreach (DeviceMap.Edge edge in map.Edges)
        {
            ((double x, double y), (double u, double v)) = (places[edge.Low], places[edge.High]);
            string style = !edge.IsInService ? "stroke=\"#c33\" stroke-dasharray=\"4 3\""
                : edge.Gates > 0 ? "stroke=\"#1f5fb0\"" : "stroke=\"#bbb\"";
            lines.Append(Invariant(
                $"<path d=\"M{x:F0} {y:F0}L{u:F0} {v:F0}\" {style} stroke-width=\"{(edge.Gates > 0 ? 5 : 1)}\"/>\n"));
            if (edge.Gates > 0)
                Label((x + u) / 2 + 0.25 * (v - y), (y + v) / 2 + 0.25 * (x - u), $"{edge.Gates}×", "#1f5fb0");
        }
        foreach ((int qubit, (double x, double y)) in places.Index())
        {
            bool isUsed = map.Wires.TryGetValue(qubit, out int wire);
            discs.Append(Invariant(
                $"<circle cx=\"{x:F0}\" cy=\"{y:F0}\" r=\"{Radius}\" fill=\"{(isUsed ? "#1f5fb0" : "#fff")}\"/>\n"));
            Label(x, y, $"{qubit}", isUsed ? "#fff" : "#666");
            if (isUsed)
                Label(x - 1.3 * Radius, y - 1.3 * Radius, $"w{wire}", "#111");
        }
        Label(across / 2.0, Border / 2.0, map.Name, "#111");
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" viewBox="0 0 {across} {down}">
            <rect width="{across}" height="{down}" fill="#fff"/>
            {lines}<g stroke="#888">
            {discs}</g>
            <g font-family="monospace" font-size="10" text-anchor="middle">
            {labels}</g>
            </svg>

            """;

        void Label(double x, double y, string text, string colour) => labels.Append(Invariant(
            $"<text x=\"{x:F0}\" y=\"{y + 3:F0}\" fill=\"{colour}\">{SecurityElement.Escape(text)}</text>\n"));
    }

    public static string Tikz(DeviceMap map)
    {
        var text = new StringBuilder("% Needs \\usepackage{tikz}.\n\\begin{tikzpicture}[x=7mm, y=-7mm, font=\\tiny, "
            + "qubit/.style={circle, draw=gray, inner sep=0, minimum size=4mm}]\n");
        foreach ((int qubit, (double x, double y)) in Places(map).Index())
        {
            string style = map.Wires.TryGetValue(qubit, out int wire) ? $", fill=blue!25, label=135:w{wire}" : "";
            text.Append(Invariant($"\\node[qubit{style}] (q{qubit}) at ({x:F2}, {y:F2}) {{{qubit}}};\n"));
        }
        foreach (DeviceMap.Edge edge in map.Edges)
        {
            string style = !edge.IsInService ? "red, dashed" : edge.Gates > 0 ? "blue, very thick" : "gray";
            string label = edge.Gates > 0 ? $" node[auto] {{{edge.Gates}}}" : "";
            text.Append(Invariant($"\\draw[{style}] (q{edge.Low}) --{label} (q{edge.High});\n"));
        }
        return text.Append("\\end{tikzpicture}\n").ToString();
    }

    private static (double X, double Y)[] Places(DeviceMap map) => GraphEmbedding.Of(
        map.Qubits, [.. map.Edges.Where(edge => edge.Error is not null).Select(edge => (edge.Low, edge.High))]);
}
