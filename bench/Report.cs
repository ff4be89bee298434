using System.Runtime.InteropServices;
using ScottPlot;

namespace CliffordCnf.Bench;

/// <summary>One suite's files: SUITE.md to paste, SUITE.csv with every run, and SUITE-NAME.png.</summary>
internal sealed class Report(string folder, string suite)
{
    private readonly List<string> blocks = [$"## {suite}"];

    public bool HasFaults { get; private set; }

    public void Add(string paragraph) => blocks.Add(paragraph);

    public void Add(Table table) => blocks.Add(table.Markdown);

    public void Add(string name, Plot plot)
    {
        blocks.Add($"![{plot.Axes.Title.Label.Text}]({suite}-{name}.png)");
        using (plot)
            plot.SavePng(Path.Combine(folder, $"{suite}-{name}.png"), 900, 560);
    }

    public void SaveRuns(Table runs) => File.WriteAllText(Path.Combine(folder, $"{suite}.csv"), runs.Csv);

    /// <summary>Notes a wrong answer. The figures are still written, and the exit code is 1.</summary>
    public void Fault(string what)
    {
        HasFaults = true;
        blocks.Add($"**Fault: {what}.**");
    }

    public string Save()
    {
        string text = string.Join("\n\n", blocks.Append($"Measured on {Machine()}.")) + "\n";
        File.WriteAllText(Path.Combine(folder, $"{suite}.md"), text);
        return text;
    }

    private static string Machine()
    {
        const string CpuInfo = "/proc/cpuinfo";
        string? model = File.Exists(CpuInfo)
            ? File.ReadLines(CpuInfo).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        string processor = model?.Split(':', 2)[^1].Trim() ?? $"{RuntimeInformation.OSArchitecture}";
        return $"{Environment.ProcessorCount} cores of {processor}, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
    }
}
