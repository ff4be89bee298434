using System.Security.Cryptography;
using System.Text;
using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Stabilizer;
using Record = CliffordCnf.Encoder.Storage.Record;

namespace CliffordCnf.Synthesis.Tests.Certificates;

/// <summary>
/// A certificate is checked by building its formulas and witnesses again, so those of a released encoder revision must
/// never change. A fixture's line has their hash, the encoding, the pruning, the budget and the problem.
/// </summary>
public sealed class PinnedRevisionTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_released_revision_builds_the_same_clauses_and_witnesses(int revision)
    {
        string[] lines =
            File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "Fixtures", $"revision-{revision}.txt"));
        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.Equal(line.Split('|')[0], Hash(line.Split('|')[1..], revision)));
    }

    private static string Hash(string[] parts, int revision)
    {
        Record record = Record.Find("pin", 1, "pin", ["pin 1", $"bound {parts[2]}", .. parts[3].Split(';'), "end"])!;
        Problem problem = ProblemText.Read(record).Normalised();
        var options =
            new EncoderOptions(Keywords.Find<EncodingKind>(parts[0])!.Value, (Pruning)int.Parse(parts[1]), revision);
        StoredFormula stored =
            FormulaBuilder.Encode(problem, BudgetText.Read(record.Required("bound")), options).ToStored();
        string text = string.Join('\n',
        [
            string.Join(' ', stored.File.Formula.Codes.ToArray()),
            .. ModelMapText.Write(stored.Map),
            .. ProblemText.Write(problem),
            .. new Algebra(problem).Witnesses,
        ]);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];
    }
}
