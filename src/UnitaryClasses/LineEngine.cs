using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.UnitaryClasses.Lines;

namespace CliffordCnf.UnitaryClasses;

/// <summary>Finds and proves a unitary's fewest two-qubit gates on a line by a <see cref="LineSearch"/>.</summary>
internal sealed class LineEngine(Scoreboard board, SearchSettings settings) : BatchEngine(board, settings)
{
    private int length;

    /// <summary>Its bound is weak for some sparse targets, and another engine then gets ahead.</summary>
    public override double Share => length > 0 && length < Board.Lower ? 1 : 30;

    protected override Budget Question => new() { TwoQubit = length };

    public static bool Takes(Scoreboard board) =>
        UnitaryCountEngine.Takes(board) && LineOrder.Wires(board.Problem) is not null;

    protected override IEnumerable<Batch> Batches()
    {
        var search = new LineSearch(UnitaryTask.StartOf(Board.Problem), LineOrder.Wires(Board.Problem)!);
        while (true)
        {
            foreach (Batch batch in search.Walk(length = Board.Lower))
                yield return batch;
            if (search.Path is { } path)
                Decide(Question, UnitaryTask.Finish(Board.Problem, path, search.Start));
            if (search.Path is not null || !Raise(length + 1))
                yield break;
            foreach (Batch batch in search.TryInverse(length))
                yield return batch;
        }
    }
}
