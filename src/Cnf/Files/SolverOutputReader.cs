namespace CliffordCnf.Cnf.Files;

/// <summary>
/// Reads the output of the SAT Competition and the MaxSAT Evaluation, and the dialects of MiniSat, z3 and toulbar2.
/// Values alone, at the top, are a model too. Lines that belong to none of these are a log, and are passed over.
/// </summary>
internal sealed class SolverOutputReader
{
    private readonly int variables;
    private readonly List<(int Line, string Word)> values = [];
    private SolverStatus status;
    private long? cost;
    private int line;
    private bool nextValuesAreNew;
    private bool bareValuesFollow = true;
    private string? z3Variable;

    private SolverOutputReader(int variables) => this.variables = variables;

    /// <exception cref="DimacsException">Status lines disagree, or the model is not one of such a formula.</exception>
    public static SolverOutput Read(IEnumerable<string> lines, int variables)
    {
        var reader = new SolverOutputReader(variables);
        foreach (string text in lines)
        {
            reader.line++;
            reader.ReadLine(text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        }
        return new SolverOutput(reader.status, reader.values.Count == 0 ? null : reader.ToModel(), reader.cost);
    }

    private void ReadLine(string[] words)
    {
        if (bareValuesFollow && words.All(word => long.TryParse(word, out _)))
        {
            AddValues(words);
            return;
        }
        nextValuesAreNew |= bareValuesFollow;
        bareValuesFollow = false;
        switch (words)
        {
            case ["v", ..]:
                AddValues(words.AsSpan(1));
                break;
            case ["o", string number]:
                StateCost(number);
                break;
            case ["c", "Answer:", ..]:
                nextValuesAreNew = true;
                break;
            case ["s", "SATISFIABLE"] or ["SATISFIABLE"] or ["sat"]:
                Claim(SolverStatus.Satisfiable);
                break;
            case ["SAT"]:
                Claim(SolverStatus.Satisfiable);
                bareValuesFollow = nextValuesAreNew = true;
                break;
            case ["s", "OPTIMUM", "FOUND"] or ["Optimum:", _, "in", ..]:
                Claim(SolverStatus.Optimum);
                break;
            case ["s", "UNSATISFIABLE"] or ["UNSATISFIABLE" or "UNSAT" or "unsat"]:
            case ["No", "solution", "in", ..] or ["No", "solution", "found", "by", "initial", "propagation!"]:
                Claim(SolverStatus.Unsatisfiable);
                break;
            case ["s", "UNKNOWN" or "INDETERMINATE"] or ["c", "UNKNOWN"] or ["Time", "limit", "expired...", ..]:
            case ["INDETERMINATE" or "INDET" or "unknown" or "timeout"]:
                Claim(SolverStatus.Unknown);
                break;
            case ["New", "solution:", string number, ..]:
                StateCost(number);
                bareValuesFollow = true;
                break;
            default:
                ReadZ3Definition(words);
                break;
        }
    }

    // "(define-fun k!7 () Bool true)" sets variable 7. The value may stand on the next line.
    private void ReadZ3Definition(string[] words)
    {
        if (words is ["(define-fun", string name, ..])
            z3Variable = name.StartsWith("k!", StringComparison.Ordinal) ? name[2..] : null;
        if (z3Variable is null || words is not [.., "true)" or "false)"])
            return;
        values.Add((line, (words[^1] == "true)" ? "+" : "-") + z3Variable));
        z3Variable = null;
    }

    private void Claim(SolverStatus claim)
    {
        if (status != SolverStatus.Missing && status != claim
            && (claim == SolverStatus.Unsatisfiable || status == SolverStatus.Unsatisfiable))
            throw new DimacsException(line, "this status contradicts an earlier one");
        if (status is SolverStatus.Missing or SolverStatus.Satisfiable || claim == SolverStatus.Unknown)
            status = claim;
    }

    private void StateCost(string number)
    {
        cost = long.TryParse(number, out long stated) ? stated : cost;
        nextValuesAreNew = true;
    }

    private void AddValues(ReadOnlySpan<string> words)
    {
        if (nextValuesAreNew && !words.IsEmpty)
        {
            values.Clear();
            nextValuesAreNew = false;
        }
        foreach (string word in words)
            values.Add((line, word));
    }

    private Model ToModel()
    {
        if (ValuesAreBits())
            return new Model([false, .. values.SelectMany(value => value.Word).Select(bit => bit == '1')]);

        bool[] model = new bool[variables + 1];
        foreach ((int at, string word) in values)
        {
            if (!int.TryParse(word, out int code))
                throw new DimacsException(at, $"'{word[..Math.Min(word.Length, 40)]}' is not a literal");
            if (code < -variables || code > variables)
                throw new DimacsException(at, $"literal {code} is beyond the formula's {variables} variables");
            model[Math.Abs(code)] = code > 0;
        }
        return new Model(model);
    }

    // "1 10 11 0" has only the digits of bits, but it is a well-formed list of literals.
    private bool ValuesAreBits()
    {
        if (values.Any(value => value.Word.AsSpan().ContainsAnyExcept('0', '1')))
            return false;
        var seen = new HashSet<int>();
        return values[^1].Word != "0" || !values.SkipLast(1).All(value =>
            value.Word[0] == '1' && int.TryParse(value.Word, out int code) && code <= variables && seen.Add(code));
    }
}
