using System.Text.Json;
using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Proofs.Instances;

/// <summary>Writes a family's formulas, the circuits that are known, the manifest and the description.</summary>
internal static class FamilyWriter
{
    public const string Manifest = "manifest.json";

    private const string Format = "cliffordcnf-family";

    // A manifest with no edition, or the edition 1, is of other recipes.
    private const int Version = 1, Edition = 2;

    /// <param name="folder">It exists.</param>
    /// <param name="written">Called with each formula once it is written.</param>
    public static IReadOnlyList<Member> Write(
        string folder, IReadOnlyList<Recipe> recipes, ulong seed, Action<Member> written,
        Searcher search, CancellationToken cancellation)
    {
        var members = new List<Member>();
        foreach ((int index, Recipe recipe) in recipes.Index())
        {
            string name = $"clifford-{seed}-{index + 1:00}-{recipe.Name}";
            members.Add(WriteMember(folder, name, recipe, Family.Draws(seed, index), search, cancellation));
            written(members[^1]);
        }
        File.WriteAllText(Path.Combine(folder, "description.tex"), Description(seed, members));
        using FileStream manifest = File.Create(Path.Combine(folder, Manifest));
        WriteManifest(manifest, seed, members);
        return members;
    }

    private static Member WriteMember(
        string folder, string name, Recipe recipe, SplitMix random, Searcher search, CancellationToken cancellation)
    {
        (Problem problem, Solution? witness, string knownBy) = recipe.Draw(random, search, cancellation);
        StoredFormula stored = FormulaBuilder.Encode(problem, recipe.Budget, recipe.Encoder, cancellation).ToStored();
        string path = Path.Combine(folder, $"{name}.cnf");
        using (FileStream file = File.Create(path))
            stored.Write(file, cancellation);
        if (witness is not null)
            File.WriteAllText(Path.Combine(folder, $"{name}.qasm"),
                CircuitWriter.Write(witness.Circuit, comments: WireNotes.Of(problem, witness)));
        return new Member($"{name}.cnf", recipe, knownBy, witness is null ? null : $"{name}.qasm",
            stored.File.Formula.Variables, stored.File.Formula.Clauses, new FileInfo(path).Length, Checksums.Of(path));
    }

    private static void WriteManifest(Stream stream, ulong seed, List<Member> members)
    {
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("version", Version);
            json.WriteNumber("edition", Edition);
            json.WriteNumber("seed", seed);
            json.WriteNumber("encoderRevision", Family.Revision);
            json.WriteStartArray("formulas");
            foreach (Member member in members)
            {
                Recipe recipe = member.Recipe;
                json.WriteStartObject();
                json.WriteString("file", member.File);
                json.WriteString("match", recipe.Match.Keyword());
                json.WriteString("task", recipe.Task);
                json.WriteNumber("qubits", recipe.Qubits);
                json.WriteString("metric", recipe.Metric.Keyword());
                json.WriteNumber("bound", recipe.Bound);
                json.WriteString("encoding", recipe.Encoder.Encoding.Keyword());
                json.WriteStartArray("pruning");
                foreach (string rules in RefutationText.Families(recipe.Encoder.Pruning))
                    json.WriteStringValue(rules);
                json.WriteEndArray();
                json.WriteString("answer", member.Answer.Keyword());
                json.WriteString("knownBy", member.KnownBy);
                json.WriteString("witness", member.Witness);
                json.WriteNumber("variables", member.Variables);
                json.WriteNumber("clauses", member.Clauses);
                json.WriteNumber("bytes", member.Bytes);
                json.WriteString("sha256", member.Sha256);
                json.WriteEndObject();
            }
            json.WriteEndArray();
            json.WriteEndObject();
        }
        stream.Write("\n"u8);
    }

    private static string Description(ulong seed, List<Member> members)
    {
        using var template =
            new StreamReader(typeof(FamilyWriter).Assembly.GetManifestResourceStream("description.tex")!);
        IEnumerable<string> rows = members.Select((member, index) => string.Join(" & ",
            index + 1, member.Recipe.Task, member.Recipe.Qubits, MetricName(member.Recipe.Metric),
            member.Recipe.Bound, member.Recipe.Encoder.Encoding.Keyword(), member.Variables, member.Clauses,
            member.Recipe.IsSatisfiable ? "SAT" : "UNSAT") + @" \\");
        return template.ReadToEnd()
            .Replace("@SEED@", $"{seed}", StringComparison.Ordinal)
            .Replace("@ROWS@", string.Join('\n', rows), StringComparison.Ordinal);
    }

    private static string MetricName(Metric metric) =>
        metric.Keyword().Replace("two-qubit", "CX", StringComparison.Ordinal).Replace('-', ' ');
}
