using System.Text.Json;

namespace CliffordCnf.Cli.Tests;

public sealed class EdgeWeightTests : IDisposable
{
    private readonly Sandbox box = new();

    // Any two edges of a triangle make this state, so the optimum is the sum of the two lightest.
    public EdgeWeightTests() => box.Write("ghz", "XXX\nZZI\nIZZ");

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("0 1 30\n1 2 4\n0 2 7")]
    [InlineData("a,b,cost,note\n0,1,30,\"slow, 2 of 3\"\n1,2,4,\n0,2,7,12")]
    [InlineData("0 1 30 slow\n1 2 4\n0 2 7 new in 2024")]
    [InlineData("cost,q1,q2\n30,0,1\n4,1,2\n7,0,2")]
    [InlineData("source,target,length,weight\n0,1,1,30\n1,2,50,4\n0,2,60,7")]
    [InlineData("0 1 {'weight': 30}\n1 2 {'weight': 4}\n0 2 {'weight': 7}\n0 2 {'weight': 7}")]
    public void The_lightest_edges_are_chosen(string edges) => Assert.Equal(11, Optimum(edges, "weighted"));

    [Fact]
    public void An_edge_with_no_number_has_its_gates_weight() =>
        Assert.Equal(9, Optimum("0 1\n1 2 4\n0 2 7", "weighted --weights cx=5"));

    // The weights of the two best edges are 1,207 and 300.
    [Theory]
    [InlineData("source,target,error\n0,1,0.012\n1,2,0.003\n0,2,0.25")]
    [InlineData("source;target;error\n0;1;0,012\n1;2;3,0E-03\n0;2;0,25")]
    [InlineData("error\tfrom\tto\n0,012\t0\t1\n\"0,003\"\t1\t2\n0,25\t0\t2")]
    public void Errors_read_the_same_with_a_decimal_comma(string edges) => Assert.Equal(1507, Optimum(edges, "error"));

    [Theory]
    [InlineData("source,target,error\n0,1,\n1,2,0.003\n0,2,0.25", "error", "the edge 0 1 has no error")]
    [InlineData("a,b,fidelity\n0,1,0.99\n1,2,0.9", "error", ":1: the third column is headed 'fidelity'")]
    [InlineData("source,target,fidelity\n0,1,0.99\n1,2,0.9", "error", ":1: the third column is headed 'fidelity'")]
    [InlineData("source,target,weight,length\n0,1,5,1\n1,2,,2", "weighted", "the edge 1 2 has no weight")]
    [InlineData("0 1 5\n1 2 6\n0 1 7", "weighted", ":3: line 1 gives this edge another number")]
    [InlineData("0 1 5\n1 2 0.5", "weighted", ":2: '0.5' is not a weight")]
    [InlineData("0 1 0.5\n1 2 5", "error", ":2: '5' is not an error")]
    public void Doubtful_numbers_are_refused_only_where_they_are_used(string edges, string metric, string cause)
    {
        Assert.Equal(2, Optimum(edges, "two-qubit"));
        Assert.Contains(
            cause, box.Run($"synth @ghz --coupling @edges --metric {metric}").Exits(ExitCode.BadInput).Error);
    }

    private int Optimum(string edges, string metric)
    {
        box.Write("edges", edges);
        JsonElement found = box.Run($"synth @ghz --coupling @edges --metric {metric} --json")
            .Exits(ExitCode.Success).Json;
        Assert.Equal("optimal", found.GetProperty("status").GetString());
        return found.GetProperty("value").GetInt32();
    }
}
