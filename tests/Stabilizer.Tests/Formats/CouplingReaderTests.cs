using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Stabilizer.Tests.Formats;

public class CouplingReaderTests
{
    [Theory]
    [InlineData("line", null, "0>1 1>2 2>3")]
    [InlineData("ring", null, "0>1 0>3 1>2 2>3")]
    [InlineData("grid:2x2", null, "0>1 0>2 1>3 2>3")]
    [InlineData("grid:2x3", null, "0>1 0>3 1>2")]
    [InlineData("grid:3x3", new[] { 4, 5, 1, 6 }, "0>1 2>0")]
    [InlineData("line", new[] { 7, 5, 6, 9 }, "1>2 2>0")]
    [InlineData(null, new[] { 0, 1, 3, 2 }, "0>1 0>2 0>3 1>2 1>3 3>2")]
    public void A_named_graph_runs_from_low_device_qubits_to_high_ones(string? graph, int[]? layout, string arcs)
    {
        Assert.Equal(arcs, Arcs(CouplingReader.Read(graph, 4, directed: true, layout)));
        Assert.Equal(2 * arcs.Split(' ').Length, CouplingReader.Read(graph, 4, directed: false, layout).Arcs().Count());
    }

    [Theory]
    [InlineData("0 1\n2 1\n2 7")]
    [InlineData("# device\r\n\r\n0,1\r\n2, 1 # last\r\n,\r\n")]
    [InlineData("My 5-qubit device\nsource;target;weight\n0;1;0.5\n2;1;3")]
    [InlineData("error,target,control\n0.5,1,0\n0.25,1,2")]
    [InlineData("weight,q1,q2\n2,0,1\n3,2,1")]
    [InlineData("weight of edges\n0 1 2\n2 1 3")]
    [InlineData("0,1;;\n2,1;;")]
    [InlineData(",source,target\n0,0,1\n1,2,1")]
    [InlineData(",0,1\n0,0,1\n1,2,1")]
    [InlineData("q1,q2\n0,1\n2,1")]
    [InlineData("0 1 {}\n2 1 {'weight': 3, 'at': (0, 2)}")]
    [InlineData("5\n0 1\n2 1\n3 4")]
    [InlineData("0-1\n2 -> 1")]
    [InlineData("[[0, 1], [2, 1], [3, 2]]")]
    [InlineData("EdgeList[(0, 1), (2, 1)]")]
    [InlineData("{\"coupling_map\": [\n [\n  0,\n  1\n ],\n [\n  2,\n  1\n ]\n]}")]
    [InlineData("0 1 0\n0 0 0\n0 1 0")]
    [InlineData("0 1 the best, by far\n2\t1 new (since 2024)")]
    [InlineData("0,1,0.5,good\n2,1,0.25,\"see #3, [4]\"")]
    [InlineData("a;b;Notes\n0;1;2024\n2;1;\"two\nlines\"")]
    [InlineData("remark,source,target\nfirst 2,0,1\n,2,1")]
    [InlineData("| source | target | status |\n|--|--|--|\n| 0 | 1 | fine |\n| 2 | 1 | |")]
    [InlineData("source,target,error\n0,1,0.5\n2,1,0.1\n0,2,1")]
    [InlineData("3\n0 1 0\n0 0 0\n0 1 0")]
    [InlineData("[(2, 1), (0, 1)]")]
    public void Each_file_form_gives_the_edges_among_the_targets_qubits(string text)
    {
        Assert.Equal("0>1 2>1", Arcs(CouplingReader.Read(Edges(text), 3, directed: true)));
        Assert.Equal("0>1 0>2 1>0 2>0", Arcs(CouplingReader.Read(Edges(text), 3, false, [1, 2, 0])));
    }

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    [InlineData("EdgeList[]")]
    public void A_device_may_have_no_edges(string text) =>
        Assert.Empty(CouplingReader.Read(Edges(text), 2).Arcs());

    [Theory]
    [InlineData("0 1\n1 1", "in:2: an edge joins qubit 1 to itself")]
    [InlineData("0 1\n1 x", "in:2: 'x'")]
    [InlineData("a,b\nNaN,1\n1,2", "in:2: 'NaN'")]
    [InlineData("O 1\n1 2", "in:1: 'O'")]
    [InlineData("0 1\n1 -2", "in:2: '-2'")]
    [InlineData("0 1\n1 2 2 3", "in:2: '1 2 2 3' is not an edge")]
    [InlineData("3\n0 3", "in:2: qubit 3 is out of range")]
    [InlineData("2\n0 1", "in: the device has 2 qubits")]
    [InlineData("[[0, 1], [1, 2", "in:1: the brackets")]
    [InlineData("source target\n0 1 5\n1 2 6", "in:1: the header lacks")]
    [InlineData("no edges", "in:1: the graph is empty")]
    [InlineData("a,b,note\n0,1,\"open\n1,2,x", "in:2: the quotes")]
    [InlineData("a,b,note\n0,1,\"open\n1,2,\"x\"", "in:2: the quotes")]
    public void A_faulty_file_is_refused(string text, string message) => Assert.StartsWith(
        message, Assert.Throws<InputException>(() => CouplingReader.Read(Edges(text).NotEmpty(), 3)).Message);

    [Theory]
    [InlineData("grid:1x2", null, "has 2 qubits")]
    [InlineData("grid:4", null, "grid:2x3")]
    [InlineData("lime", null, "line, ring")]
    [InlineData("line", new[] { 0, 1 }, "names 2")]
    [InlineData("line", new[] { 0, 1, 1 }, "twice")]
    public void A_faulty_option_is_refused(string graph, int[]? layout, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() =>
            CouplingReader.FileOf(graph) ?? (object)CouplingReader.Read(graph, 3, false, layout)).Message);

    [Theory]
    [InlineData("4 3\n0 1\n1 2\n2 3", "0>1 1>2 2>3", "0>1 1>2 2>3 4>3")]
    [InlineData("A path\n4,3\n0,1,7\n1,2,8\n2,3,9", "0>1 1>2 2>3", "0>1 1>2 2>3 4>3")]
    [InlineData("n m\n4 2\n0 1\n1 0\n2 3", "0>1 1>0 2>3", "0>1 1>0 2>3 4>2")]
    public void A_first_line_that_could_be_counts_needs_the_option(string text, string counted, string all)
    {
        Assert.Contains("FirstLine = edge", Assert.Throws<InputException>(() => Edges(text)).Message);
        Assert.Equal(counted, Arcs(CouplingReader.Read(Edges(text, FirstLine.Counts), 4, directed: true)));
        Assert.Equal(4, Edges(text, FirstLine.Counts).Size);
        Assert.Equal(all, Arcs(CouplingReader.Read(Edges(text, FirstLine.Edge), 5, directed: true)));
    }

    [Fact]
    public void A_heavy_hex_lattice_is_numbered_as_Qiskit_does()
    {
        Assert.Equal(
            "0>9 0>13 1>13 1>14 2>14 3>9 3>15 4>15 4>16 5>12 5>16 6>17 7>17 7>18 8>12 8>18 10>14 10>16 11>15 11>17",
            Arcs(CouplingReader.Read("Heavy-Hex:3", 19, directed: true)));
        Coupling part =
            CouplingReader.Read("heavy-hex:7", 100, false, CouplingReader.DefaultLayout("heavy-hex:7", 100));
        Assert.Single(new Problems.CouplingGraph(part).Components);
        Assert.Contains("odd distance",
            Assert.Throws<InputException>(() => CouplingReader.Read("heavy-hex:4", 3)).Message);
        Assert.Contains("has 19 qubits",
            Assert.Throws<InputException>(() => CouplingReader.Read("heavy-hex:3", 20)).Message);
    }

    [Fact]
    public void A_count_is_no_row_of_bits() =>
        Assert.Equal((10, (0, 1)), (Edges("10\n0 1").Size, Edges("10\n0 1").Edges[0]));

    private static EdgeList Edges(string text, FirstLine? first = null) =>
        new(new InputText("in", text), new ReadOptions { FirstLine = first });

    private static string Arcs(Coupling coupling) =>
        string.Join(' ', coupling.Arcs().Select(arc => $"{arc.First}>{arc.Second}"));
}
