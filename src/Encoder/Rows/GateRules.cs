using CliffordCnf.Cnf;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Rows;

/// <summary>The tableau rules of any gate of the table, as Tseitin clauses under the gate's literal.</summary>
internal static class GateRules
{
    private static readonly (int Mask, int Value, bool Flips)[]?[] SignCubes =
        new (int, int, bool)[]?[GateTable.All.Count];

    /// <summary>
    /// The rows before the chosen gates, given the rows after them. No two chosen gates share a wire.
    /// </summary>
    /// <param name="formula">Gets the clauses.</param>
    /// <param name="after">The rows after the gates.</param>
    /// <param name="choices">The gates on offer.</param>
    /// <param name="single">Whether at most one gate is chosen, so that one sign flip per row is enough.</param>
    public static SymbolicRows Undo(
        Formula formula, SymbolicRows after, IEnumerable<Choice> choices, bool single = false)
    {
        Choice[] inverses = [.. choices.Select(choice => choice with { Operation = choice.Operation.Inverse })];
        SymbolicRows before = after.Copy();
        UndoBits(formula, after, before, inverses);
        if (before.Signs is null)
            return before;
        foreach (IGrouping<int, Choice> group in inverses
            .Where(choice => choice.Operation.Gate.SignTerms.Length > 0)
            .GroupBy(choice => single ? 0 : choice.Operation.A))
        {
            Literal any = formula.Or(group.Select(choice => choice.When));
            for (int row = 0; row < after.Count; row++)
                before.Signs[row] = formula.Xor(before.Signs[row], Flip(formula, after.Bits[row], group, any));
        }
        return before;
    }

    private static void UndoBits(Formula formula, SymbolicRows after, SymbolicRows before, Choice[] inverses)
    {
        // Per column: the choices that change it, each with the columns whose sum it becomes.
        var changes = new SortedDictionary<int, List<(Literal When, int[] Sources)>>();
        foreach ((Literal when, Operation operation) in inverses)
        {
            int width = 2 * operation.Gate.Arity;
            for (int bit = 0; bit < width; bit++)
            {
                int column = Column(operation, bit);
                int[] sources = [.. Enumerable.Range(0, width)
                    .Where(source => (operation.Gate.Image(1 << source) >> bit & 1) != 0)
                    .Select(source => Column(operation, source))];
                if (sources.Length == 1 && sources[0] == column)
                    continue;
                changes.TryAdd(column, []);
                changes[column].Add((when, sources));
            }
        }

        Literal[] previous = [];
        Literal changed = Literal.False;
        Span<Literal> sum = stackalloc Literal[5];
        foreach ((int column, List<(Literal When, int[] Sources)> rules) in changes)
        {
            Literal[] guards = [.. rules.Select(rule => rule.When)];
            if (!guards.SequenceEqual(previous))
                changed = formula.Or(previous = guards);
            for (int row = 0; row < after.Count; row++)
            {
                sum[0] = before.Bits[row][column] = formula.NewVariable();
                formula.EqualIf(!changed, sum[0], after.Bits[row][column]);
                foreach ((Literal when, int[] sources) in rules)
                {
                    for (int index = 0; index < sources.Length; index++)
                        sum[index + 1] = after.Bits[row][sources[index]];
                    formula.EvenIf(when, sum[..(sources.Length + 1)]);
                }
            }
        }
    }

    private static Literal Flip(Formula formula, Literal[] bits, IEnumerable<Choice> group, Literal any)
    {
        Literal flip = formula.NewVariable();
        formula.Add(any, !flip);
        Span<Literal> clause = stackalloc Literal[6];
        foreach ((Literal when, Operation operation) in group)
        {
            Gate gate = operation.Gate;
            foreach ((int mask, int value, bool flips) in SignCubes[gate.Index] ??= PrimeCubes(gate))
            {
                clause[0] = !when;
                clause[1] = flip ^ !flips;
                for (int bit = 0; bit < 4; bit++)
                    clause[bit + 2] = (mask >> bit & 1) == 0
                        ? Literal.False
                        : bits[Column(operation, bit)] ^ ((value >> bit & 1) != 0);
                formula.Add(clause);
            }
        }
        return flip;
    }

    /// <summary>The least settings of a gate's bits that decide whether it flips the sign.</summary>
    private static (int Mask, int Value, bool Flips)[] PrimeCubes(Gate gate)
    {
        var cubes = new List<(int Mask, int Value, bool Flips)>();
        for (int mask = 0; mask < gate.Patterns; mask++)
        {
            for (int value = 0; value < gate.Patterns; value++)
            {
                bool wanted = (value & ~mask) == 0;
                foreach ((int wider, int widerValue, _) in cubes)
                    wanted &= (wider & ~mask) != 0 || (value & wider) != widerValue;
                for (int pattern = 0; wanted && pattern < gate.Patterns; pattern++)
                    wanted = (pattern & mask) != value || gate.Negates(pattern) == gate.Negates(value);
                if (wanted)
                    cubes.Add((mask, value, gate.Negates(value)));
            }
        }
        return [.. cubes];
    }

    private static int Column(Operation operation, int bit) => 2 * (bit < 2 ? operation.A : operation.B) + (bit & 1);
}
