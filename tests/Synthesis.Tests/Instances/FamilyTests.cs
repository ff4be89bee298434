using System.Security.Cryptography;
using System.Text.Json;
using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.Instances;

public sealed class FamilyTests : IDisposable
{
    private static readonly EncoderOptions Plain = new(EncodingKind.Auto, Pruning.None);

    private static readonly Recipe[] Small =
    [
        new(Known.Planted, Match.Unitary, 5, Metric.TwoQubitDepth, 2, Plain),
        new(Known.BelowOptimum, Match.Unitary, 4, Metric.TwoQubit, 4, Plain) { Permute = true },
        new(Known.BelowOptimum, Match.Unitary, 4, Metric.TwoQubit, 5, Plain) { IsParity = true },
        new(Known.BelowOptimum, Match.Rows, 2, Metric.Gates, 4, Plain),
        new(Known.Optimum, Match.Unitary, 4, Metric.TwoQubit, 4, Plain) { IsParity = true },
        new(Known.Optimum, Match.Unitary, 3, Metric.TwoQubit, 3, Plain) { Permute = true },
        new(Known.Optimum, Match.Code, 5, Metric.TwoQubit, 4, Plain) { Inputs = [0] },
    ];

    // From the manifest and the formulas that release 4a89c5a wrote for seed 1: name, answer, pruning and rows.
    private static readonly string[][] Released = Array.ConvertAll(
        File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "Fixtures", "family-seed-1.txt")),
        line => line.Split(' '));

    private readonly string folder = Directory.CreateTempSubdirectory("cliffordcnf-test-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [InlineData(0UL)]
    [InlineData(1UL)]
    [InlineData(ulong.MaxValue)]
    public void The_manifest_is_true_of_the_files(ulong seed)
    {
        FamilyWriter.Write(folder, Small, seed, _ => { }, Driver.Search, default);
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
    public void The_family_has_twenty_formulas_half_satisfiable_and_at_most_four_of_a_kind()
    {
        IReadOnlyList<Recipe> recipes = Family.Recipes;
        Assert.Equal((20, 10), (recipes.Count, recipes.Count(recipe => recipe.IsSatisfiable)));
        Assert.All(recipes.CountBy(recipe => (recipe.Task, recipe.Metric)), kind => Assert.InRange(kind.Value, 1, 4));
    }

    [Fact]
    public void The_recipes_are_the_released_ones() => Assert.Equal(
        Released.Select(words => (words[0], words[1] == "satisfiable", words[2])),
        Family.Recipes.Select(recipe => (recipe.Name, recipe.IsSatisfiable,
            string.Join(',', RefutationText.Families(recipe.Encoder.Pruning).DefaultIfEmpty("none")))));

    // One of each kind of target. The others take seconds to solve.
    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(11)]
    [InlineData(18)]
    [InlineData(19)]
    public void A_seed_gives_the_released_targets(int number) => Assert.Equal(
        Released[number - 1][3..],
        Family.Recipes[number - 1].Draw(Family.Draws(1, number - 1), Driver.Search, default)
            .Problem.To.AllRows().Rows().Select(row => $"{row}"));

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
