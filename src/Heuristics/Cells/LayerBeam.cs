using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Cells;

/// <summary>
/// The beam for few layers of two-qubit gates. All positions fill a layer together, a gate per level. One that has no
/// gate to add waits for the others.
/// </summary>
internal sealed class LayerBeam : CellBeam
{
    private int inLayer;

    private LayerBeam(Attempt attempt, Residual residual)
        : base(attempt, residual, Weights.Layered(attempt.Problem), levels: 3) => Patience = 8 + 2 * Shape.Wires;

    public static Solution Draft(Attempt attempt) => OutputOrder.Chosen(attempt)
        .Draft(Elimination.Greedy, residual => new LayerBeam(attempt, residual).Undo(residual));

    protected override bool Advance()
    {
        inLayer = inLayer + 1 == Shape.Wires / 2 || Choices.All(choice => choice.A == choice.B) ? 0 : inLayer + 1;
        return true;
    }

    protected override CellPosition Take(CellPosition parent, CellChoice choice, CellPosition? spare)
    {
        CellPosition child = base.Take(parent, choice, spare);
        child.Marks = inLayer == 0 ? 0
            : choice.A == choice.B ? ulong.MaxValue : parent.Marks | 1UL << choice.A | 1UL << choice.B;
        return child;
    }

    // Within a layer, a position that waits must not be taken for one seen before.
    protected override ulong Hash(CellPosition position) => Shape.Hash(position.Cells, position.Marks)
        + (inLayer == 0 ? 0 : SplitMix.Mix((ulong)(2 * Level + (position.Last.FarEnd ? 1 : 0))));

    // All gates of a layer stand at the same end.
    protected override void Expand(CellPosition position, float score)
    {
        if (inLayer == 0)
        {
            base.Expand(position, score);
            return;
        }
        if (score < Limit)
            Offer(score, default);
        OfferMoves(score, position.Marks, position.Last.FarEnd);
    }
}
