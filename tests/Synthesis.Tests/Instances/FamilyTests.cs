using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.Instances;

public sealed class FamilyTests : IDisposable
{
    private static readonly EncoderOptions Plain = new(EncodingKind.Auto, Pruning.None);

    // The unplanted bounds are so near the optima that many draws have a circuit, and must be passed over.
    private static readonly Recipe[] Small =
    [
        new(Known.Refuted, Match.Unitary, 3, Metric.TwoQubit, 4, Plain),
        new(Known.Refuted, Match.State, 4, Metric.TwoQubit, 2, Plain),
        new(Known.Refuted, Match.Unitary, 4, Metric.TwoQubitDepth, 3, Plain),
        new(Known.Refuted, Match.Rows, 2, Metric.Gates, 5, Plain with { Encoding = EncodingKind.Steps }),
        new(Known.Planted, Match.Unitary, 4, Metric.TwoQubit, 4, Plain),
        new(Known.Planted, Match.Unitary, 5, Metric.TwoQubitDepth, 2, Plain),
    ];

    private static readonly Recipe[] Searched =
    [
        new(Known.BelowOptimum, Match.Unitary, 4, Metric.TwoQubit, 4, Plain) { Permute = true },
        new(Known.BelowOptimum, Match.Unitary, 4, Metric.TwoQubit, 5, Plain) { IsParity = true },
        new(Known.BelowOptimum, Match.Rows, 2, Metric.Gates, 4, Plain),
        new(Known.Optimum, Match.Unitary, 4, Metric.TwoQubit, 4, Plain) { IsParity = true },
        new(Known.Optimum, Match.Unitary, 3, Metric.TwoQubit, 3, Plain) { Permute = true },
        new(Known.Optimum, Match.Code, 5, Metric.TwoQubit, 4, Plain) { Inputs = [0] },
    ];

    private readonly string folder = Directory.CreateTempSubdirectory("cliffordcnf-test-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData(1, 0UL)]
    [InlineData(1, 1UL)]
    [InlineData(1, ulong.MaxValue)]
    [InlineData(2, 0UL)]
    [InlineData(2, 1UL)]
    public void The_manifest_is_true_of_the_files(int edition, ulong seed)
    {
        FamilyWriter.Write(folder, edition == 1 ? Small : Searched, edition, seed, _ => { },
                Driver.Search, default);
        JsonElement formulas = JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "manifest.json")))
            .GetProperty("formulas");
        Assert.Equal(Small.Length, formulas.GetArrayLength());
        foreach (JsonElement entry in formulas.EnumerateArray())
        {
            string? Text(string name) => entry.GetProperty(name).GetString();
            string path = Path.Combine(folder, Text("file")!);
            var stored = StoredFormula.Load(path);
            using ISatSolver solver = SolverChoice.Parse("cadical").Open(stored.File.Formula);
            Assert.Equal(Text("answer"), solver.Solve([], default).Verdict.Keyword());
            Assert.Equal(Text("sha256"), Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path))));
            AssertCompetitionRules(File.ReadAllLines(path), entry.GetProperty("variables").GetInt32(),
                entry.GetProperty("clauses").GetInt32());

            Assert.Equal(Text("answer") == "satisfiable", Text("witness") is not null);
            if (Text("witness") is not { } name)
                continue;
            InputText text = InputText.Load(Path.Combine(folder, name));
            int n = stored.Problem.Qubits;
            var witness = new Solution(InputReader.Read(text).Circuit!,
                WireNotes.Read(text, WireNotes.Permutation, n, n) ?? [.. Enumerable.Range(0, n)],
                WireNotes.Read(text, WireNotes.Inputs, null, n) ?? []);
            Assert.Null(Replay.FindFault(stored.Problem, witness));
            Assert.True(stored.Budget.Admits(witness.Cost));
        }
        Assert.DoesNotContain('@', File.ReadAllText(Path.Combine(folder, "description.tex")));
    }

    [Fact]
    public void The_second_edition_has_twenty_formulas_half_satisfiable_and_at_most_four_of_a_kind()
    {
        IReadOnlyList<Recipe> recipes = Family.Recipes(2);
        Assert.Equal((20, 10), (recipes.Count, recipes.Count(recipe => recipe.IsSatisfiable)));
        Assert.All(recipes.CountBy(recipe => (recipe.Task, recipe.Metric)), kind => Assert.InRange(kind.Value, 1, 4));
    }

    [Theory]
    [InlineData(1, "debbf5afadda03e8")]
    [InlineData(2, "29883a3a1473cc06")]
    public void A_seed_gives_the_same_targets_in_every_release(int edition, string wanted)
    {
        string targets = string.Join('\n', (edition == 1 ? Small : Searched)
            .Select((recipe, index) => recipe.Draw(SplitMix.For(7, index), Driver.Search, default)
                .Problem.To.AllRows()));
        byte[] hash = SHA256.HashData(Encoding.ASCII.GetBytes(targets));
        Assert.Equal(wanted, Convert.ToHexStringLower(hash)[..16]);
    }

    private static void AssertCompetitionRules(string[] lines, int variables, int clauses)
    {
        string[] body = [.. lines.SkipWhile(line => line.StartsWith('c'))];
        Assert.Equal($"p cnf {variables} {clauses}", body[0]);
        int[][] rows =
            [.. body.Skip(1).Select(line => Array.ConvertAll(line.Split(' '), word => Math.Abs(int.Parse(word))))];
        Assert.Equal(clauses, rows.Length);
        Assert.All(rows, row => Assert.True(row[^1] == 0 && row.Distinct().Count() == row.Length));
        Assert.Equal(Enumerable.Range(0, variables + 1), rows.SelectMany(row => row).Distinct().Order());
    }
}
