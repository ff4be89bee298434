using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Positions;

namespace CliffordCnf.UnitaryClasses;

/// <summary>A unitary as the start of a walk, and the way back from a path to a circuit.</summary>
/// <remarks>
/// A circuit run backwards makes the inverse, so the walk may start from either. It starts from the one with the lower
/// score, around which the table rejects more. With a free permutation on a sparse graph only the inputs' wires are
/// known, so there is no choice.
/// </remarks>
internal sealed class WalkStart
{
    private readonly bool isInverted;

    public WalkStart(Space space, Tableau unitary)
    {
        Position direct = Position.Of(unitary), inverse = direct.Inverse();
        isInverted = (space.Rules.IsComplete || !space.Permute) && space.Scores.Of(inverse) < space.Scores.Of(direct);
        (Space, Position) = (space, isInverted ? inverse : direct);
    }

    private WalkStart(WalkStart other) =>
        (Space, Position, isInverted) = (other.Space, other.Position.Inverse(), !other.isInverted);

    public Space Space { get; }

    /// <summary>The start at the other end. It must not be asked for where there is no choice.</summary>
    public WalkStart Inverse => new(this);

    public Position Position { get; }

    /// <summary>Equal for two starts only if their searches are the same.</summary>
    public string Name => $"{Space.Rules.Name} {Position}";

    /// <summary>
    /// The two-qubit gates, which lack a first layer of one-qubit gates, and each target qubit's wire.
    /// </summary>
    /// <exception cref="InvalidOperationException">The path does not lead to the goal.</exception>
    public (Circuit Circuit, int[] Permutation) Draft(IReadOnlyList<int> path)
    {
        Position end = Position;
        foreach (int move in path)
        {
            bool isAllowed = (uint)move < Space.Moves.Length && Space.Rules.Allows(Space.Moves[move]);
            end = isAllowed ? Space.Apply(end, move) : throw NoPath();
        }
        if (!Space.IsGoal(end))
            throw NoPath();

        // The start is the moves, in order, and then the end's one-qubit gates and permutation. Those gates go to the
        // front by renaming each move's letters. For the inverse they are in front, and the wires are renamed instead.
        int[] permutation = new int[Space.Qubits];
        for (int qubit = 0; qubit < permutation.Length; qubit++)
            permutation[isInverted ? qubit : end.OnlyOutput(qubit)] = isInverted ? end.OnlyOutput(qubit) : qubit;
        var operations = new Operation[path.Count];
        for (int step = 0; step < path.Count; step++)
        {
            Move move = Space.Moves[path[step]];
            (int a, int p, int b, int q) = (move.A, move.Lane / 3, move.B, move.Lane % 3);
            if (isInverted)
                operations[^(step + 1)] = OperationOf(permutation[a], p, permutation[b], q);
            else
                operations[step] = OperationOf(a, LetterOf(end.Row(a, p)), b, LetterOf(end.Row(b, q)));
        }
        return (new Circuit(Space.Qubits, operations), permutation);
    }

    private static InvalidOperationException NoPath() => new("The moves do not lead from the target to the goal.");

    private static Operation OperationOf(int a, int letterA, int b, int letterB) =>
        Move.InLane(a, b, 3 * letterA + letterB).Operation;

    private static int LetterOf(int row) => row < 256 ? 0 : (row & 255) == 0 ? 1 : 2;
}
