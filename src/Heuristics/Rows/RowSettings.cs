namespace CliffordCnf.Heuristics.Rows;

/// <summary>How one <see cref="RowBeam"/> runs.</summary>
/// <param name="Sparse">Whether all rows are taken to be light. If not, most are taken to be random.</param>
/// <param name="CxOnly">Whether moves are CX gates, which keep a CSS target CSS.</param>
/// <param name="Size">About how many times the work of the smallest search to spend.</param>
/// <param name="Steepness">How steeply the score falls towards weight 0, where 1 did best on average.</param>
internal sealed record RowSettings(bool Sparse, bool CxOnly, double Size, double Steepness)
{
    private const int LeastWires = 24;
    private const long MostBytes = 150_000_000;

    /// <summary>The number of lightest row pairs of which a move must lighten one.</summary>
    public int Foci => Sparse && Size >= 8 ? 3 : 1;

    /// <summary>
    /// The most wires of a row pair among which moves are tried. This grows first, and then the width.
    /// </summary>
    public int SampledWires => (int)Math.Min(LeastWires * Math.Sqrt(Size), 1000);

    public int Width(RowPosition root)
    {
        double pairs = Sparse ? Foci : Math.Max(1, Math.Pow(0.4 * root.Wires / LeastWires, 2));
        return (int)Math.Max(1, Math.Min(Size / pairs, MostBytes / (2.0 * (root.Wires + 4) * root.Rows + 1000)));
    }

    /// <summary>
    /// The most row pairs by which a move is scored. Among many dense ones, few are lighter than chance.
    /// </summary>
    public int ScoredRows(int open) => Sparse ? 32 : open > 100 ? 8 : open > 28 ? 12 : 20;

    /// <summary>What a row pair of each weight adds to the score, given the mean weight of the open ones.</summary>
    /// <remarks>
    /// The score is concave, so that finishing light rows comes first. A dense row gains nothing from being a little
    /// lighter than the mean, because the next gates make it random again. There the score is flat.
    /// </remarks>
    public void Tabulate(Span<float> scores, double mean)
    {
        double flatFrom = 1.1 * mean + 3, power = (Sparse ? 1 : 5) * Steepness;
        for (int weight = 0; weight < scores.Length; weight++)
        {
            scores[weight] = (float)-(Sparse ? Math.Pow(weight + 1, -power)
                : weight < flatFrom ? Math.Pow(1 - weight / flatFrom, power) : 0);
        }
    }
}
