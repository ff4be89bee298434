using System.Text;
using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using Record = CliffordCnf.Encoder.Storage.Record;

namespace CliffordCnf.Encoder.Tests.Storage;

public class StoredFormulaTests
{
    private static readonly Problem Bell = new(new Target(Match.State, Tableau.Of("+XX", "+ZZ")));

    [Fact]
    public void A_problem_comes_back_from_its_text_with_every_constraint()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Problem(random.Next(1, 6), 8) with
            {
                Metrics = [.. random.Shuffled(4).Take(1 + seed % 3).Select(metric => (Metric)metric)],
                MaxTwoQubit = seed % 2 == 0 ? null : seed % 5,
            };
            IEnumerable<string> lines = Record.Write("problem", 1, ProblemText.Write(problem));
            Problem read = ProblemText.Read(Record.Find("problem", 1, "file", lines)!);

            Assert.True((read.Match, read.From, read.To) == (problem.Match, problem.From, problem.To), $"seed {seed}");
            Assert.Equal(problem.Inputs, read.Inputs);
            Assert.Equal(problem.Metrics, read.Metrics);
            Assert.Equal(problem.Coupling.Arcs(), read.Coupling.Arcs());
            Assert.Equal(($"{problem.Gates}", problem.Permute, problem.MaxTwoQubit),
                ($"{read.Gates}", read.Permute, read.MaxTwoQubit));
        }
    }

    [Fact]
    public void A_file_in_any_format_has_no_gaps_and_decodes_from_its_text_alone()
    {
        int decoded = 0;
        for (int seed = 0; seed < 64; seed++)
        {
            var random = new Random(seed);
            var metric = (Metric)(seed / 4 % 4);
            Problem problem = random.Problem(random.Next(1, 4), 3) with { Metrics = [metric] };
            EncodedProblem encoded = FormulaBuilder.Encode(problem.Normalised(), new Budget().AtMost(metric, 3), new());
            StoredFormula stored = Read(Text(encoded.ToStored((DimacsFormat)(seed % 4))));

            DimacsFile file = stored.File;
            IEnumerable<int> occurring = file.Formula.Codes.ToArray().Select(Math.Abs)
                .Concat(file.Costs.Concat(file.Cubes.SelectMany(cube => cube)).Select(literal => literal.Variable));
            Assert.Equal(Enumerable.Range(1, file.Formula.Variables),
                occurring.Where(variable => variable > 0).Distinct().Order());
            Assert.Equal(((DimacsFormat)(seed % 4), encoded.Budget), (file.Format, stored.Budget));
            Assert.Equal(file.Costs.Count, file.Costs.DistinctBy(cost => cost.Variable).Count());

            Model? model = Solve(file.Formula);
            Assert.True(model is null == Solve(encoded.Formula) is null, $"seed {seed}");
            if (model is null)
                continue;
            Solution solution = stored.Decode("model", model);
            Assert.True(Replay.FindFault(problem, solution) is null && solution.Cost[metric] <= 3, $"seed {seed}");
            decoded++;
        }
        Assert.InRange(decoded, 32, 64);
    }

    [Fact]
    public void The_cubes_of_an_incremental_file_climb_to_the_optimum()
    {
        DimacsFile file = Read(Text(Encode(3).ToStored(DimacsFormat.Icnf))).File;
        Assert.Equal([false, true, true, true], file.Cubes.Select(cube => Solve(file.Formula, cube) is not null));
    }

    [Fact]
    public void A_file_with_units_is_marked_as_a_part()
    {
        EncodedProblem encoded = Encode(1);
        var file = new DimacsFile(DimacsFormat.Cnf, encoded.Formula);
        Assert.False(Read(Text(encoded.ToStored(file))).IsPart);
        Assert.True(Read(Text(encoded.ToStored(file with { Units = [new Literal(1)] }))).IsPart);
    }

    [Theory]
    [InlineData("cliffordcnf-formula 1", "cliffordcnf-formula 9", "f.cnf:3: 'cliffordcnf-formula' has version 9")]
    [InlineData("cliffordcnf-formula 1", "", "f.cnf: there is no comment")]
    [InlineData("c end", "c", "lacks its 'end'")]
    [InlineData("c end", "c helpers 2\nc end", "'helpers' is not a line")]
    [InlineData("c qubits 2", "c qubits 2\nc qubits 2", "f.cnf:5: 'qubits' is given twice")]
    [InlineData("c qubits 2", "c qubits 3", "f.cnf:6: 'row' has 2 qubits")]
    [InlineData("+ZZ", "+ZI", "the rows are not those of such a target")]
    [InlineData("+ZZ", "-XX", "the rows are not those of such a target")]
    [InlineData("+ZZ", "+ZQ", "f.cnf:7: '+ZQ' is not a Pauli string")]
    [InlineData("c end", "c gate 99999 h 0\nc end", "has '99999' where a number")]
    [InlineData("c end", "c gate 1 t 0\nc end", "unknown gate 't'")]
    [InlineData("c end", "c gate 1 cx 0 2\nc end", "from 0 to 1")]
    [InlineData("c end", "c inputs 0\nc end", "f.cnf:3: Inputs applies to a code")]
    [InlineData("two-qubit=1", "two-qubit", "'bound' lacks a value")]
    [InlineData("p cnf ", "p cnf 1 ", "the header is not")]
    public void A_damaged_file_is_refused_with_place_and_cause(string before, string after, string message) =>
        Assert.Contains(
        message, Assert.Throws<InputException>(() => Read(Text(Encode(1).ToStored()).Replace(before, after))).Message);

    [Theory]
    [InlineData("+ZZ", "+ZZ\nc start +XX\nc start -ZZ")]
    [InlineData("two-qubit=1", "two-qubit=0")]
    public void Comments_that_do_not_fit_the_clauses_give_no_circuit(string before, string after)
    {
        StoredFormula stored = Read(Text(Encode(1).ToStored()).Replace(before, after));
        Assert.Contains("its circuit is wrong",
            Assert.Throws<InputException>(() => stored.Decode("model", Solve(stored.File.Formula)!)).Message);
    }

    private static EncodedProblem Encode(int bound) =>
        FormulaBuilder.Encode(Bell, new Budget { TwoQubit = bound }, new());

    private static StoredFormula Read(string text) => StoredFormula.Read("f.cnf", new StringReader(text));

    private static string Text(StoredFormula formula)
    {
        using var stream = new MemoryStream();
        formula.Write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static Model? Solve(Formula formula, IReadOnlyList<Literal>? assumptions = null)
    {
        using ISatSolver solver = SolverChoice.Parse("cadical").Open(formula);
        return solver.Solve(assumptions ?? [], CancellationToken.None).Model;
    }
}
