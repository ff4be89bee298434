using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Verification;

/// <summary>Follows a target's rows back through a run without faults, to see what they are at its start.</summary>
internal sealed class PulledBackRun(int wires, List<RunStep> steps)
{
    /// <summary>The first of the problem's rows that the run does not reach, in words; or null.</summary>
    /// <param name="given">An encoder's input wires, if they are known.</param>
    public string? Difference(Problem problem, IReadOnlyList<int>? given, out IReadOnlyList<int> inputs)
    {
        (int n, int stabilizers) = (problem.Qubits, problem.To.Group.Count);
        Pauli[] named = problem.To.AllRows().Rows();
        Pauli[] rows = [.. named, .. problem.IsState || problem.IsUnitary ? [] : Commutation.Commuting(n, named)];
        var starts = new Pauli[rows.Length];
        inputs = [];
        for (int row = 0; row < rows.Length; row++)
            if (PullBack(rows[row].Tensor(Pauli.Identity(wires - n)), out starts[row]) is { } step)
                return $"{Name(row)} is made random by the {step.Kind.Keyword()} "
                    + (step.Line > 0 ? $"on line {step.Line}" : "at the end");

        // An input is a wire on which a logical operator starts as something else than Z.
        inputs = !problem.IsEncoder ? [] : given ?? [.. starts.Skip(stabilizers)
            .SelectMany(start => start.Support().Where(wire => start[wire] != Letter.Z)).Distinct()];
        if (!Replay.AreWires(inputs, problem.Freedom.InputCount, n))
            return $"the logical operators start on the wires {string.Join(',', inputs)}, "
                + $"not on {problem.Freedom.InputCount} of the data's";
        Boundary known = problem.StartOn(inputs).WithAncillas(wires - n);
        var group = new StabilizerGroup(known.Group.Rows());
        for (int row = 0; row < rows.Length; row++)
        {
            if (row < stabilizers && !group.Contains(starts[row]))
                return $"{Name(row)} is not a stabilizer"
                    + (group.Reduce(starts[row]).IsIdentity ? "; it has the opposite sign" : "");
            if (row >= named.Length ? !group.Generators.All(starts[row].CommutesWith)
                : row >= stabilizers && !group.Equates(starts[row], known.Tracked.Row(row - stabilizers)))
                return $"{Name(row)} comes from {starts[row]} at the start, which is not its own row there";
        }
        return null;

        string Name(int row) => row < named.Length ? $"row {row}, {rows[row]}," : $"the logical operator {rows[row]}";
    }

    /// <summary>The measurement or reset that the row does not commute with, or null if it reaches the start.</summary>
    private RunStep? PullBack(Pauli end, out Pauli start)
    {
        Letter[] letters = [.. Enumerable.Range(0, wires).Select(wire => end[wire])];
        (bool negative, start) = (end.Negative, end);
        // By distance from the latest measurement: whether feedback makes the row's sign depend on its result.
        HashSet<int> depends = [];
        for (int index = steps.Count - 1, passed = 0; index >= 0; index--)
        {
            RunStep step = steps[index];
            (Gate gate, int a, int b) = step.Operation;
            if (step.Factors.Count(on => letters[on.Wire] != Letter.I && letters[on.Wire] != on.Letter) % 2 == 1)
                return step;
            if (step.Kind == RunStepKind.Gate)
            {
                int pattern = (int)letters[a] | (b < 0 ? 0 : (int)letters[b] << 2), image = gate.Inverse.Image(pattern);
                (negative, letters[a]) = (negative ^ gate.Inverse.Negates(pattern), (Letter)(image & 3));
                if (b >= 0)
                    letters[b] = (Letter)(image >> 2);
            }
            else if (step.Kind == RunStepKind.Reset)
            {
                letters[step.Factors[0].Wire] = Letter.I;
            }
            else if (step.Kind == RunStepKind.Feedback && gate.Negates((int)letters[a]))
            {
                depends.SymmetricExceptWith([passed + step.LooksBack]);
            }
            else if (step.Kind == RunStepKind.Measurement && depends.Contains(++passed))
            {
                Pauli product = Pauli.FromLetters(wires, wire => letters[wire], negative).Times(Pauli.FromLetters(
                    wires, wire => Array.Find(step.Factors, on => on.Wire == wire).Letter, step.Inverted));
                (letters, negative) = ([.. Enumerable.Range(0, wires).Select(wire => product[wire])], product.Negative);
            }
        }
        start = Pauli.FromLetters(wires, wire => letters[wire], negative);
        return null;
    }
}
