using System.Runtime.InteropServices;

namespace CliffordCnf.Cnf.Proofs;

/// <summary>
/// Checks a refutation in LRAT. It searches for nothing, so its time is linear in the clauses that the hints name, and
/// it holds only the clauses that are not deleted.
/// </summary>
internal sealed class LratChecker
{
    // A proof may define variables of its own, but a damaged one must not take all memory.
    private const int MostNewVariables = 1 << 24;

    private readonly Dictionary<long, int[]> clauses = [];
    private readonly List<int> trail = [];
    private readonly int mostVariables;

    // By literal, where 2v is the variable v and 2v + 1 its negation.
    private bool[] isFalse = [];
    private int[] occurrences = [];
    private bool isRefuted;

    private LratChecker(Formula formula, IEnumerable<Literal> units)
    {
        mostVariables = formula.Variables + MostNewVariables;
        foreach (Range clause in formula.Codes.Split(0))
            if (clauses.Count < formula.Clauses)
                Add(clauses.Count + 1, Coded(formula.Codes[clause]));
        foreach (Literal unit in units)
            Add(clauses.Count + 1, Coded([unit.Code]));
    }

    /// <summary>Why the stream is no refutation of the formula with the units after it; null if it is one.</summary>
    /// <param name="copy">Gets the steps up to the empty clause, in standard binary form.</param>
    public static string? FindFault(
        Formula formula, IEnumerable<Literal> units, Stream proof, Stream? copy, CancellationToken cancellation)
    {
        var step = new LratStep();
        try
        {
            var checker = new LratChecker(formula, units);
            var reader = new LratReader(proof, checker.clauses.Count);
            LratWriter? writer = copy is null ? null : new LratWriter(copy);
            while (!checker.isRefuted)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!reader.Read(step))
                    return "it ends before the empty clause";
                if (!checker.Take(step))
                    return $"clause {step.Id} does not follow from its hints";
                writer?.Write(step);
            }
            writer?.Flush();
            return null;
        }
        catch (InvalidDataException error)
        {
            return error.Message;
        }
    }

    private bool Take(LratStep step)
    {
        ReadOnlySpan<long> hints = CollectionsMarshal.AsSpan(step.Hints);
        if (step.Id == 0)
        {
            foreach (long id in hints)
                Remove(id);
            return true;
        }
        int[] clause = Coded(CollectionsMarshal.AsSpan(step.Literals));
        bool follows = Falsify(clause, except: -1) || Propagate(ref hints)
            || clause.Length > 0 && IsRat(clause[0], hints);
        Undo(0);
        if (follows)
            Add(step.Id, clause);
        return follows;
    }

    // Each clause with the pivot's negation must give a conflict too, once its other literals are false.
    private bool IsRat(int pivot, ReadOnlySpan<long> hints)
    {
        HashSet<long> shown = [];
        for (int mark = trail.Count; !hints.IsEmpty; Undo(mark))
        {
            long id = -hints[0];
            hints = hints[1..];
            if (!clauses.TryGetValue(id, out int[]? other) || !other.AsSpan().Contains(pivot ^ 1)
                || !(Falsify(other, except: pivot ^ 1) | Propagate(ref hints)))
                return false;
            shown.Add(id);
        }
        // A case may be left out if another of its literals is true already.
        return shown.Count == occurrences[pivot ^ 1] || clauses.All(each => shown.Contains(each.Key)
            || !each.Value.AsSpan().Contains(pivot ^ 1)
            || Array.Exists(each.Value, literal => literal != (pivot ^ 1) && isFalse[literal ^ 1]));
    }

    // Returns whether that is a conflict at once.
    private bool Falsify(int[] clause, int except)
    {
        foreach (int literal in clause)
        {
            if (literal == except)
                continue;
            if (isFalse[literal ^ 1])
                return true;
            SetFalse(literal);
        }
        return false;
    }

    // Takes the hints up to the next negative one, and says whether one had all its literals false. One that is
    // unknown, or has two open literals, sets nothing.
    private bool Propagate(ref ReadOnlySpan<long> hints)
    {
        bool conflict = false;
        for (; !hints.IsEmpty && hints[0] > 0; hints = hints[1..])
        {
            if (conflict || !clauses.TryGetValue(hints[0], out int[]? clause))
                continue;
            int open = -1;
            foreach (int literal in clause)
                if (!isFalse[literal] && literal != open)
                    open = open == -1 ? literal : -2;
            conflict = open == -1;
            if (open >= 0)
                SetFalse(open ^ 1);
        }
        return conflict;
    }

    private void SetFalse(int literal)
    {
        if (!isFalse[literal])
            trail.Add(literal);
        isFalse[literal] = true;
    }

    private void Undo(int mark)
    {
        foreach (int literal in CollectionsMarshal.AsSpan(trail)[mark..])
            isFalse[literal] = false;
        CollectionsMarshal.SetCount(trail, mark);
    }

    private int[] Coded(ReadOnlySpan<int> literals)
    {
        int[] clause = new int[literals.Length];
        for (int index = 0; index < clause.Length; index++)
        {
            int variable = Math.Abs(literals[index]);
            if (variable > mostVariables)
                throw new InvalidDataException($"it names the variable {variable}, far past the formula's");
            clause[index] = 2 * variable + (literals[index] < 0 ? 1 : 0);
            if (2 * variable >= isFalse.Length)
            {
                Array.Resize(ref isFalse, 4 * variable + 2);
                Array.Resize(ref occurrences, isFalse.Length);
            }
        }
        return clause;
    }

    private void Add(long id, int[] clause)
    {
        Remove(id);
        clauses[id] = clause;
        isRefuted |= clause.Length == 0;
        foreach (int literal in clause)
            occurrences[literal]++;
    }

    private void Remove(long id)
    {
        if (clauses.Remove(id, out int[]? clause))
            foreach (int literal in clause)
                occurrences[literal]--;
    }
}
