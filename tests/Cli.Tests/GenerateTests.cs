using System.Security.Cryptography;
using System.Text;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Cli.Tests;

public sealed class GenerateTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("clifford --qubits 5 --seed 7", "3a44d5dea4605f18")]
    [InlineData("state --qubits 70 --seed 18446744073709551615", "ba0778659a8ab468")]
    [InlineData("circuit --qubits 4 --length 100", "be29e71907a6c45a")]
    [InlineData("circuit --qubits 1 --seed 3 --format stim", "4b77f0e9a9ea30a3")]
    public void A_seed_gives_the_same_bytes_in_every_release(string arguments, string hash)
    {
        string text = box.Run($"generate {arguments}").Exits(ExitCode.Success).Output;
        Assert.Equal(hash, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16]);
    }

    [Theory]
    [InlineData("clifford", "out.txt", Match.Unitary)]
    [InlineData("state", "out.txt", Match.State)]
    [InlineData("circuit", "out.qasm", Match.Unitary)]
    [InlineData("circuit", "out.stim", Match.Unitary)]
    public void An_instance_reads_back_as_what_it_is(string kind, string file, Match match)
    {
        foreach (int qubits in new[] { 1, 2, 9 })
        {
            box.Run($"generate {kind} --qubits {qubits} --seed {qubits} -o @{file}").Exits(ExitCode.Success);
            Target target = InputReader.Read(InputText.Load(box.PathOf(file))).Target;
            Assert.Equal((match, qubits), (target.Match, target.Qubits));
        }
    }

    [Theory]
    [InlineData("tableau --qubits 2", "the kinds are")]
    [InlineData("clifford", "--qubits is missing")]
    [InlineData("state --qubits 0", "from 1 to 2000")]
    [InlineData("state --qubits 2 --seed -1", "--seed cannot be")]
    [InlineData("state --qubits 2 --length 5", "does not apply")]
    [InlineData("family --qubits 3 -o @new", "does not apply")]
    [InlineData("family", "name a folder")]
    [InlineData("family -o @", "not empty")]
    [InlineData("family -o @mine.txt", "cannot be made a folder")]
    public void Bad_usage_is_refused_and_nothing_is_lost(string arguments, string cause)
    {
        box.Write("mine.txt", "mine");
        Assert.Contains(cause, box.Run($"generate {arguments}").Exits(ExitCode.BadInput).Error);
        Assert.Equal([box.PathOf("mine.txt")], Directory.GetFileSystemEntries(box.Folder));
    }

    [Fact]
    public void An_interrupted_family_leaves_no_folder()
    {
        box.Run(["generate", "family", "-o", "@family"], interrupted: true).Exits(ExitCode.Failure);
        Assert.Empty(Directory.GetFileSystemEntries(box.Folder));
    }
}
