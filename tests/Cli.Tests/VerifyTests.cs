using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Cli.Tests;

public sealed class VerifyTests : IDisposable
{
    private const string Repetition = "ZZI\nIZZ\nlogical x:\nXXX\nlogical z:\nZII";
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("SWAP 0 1", "CX 0 1 1 0 0 1", "", "agrees")]
    [InlineData("H 0\nCX 0 1", "H 1\nCX 1 0", "--match state", "agrees")]
    [InlineData("H 0\nCX 0 1", "-YY\nZZ", "", "(match state)")]
    [InlineData("XX\nZZ", "R 0 1\nH 0\nCX 0 1\nM 0 1", "", "agrees")]
    [InlineData("ZZI\nIZZ", "ZIZ\nZZI", "", "(match code)")]
    [InlineData(Repetition, "CX 1 0 1 2", "", "inputs: 1")]
    [InlineData("CX 0 1 1 0", "CX 1 0", "--permute", "permutation: 1,0")]
    [InlineData("SWAP 0 1", "CX 0 1 1 0 0 1", "--gates h,s,cx --coupling line --max-two-qubit 3", "agrees")]
    [InlineData("XX\nZZ", "CX 0 1", "--from @plus", "agrees")]
    public void Agreement_exits_with_0(string first, string second, string options, string message) =>
        Assert.Contains(message, Verify(first, second, options).Exits(ExitCode.Success).Output);

    [Theory]
    [InlineData("S 0\nH 1", "S_DAG 0\nH 1", "", "row 0, the image of X0, is -YI, not +YI")]
    [InlineData("H 0\nCX 0 1", "H 1\nCX 1 0", "--match rows", "row 0, the image of Z0, is +ZZ, not +XX")]
    [InlineData("XX\n-ZZ", "H 0\nCX 0 1", "", "row 1, -ZZ, is not a stabilizer; it has the opposite sign")]
    [InlineData("XX\nZZ", "XX", "", "there are 1 independent rows, not 2")]
    [InlineData("H 0", "H 0 1", "", "there are 2 qubits, not 1")]
    [InlineData(Repetition, "Z 1\nCX 1 0 1 2", "", "logical X 0 is -XXX")]
    [InlineData(Repetition, "CX 1 0 1 2", "--inputs 0", "is not a stabilizer")]
    [InlineData(Repetition, "R 0 1 2\nCX 1 0 1 2", "", "input wire 1 is reset")]
    [InlineData("CX 0 1 1 0", "CX 1 0", "", "row 0")]
    [InlineData("CX 0 1 1 0", "# permutation: 1,0\nCX 1 0", "", "--permute would allow")]
    [InlineData("CX 0 1", "# permutation: 1,0\nCX 0 1", "--permute", "that a comment states")]
    [InlineData("XX\nZZ", "XI\nIZ", "--permute", "no permutation fits")]
    [InlineData("SWAP 0 1", "SWAP 0 1", "--gates h,s,cx", "'swap 0 1' is not in the gate set")]
    [InlineData("CX 0 2", "CX 0 2", "--coupling line", "'cx 0 2' is not on an edge")]
    [InlineData("CX 1 0", "CX 1 0", "--coupling line --directed", "'cx 1 0' is not on an edge")]
    [InlineData("CX 1 0", "CX 1 0", "--max-two-qubit 0", "above the most allowed")]
    public void A_difference_exits_with_1_and_is_named(string first, string second, string options, string message) =>
        Assert.Contains(message, Verify(first, second, options).Exits(ExitCode.Negative).Output);

    [Fact]
    public void A_hidden_permutation_is_found_under_every_match_and_a_flipped_sign_is_not_missed()
    {
        for (int seed = 0; seed < 80; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(3, 7);
            var match = (Match)(seed % 4);
            Circuit circuit = random.Circuit(n, random.Next(4 * n));
            Tableau moved = circuit.ToTableau().Permuted(random.Shuffled(n));
            Target target =
                match == Match.Code ? Target.OfEncoder(moved, random.Shuffled(n)[..2]) : Target.OfUnitary(moved, match);
            string written = CircuitWriter.Write(circuit), options = $"--match {match.Keyword()} --permute --json";
            Pauli[] rows = target.Rows.Rows();
            Sandbox.Result found = Verify(Sandbox.TextOf(target), written, options);
            Assert.True(found.Code == ExitCode.Success, $"seed {seed}: {found}");

            // Under the permutation that was found, the row with the other sign must fail.
            rows[0] = rows[0] with { Negative = !rows[0].Negative };
            string stated =
                $"// permutation: {string.Join(',', found.Json.GetProperty("permutation").EnumerateArray())}\n";
            string flipped = Sandbox.TextOf(target with { Rows = new Tableau(n, rows) });
            Assert.True(Verify(flipped, stated + written, options).Code == ExitCode.Negative, $"seed {seed}");
        }
    }

    private Sandbox.Result Verify(string first, string second, string options)
    {
        box.Write("plus", "XI\nIZ");
        box.Write("first", first);
        box.Write("second", second);
        return box.Run($"verify @first @second {options}");
    }
}
