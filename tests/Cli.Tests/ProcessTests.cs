using System.Diagnostics;

namespace CliffordCnf.Cli.Tests;

/// <summary>The program as a process of a shell, with its limits and redirections.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Sandbox box = new();

    public ProcessTests() => box.Write("in.stim", "CX 0 1\n");

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("tool synth in.stim >out 2>&-")]
    [InlineData("tool synth in.stim >out 2>&- <&-")]
    [InlineData("tool synth in.stim -o out 2>&- >&- <&-")]
    public void With_closed_streams_the_circuit_is_written_alone(string script)
    {
        Assert.Equal(0, Shell(script).Code);
        Assert.Equal("CX 0 1\n", box.Read("out"));
    }

    [Theory]
    [InlineData("tool synth in.stim >&-", 3, "standard output: cannot be written")]
    [InlineData("tool draw - -o in.stim <in.stim", 2, "would replace an input")]
    [InlineData("ulimit -f 20000; tool generate circuit --qubits 99 --length 2000000 -o in.stim", 3, "'ulimit -f'")]
    public void A_result_that_cannot_go_to_its_place_is_a_failure(string script, int code, string message)
    {
        (int ended, string error) = Shell(script);
        Assert.True(ended == code && error.Contains(message, StringComparison.Ordinal), $"{ended}: {error}");
        Assert.Equal([box.PathOf("in.stim")], Directory.GetFiles(box.Folder));
        Assert.Equal("CX 0 1\n", box.Read("in.stim"));
    }

    [Theory]
    [InlineData("synth")]
    [InlineData("optimize")]
    public void Threads_that_cannot_start_lose_no_circuit(string command)
    {
        box.Run("generate circuit --qubits 9 --length 5000 -o @wide.stim");
        (int code, string error) =
            Shell($"ulimit -v 2500000; tool {command} wide.stim --threads 1000 --time-limit 1 -o out.stim");
        Assert.True(code == 0, error);
        box.Run("verify @wide.stim @out.stim").Exits(ExitCode.Success);
    }

    [Fact]
    public void A_file_too_long_for_the_address_space_is_refused()
    {
        string script = "yes 'CX 0 1 1 2' 2>&- | head -n 18000000 >long.stim; for limit in 2400000 2500000 2600000; do "
            + "(ulimit -v $limit; tool synth long.stim); [ $? = 3 ] || exit; done; exit 0";
        Assert.Equal((0, string.Concat(Enumerable.Repeat("cliffordcnf: out of memory\n", 3))), Shell(script));
    }

    [Fact]
    public void A_table_past_the_limit_on_files_is_only_not_cached()
    {
        // The runtime maps its own code through a file, unless told not to.
        box.Run("generate clifford --qubits 6 -o @six.txt");
        (int code, string error) = Shell(
            "export DOTNET_EnableWriteXorExecute=0; ulimit -f 100; "
            + "tool synth six.txt --permute --engine classes --cache cache --cache-size 1G >/dev/null");
        Assert.True(code == 0 && error.Contains("Optimal", StringComparison.Ordinal), error);
        Assert.Empty(Directory.GetFiles(box.PathOf("cache")));
    }

    [Fact]
    public void What_a_solver_library_prints_is_not_in_the_output()
    {
        // The library prints when it is loaded, and is then found to be no solver.
        box.Write("loud.c", "#include <unistd.h>\n__attribute__((constructor)) void f() { write(1, \"loud\", 4); }");
        string error = Shell(
            "cc -w -shared -fPIC loud.c -o loud.so && echo SWAP 0 1 1 2 | tool synth - --solver ./loud.so >out").Error;
        Assert.Contains("loud", error.Replace("loud.so", "", StringComparison.Ordinal));
        Assert.StartsWith("CX", box.Read("out"));
    }

    [Theory]
    [InlineData("KILL", 137)]
    [InlineData("TERM", 0)]
    public void A_solver_and_its_child_end_with_the_program(string signal, int code)
    {
        // Both hold a pipe open, whose reader waits for the last of them.
        box.Write("solver", $"exec 3>held; (sleep 30; echo survived >&3) & sleep 1; kill -{signal} $PPID; wait");
        (int ended, string error) = Shell(
            "mkfifo held; cat held >said & export TMPDIR=$PWD; echo SWAP 0 1 1 2 >in.stim; "
            + "tool synth in.stim --threads 1 --solver 'sh solver' >out; code=$?; wait; exit $code");
        Assert.True(ended == code, $"{ended}: {error}");
        Assert.Equal("", box.Read("said"));
    }

    private (int Code, string Error) Shell(string script)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "cliffordcnf.dll");
        using Process shell = Process.Start(
            new ProcessStartInfo("/bin/sh", ["-c", $"tool() {{ dotnet \"$0\" \"$@\"; }}; {script}", tool])
            {
                WorkingDirectory = box.Folder,
                RedirectStandardError = true,
            })!;
        string error = shell.StandardError.ReadToEnd();
        shell.WaitForExit();
        return (shell.ExitCode, error);
    }
}
