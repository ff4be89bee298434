using CliffordCnf.Cli.Reports;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;
using Spectre.Console;

namespace CliffordCnf.Cli.Tests;

public sealed class ProgressTests
{
    [Fact]
    public void The_panel_shows_the_bounds_closing_in_the_call_and_the_time_left()
    {
        SynthesisProgress first = new(Metric.TwoQubit, 6, 18, null);
        SynthesisProgress now = new(Metric.TwoQubit, 9, 12, "[two-qubit] <= 9");
        string markup =
            LivePanel.Text(now, first, TimeSpan.FromSeconds(3), TimeSpan.FromSeconds(18), TimeSpan.FromSeconds(42));
        Assert.Equal("""
            two-qubit  at least 9 ━━━━━━······━━━━━━━━━━━━ best 12
            asking the solver: [two-qubit] <= 9 (3 s)
            42 s left; Ctrl-C stops with the best circuit so far
            """, Markup.Remove(markup));
    }
}
