using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace CliffordCnf.Bench;

/// <summary>The kinds of picture that the suites share.</summary>
internal static class Plots
{
    private const double LeastSeconds = 0.0001;

    private static readonly MarkerShape[] Shapes =
        [MarkerShape.FilledCircle, MarkerShape.OpenSquare, MarkerShape.FilledTriangleUp, MarkerShape.OpenDiamond];

    /// <summary>For each contestant, the times of the instances that it finished, in ascending order.</summary>
    public static Plot Cactus(
        string title, int instances, IEnumerable<(string Name, IEnumerable<double> Seconds)> contestants)
    {
        static (double, double)[] Points(IEnumerable<double> times) =>
            [.. times.Order().Select((seconds, rank) => (rank + 1.0, Math.Log10(Math.Max(seconds, LeastSeconds))))];
        (string Name, (double X, double Y)[] Points)[] curves =
            [.. contestants.Select(contestant => (contestant.Name, Points(contestant.Seconds)))];
        Plot plot = Series(title, $"instances finished, of {instances}", "seconds for each", curves, joined: true);

        double[] logs = [.. curves.SelectMany(curve => curve.Points).Select(point => point.Y).DefaultIfEmpty(0)];
        int lowest = (int)Math.Floor(logs.Min()), highest = Math.Max(lowest + 1, (int)Math.Ceiling(logs.Max()));
        plot.Axes.Left.TickGenerator = Decades(lowest, highest);
        plot.Axes.Bottom.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true };
        plot.Axes.SetLimits(0, instances + 0.5, lowest - 0.1, highest + 0.1);
        return plot;
    }

    /// <summary>For each target, the cost of the best circuit so far.</summary>
    /// <param name="rivals">If any, another tool's result for each target. It is marked in the target's colour.</param>
    public static Plot OverTime(
        string title, string unit, (string Name, (double Seconds, double Cost)[] Points)[] runs,
        params (double Seconds, double Cost)[] rivals)
    {
        Plot plot = Series(title, "seconds", unit, Array.ConvertAll(runs, run => (run.Name, Array.ConvertAll(
            run.Points, point => (Math.Log10(Math.Max(point.Seconds, LeastSeconds)), point.Cost)))), joined: true);
        foreach (Scatter curve in plot.GetPlottables<Scatter>())
            curve.ConnectStyle = ConnectStyle.StepHorizontal;
        foreach ((Scatter curve, (double seconds, double cost)) in plot.GetPlottables<Scatter>().Zip(rivals).ToList())
            plot.Add.Marker(Math.Log10(seconds), cost, MarkerShape.Eks, 14, curve.Color).LineWidth = 3;
        plot.Axes.Bottom.TickGenerator = Decades(-4, 4);
        plot.ShowLegend(rivals.Length > 0 ? Alignment.LowerLeft : Alignment.UpperRight);
        return plot;
    }

    /// <summary>Heuristic costs against the optimum, with the lines for once and twice the optimum.</summary>
    public static Plot AgainstOptimum(
        string title, string unit, (string Name, (double X, double Y)[] Points)[] heuristics)
    {
        Plot plot =
            Series(title, $"optimum, mean {unit} of a cell", $"heuristic, mean {unit}", heuristics, joined: false);
        double most = heuristics.SelectMany(heuristic => heuristic.Points).Select(point => point.X).Append(1).Max();
        foreach ((int factor, string name, LinePattern pattern) in
            new[] { (1, "the optimum", LinePattern.Solid), (2, "twice the optimum", LinePattern.Dashed) })
        {
            LinePlot line = plot.Add.Line(0, 0, most, factor * most);
            (line.Color, line.LinePattern, line.LegendText) = (Colors.Gray, pattern, name);
        }
        return plot;
    }

    /// <summary>One labelled bar for each value.</summary>
    public static Plot Bars(string title, string unit, IReadOnlyList<(string Name, double Value)> values)
    {
        var plot = new Plot();
        plot.Title(title);
        plot.YLabel(unit);
        plot.Add.Bars(values.Select((bar, place) => new Bar
        {
            Position = place,
            Value = bar.Value,
            Label = $"{bar.Value:0.00}",
            FillColor = plot.Add.Palette.GetColor(0),
        }).ToList());
        plot.Axes.Bottom.TickGenerator =
            new NumericManual([.. values.Select((bar, place) => new Tick(place, bar.Name))]);
        plot.Axes.Bottom.MinimumSize = 50;
        plot.Axes.Margins(bottom: 0, top: 0.15);
        plot.HideGrid();
        return plot;
    }

    private static NumericManual Decades(int lowest, int highest)
    {
        var decades = new NumericManual();
        for (int power = lowest; power <= highest; power++)
        {
            decades.AddMajor(power, $"{Math.Pow(10, power):0.####}");
            for (int digit = 2; digit < 10; digit++)
                decades.AddMinor(power + Math.Log10(digit));
        }
        return decades;
    }

    private static Plot Series(
        string title, string across, string up, (string Name, (double X, double Y)[] Points)[] series, bool joined)
    {
        var plot = new Plot();
        plot.Title(title);
        plot.XLabel(across);
        plot.YLabel(up);
        foreach ((int index, (string name, (double X, double Y)[] points)) in series.Index())
        {
            Scatter scatter = plot.Add.Scatter(Array.ConvertAll(points, point => new Coordinates(point.X, point.Y)));
            (scatter.LegendText, scatter.MarkerShape) = (name, Shapes[index % Shapes.Length]);
            (scatter.MarkerSize, scatter.LineWidth) = joined ? (6, 1.5f) : (8, 0);
        }
        plot.ShowLegend(Alignment.UpperLeft);
        return plot;
    }
}
