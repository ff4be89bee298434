using CliffordCnf.Synthesis;

namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>
/// A circuit laid out in columns, each operation as far left as it can stand. All pictures read this.
/// </summary>
internal sealed class Diagram(IReadOnlyList<string> wires)
{
    private const int MostCells = 2_000_000;

    private readonly List<Cell?[]> columns = [];
    private readonly int[] firstFree = new int[wires.Count];

    public IReadOnlyList<string> Wires { get; } = [.. wires.Select(Printable)];

    /// <summary>Adds an operation. A vertical line joins its marks, unless they are a barrier's.</summary>
    /// <exception cref="InputException">The picture would be too large.</exception>
    public void Add(IReadOnlyList<Mark> marks)
    {
        if (marks.Count == 0)
            return;
        int top = marks.Min(mark => mark.Wire), bottom = marks.Max(mark => mark.Wire);
        int place = firstFree[top..(bottom + 1)].Max();
        if (place == columns.Count)
        {
            if ((place + 1L) * Wires.Count > MostCells)
                throw new InputException(
                    $"the circuit is too large to draw; the limit is {MostCells} wires times columns");
            columns.Add(new Cell?[Wires.Count]);
        }
        bool joined = marks[0].Symbol != Symbol.Barrier;
        Array.Fill(firstFree, place + 1, top, bottom - top + 1);
        for (int wire = top; joined && wire < bottom; wire++)
            columns[place][wire] = new Cell(Symbol.Crossing, "", LinksDown: true);
        foreach ((int wire, Symbol symbol, string label) in marks)
            columns[place][wire] = new Cell(symbol, Printable(label), joined && wire < bottom);
    }

    /// <summary>Puts all that follows to the right of all that is there.</summary>
    public void Align() => Array.Fill(firstFree, columns.Count);

    /// <summary>
    /// Splits the columns into bands that fit a width; 0 gives one band. A column is a cell per wire.
    /// </summary>
    public List<List<Cell?[]>> Bands(int width, Func<Cell?[], int> widthOf)
    {
        List<List<Cell?[]>> bands = [[]];
        int used = 0;
        foreach (Cell?[] column in columns)
        {
            int needed = widthOf(column);
            if (width > 0 && used > 0 && used + needed > width)
            {
                bands.Add([]);
                used = 0;
            }
            bands[^1].Add(column);
            used += needed;
        }
        return bands;
    }

    public string Render(PictureFormat format, int width) => format switch
    {
        PictureFormat.Svg => SvgPicture.Of(this, width),
        PictureFormat.Quantikz => QuantikzPicture.Of(this, width),
        _ => TextPicture.Of(this, width),
    };

    /// <summary>
    /// A user's text on one line, with nothing that a terminal or an XML reader would act on or refuse.
    /// </summary>
    private static string Printable(string text) => string.Concat(text.Select(letter =>
        char.IsWhiteSpace(letter) ? ' '
        : char.IsLetterOrDigit(letter) || char.IsPunctuation(letter) || char.IsSymbol(letter) ? letter : '?'));

    /// <summary>One wire in one column. <paramref name="LinksDown"/>: a line runs to the next wire.</summary>
    internal sealed record Cell(Symbol Symbol, string Label, bool LinksDown);
}
