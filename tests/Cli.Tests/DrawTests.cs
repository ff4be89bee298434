using System.Xml.Linq;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Drawing;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Tests;

public sealed class DrawTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void Text_shows_controls_crossings_and_measurements()
    {
        box.Write("in", "OPENQASM 2.0; qreg a[3]; creg c[1]; h a[0]; cx a[2],a[0]; t a[1]; measure a[0] -> c[0];");
        Assert.Equal("""
            a[0] ─[H]──⊕──[M→c[0]]─
                       │
            a[1] ──────┼────[T]────
                       │
            a[2] ──────●───────────

            """, box.Run("draw @in").Exits(ExitCode.Success).Output);
    }

    [Fact]
    public void Wrapping_keeps_within_the_width_and_loses_no_gate()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Diagram diagram = Sketch.Of(new Random(seed).Circuit(qubits: 4, gates: 40), null);
            string wrapped = diagram.Render(PictureFormat.Text, 30);
            string whole = diagram.Render(PictureFormat.Text, 0);
            Assert.True(wrapped.Split('\n').All(line => line.Length <= 30 + seed), $"seed {seed}");
            for (int wire = 0; wire < 4; wire++)
            {
                string Along(string picture) => string.Concat(picture.Split('\n')
                    .Where(line => line.StartsWith($"{wire} ", StringComparison.Ordinal))
                    .Select(line => line[3..].TrimEnd('»')));
                Assert.True(Along(whole) == Along(wrapped), $"seed {seed}");
            }
        }
    }

    [Fact]
    public void No_two_gates_look_alike_nor_one_with_its_operands_exchanged()
    {
        IEnumerable<Operation> operations = GateTable.All.SelectMany<Gate, Operation>(gate =>
            gate.Arity == 1 ? [new(gate, 0)]
            : gate.IsSymmetric ? [new(gate, 0, 1)] : [new(gate, 0, 1), new(gate, 1, 0)]);
        Assert.Distinct(operations.Select(
            one => Sketch.Of(new Circuit(2, [one]), null).Render(PictureFormat.Text, 0)));
    }

    [Fact]
    public void The_extension_picks_the_format()
    {
        box.Write("in", "H 0\nCX 0 1");
        box.Run("draw @in -o @out.svg").Exits(ExitCode.Success);
        box.Run("draw @in -o @out.tex").Exits(ExitCode.Success);
        Assert.Equal(
            2, XDocument.Parse(box.Read("out.svg")).Descendants().Count(node => node.Name.LocalName == "circle"));
        Assert.Contains(@"\gate{\mathrm{H}} & \control{} \vqw{1}", box.Read("out.tex"));
        box.Run("draw @in -o @out.png").Exits(ExitCode.BadInput);
    }

    [Fact]
    public void A_users_text_stays_text()
    {
        const string Text = "<b>&\\input{x}%\e[2J";
        var diagram = new Diagram([Text]);
        diagram.Add([new Mark(0, Symbol.Box, Text)]);
        string shown = Text.Replace('\e', '?');
        Assert.Equal([shown, shown], XDocument.Parse(diagram.Render(PictureFormat.Svg, 0))
            .Descendants().Where(node => node.Name.LocalName == "text").Select(node => node.Value));
        Assert.DoesNotContain(@"\input", diagram.Render(PictureFormat.Quantikz, 0));
        Assert.DoesNotContain('\e', diagram.Render(PictureFormat.Text, 0));
    }

    [Fact]
    public void A_picture_past_the_limit_is_refused()
    {
        box.Write("in", "H 9999\nS" + string.Concat(Enumerable.Repeat(" 0", 300)));
        Assert.Contains("limit", box.Run("draw @in").Exits(ExitCode.BadInput).Error);
    }
}
