using System.IO.Pipes;
using System.Text.Json;
using CliffordCnf.Cli.Commands;
using CliffordCnf.Exact;

namespace CliffordCnf.Cli.Tests;

public sealed class ServeTests
{
    [Fact]
    public async Task Each_request_gets_a_reply_until_the_input_ends()
    {
        using var box = new Sandbox();
        string path = JsonSerializer.Serialize(box.Write("in.txt", "ZZI\nIZZ"));
        using AnonymousPipeServerStream requests = new(PipeDirection.Out), replies = new(PipeDirection.In);
        using AnonymousPipeClientStream input = new(PipeDirection.In, requests.ClientSafePipeHandle),
            output = new(PipeDirection.Out, replies.ClientSafePipeHandle);
        Task<ExitCode> served = Task.Run(() => ServeCommand.Run(input, new Terminal(output, Stream.Null)));
        using var reader = new StreamReader(replies);
        using var writer = new StreamWriter(requests) { AutoFlush = true };
        JsonElement synth = JsonElement.Parse((await reader.ReadLineAsync())!).GetProperty("commands")[0];
        Assert.Equal("FILE", synth.GetProperty("options").GetProperty("from").GetString());

        foreach ((string request, int code, string field, string text) in new[]
        {
            ("not JSON", 2, "error", "the request cannot be used"),
            ("""{"arguments": ["draw", "-"]}""", 2, "error", "standard input carries the requests"),
            ($$"""{"arguments": ["synth", {{path}}, "--match", "state"]}""", 2, "error", "match='code'"),
            ($$"""{"arguments": ["synth", {{path}}]}""", 0, "output", "OPENQASM 2.0;"),
        })
        {
            await writer.WriteLineAsync(request);
            JsonElement reply;
            while (!(reply = JsonElement.Parse((await reader.ReadLineAsync())!)).TryGetProperty("exitCode", out _))
                Assert.True(reply.TryGetProperty("lowerBound", out _));
            Assert.Equal(code, reply.GetProperty("exitCode").GetInt32());
            Assert.Contains(text, reply.GetProperty(field).GetString());
        }
        foreach (int workers in (int[])[3, 1])
        {
            await writer.WriteLineAsync($"{workers}\n{{\"arguments\": [\"--version\"]}}");
            Assert.Equal(0, JsonElement.Parse((await reader.ReadLineAsync())!).GetProperty("exitCode").GetInt32());
            Assert.Equal(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2 / workers, MemoryBudget.Bytes(true));
        }
        writer.Close();
        Assert.Equal(ExitCode.Success, await served);
    }
}
