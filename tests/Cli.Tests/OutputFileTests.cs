using System.Diagnostics;
using System.Runtime.Versioning;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Cli.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class OutputFileTests : IDisposable
{
    private readonly Sandbox box = new();
    private readonly MemoryStream output = new();

    public void Dispose()
    {
        box.Dispose();
        output.Dispose();
    }

    [Fact]
    public void Opening_changes_nothing()
    {
        Open(box.Write("old", "kept")).Dispose();
        Open(box.PathOf("new")).Dispose();
        Assert.Equal([box.PathOf("old")], Directory.GetFileSystemEntries(box.Folder));
        Assert.Equal("kept", box.Read("old"));
    }

    [Fact]
    public void A_write_that_fails_halfway_leaves_the_file_as_it_was()
    {
        using OutputFile file = Open(box.Write("old", "kept"));
        Assert.Throws<IOException>(() => file.Write(stream =>
        {
            stream.Write(new byte[1 << 20]);
            throw new IOException("the disk is full");
        }));
        Assert.Equal("kept", box.Read("old"));
        Assert.Single(Directory.GetFileSystemEntries(box.Folder));
    }

    [Fact]
    public void A_replaced_file_keeps_its_permissions()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.SetUnixFileMode(box.Write("old", "a longer text"), Private);
        Write(box.PathOf("old"), "new");
        Assert.Equal("new", box.Read("old"));
        Assert.Equal(Private, File.GetUnixFileMode(box.PathOf("old")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_link_stays_a_link_and_its_target_is_written(bool targetExists)
    {
        Directory.CreateDirectory(box.PathOf("deep/inner"));
        if (targetExists)
            box.Write("deep/real", "old");
        Directory.CreateSymbolicLink(box.PathOf("short"), "deep/inner");
        File.CreateSymbolicLink(box.PathOf("deep/inner/link"), "../real");
        Write(box.PathOf("short/link"), "new");
        Assert.Equal("new", box.Read("deep/real"));
        Assert.Equal("../real", new FileInfo(box.PathOf("deep/inner/link")).LinkTarget);
    }

    [Fact]
    public async Task A_pipe_is_written_in_place()
    {
        using (Process mkfifo = Process.Start("mkfifo", [box.PathOf("pipe")]))
            await mkfifo.WaitForExitAsync();
        Task<string> reader = Task.Run(() => box.Read("pipe"));
        Write(box.PathOf("pipe"), "through");
        Assert.Equal("through", await reader);
        Assert.Equal(0, new FileInfo(box.PathOf("pipe")).Length);
    }

    [Theory]
    [InlineData("-")]
    [InlineData("/dev/stdout")]
    [InlineData("/dev/fd/1")]
    public void The_names_of_standard_output_go_to_its_stream(string name)
    {
        Write(name, "text");
        Assert.Equal("text"u8.ToArray(), output.ToArray());
    }

    [Theory]
    [InlineData("", "it is a folder")]
    [InlineData("absent/out", "its folder does not exist")]
    public void An_unwritable_place_is_refused_when_it_is_opened(string name, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Open(box.PathOf(name))).Message);

    private OutputFile Open(string path) => OutputFile.Open(path, new Terminal(output, Stream.Null));

    private void Write(string path, string text)
    {
        using OutputFile file = Open(path);
        file.Write(text);
    }
}
