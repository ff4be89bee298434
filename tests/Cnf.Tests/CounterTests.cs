using System.Numerics;

namespace CliffordCnf.Cnf.Tests;

/// <summary>Tries every assignment of the inputs and of the helper variables.</summary>
public sealed class CounterTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(4, 2)]
    [InlineData(4, 5)]
    [InlineData(5, 3)]
    public void A_counter_has_one_model_per_input_and_it_counts_every_prefix(int size, int cap)
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            var formula = new Formula();
            Literal[] inputs = [.. Enumerable.Range(0, size).Select(_ =>
                (seed > 1 && random.Next(3) == 0 ? Literal.True : formula.NewVariable()) ^ (random.Next(2) == 0))];
            int free = formula.Variables;
            var counter = new UnaryCounter(formula, inputs, cap);
            List<Model> models = Models(formula);
            Assert.Equal(1 << free, models.Count);
            foreach (Model model in models)
                for (int length = 0; length <= size; length++)
                    for (int count = 0; count <= cap; count++)
                        Assert.True(model[counter.AtLeast(count, length)] == inputs.Take(length)
                            .Count(input => model[input]) >= count, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void At_most_one_allows_exactly_the_inputs_with_one_true_or_none(bool sequential)
    {
        for (int size = 0; size <= 6; size++)
        {
            var formula = new Formula();
            Literal[] inputs = formula.NewVariables(size);
            if (sequential)
                formula.AtMostOneSequential(inputs);
            else
                formula.AtMostOne(inputs);
            Assert.Equal(
                Enumerable.Range(0, 1 << size).Where(bits => BitOperations.PopCount((uint)bits) <= 1),
                Models(formula).Select(model => inputs.Sum(input => model[input] ? 1 << input.Variable - 1 : 0))
                    .Distinct().Order());
        }
    }

    [Fact]
    public void Logic_gates_equal_their_functions_on_variables_and_constants()
    {
        for (int kinds = 0; kinds < 25; kinds++)
        {
            var formula = new Formula();
            Literal p = formula.NewVariable(), q = formula.NewVariable();
            Literal[] operands = [p, !p, q, Literal.True, Literal.False];
            Literal a = operands[kinds / 5], b = operands[kinds % 5];
            Literal or = formula.Or(a, b), and = formula.And(a, b), xor = formula.Xor(a, b);
            List<Model> models = Models(formula);
            Assert.Equal(4, models.Count);
            Assert.All(models, model => Assert.Equal(
                (model[a] | model[b], model[a] & model[b], model[a] ^ model[b]), (model[or], model[and], model[xor])));
        }
    }

    [Fact]
    public void Cubes_cover_every_assignment()
    {
        var formula = new Formula();
        List<Literal[]> cubes =
            Cubes.Covering([formula.NewVariables(3), formula.NewVariables(2), formula.NewVariables(2)], 10);
        Assert.Equal(12, cubes.Count);
        Assert.All(Models(formula), model => Assert.Contains(cubes, cube => cube.All(literal => model[literal])));
    }

    private static List<Model> Models(Formula formula) =>
    [
        .. Enumerable.Range(0, 1 << formula.Variables)
            .Select(bits => new Model(
                [.. Enumerable.Range(0, formula.Variables + 1).Select(variable => (2 * bits >> variable & 1) != 0)]))
            .Where(formula.IsSatisfiedBy),
    ];
}
