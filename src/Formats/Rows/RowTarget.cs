using System.Numerics;
using CliffordCnf.Stabilizer.Formats.Documents;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Checks the algebra of a list of rows, and settles which match it stands for.</summary>
internal static class RowTarget
{
    public static Input Of(RowList list, ReadOptions options)
    {
        InputText source = list.Source;
        int n = list.Qubits;
        string format = list.Description;
        RequireSigns(list);
        Row[] destabilizers = list[Section.Destabilizers], main = list[Section.Main];
        Row[] rows = [.. destabilizers, .. main];
        Row[] xs = list[Section.LogicalX], zs = list[Section.LogicalZ];
        bool hasLogicals = xs.Length + zs.Length > 0;
        if (destabilizers.Length > 0 && (destabilizers.Length != n || main.Length != n))
            throw source.Error(rows[0].Line, $"a tableau on {n} qubits has {n} destabilizers and {n} stabilizers, "
                + $"but this has {destabilizers.Length} and {main.Length}");
        if (hasLogicals && options.Match is not (null or Match.Code))
            throw source.Error(xs.Concat(zs).First().Line,
                $"logical operators belong to {Asked(Match.Code)}, not to {Asked(options.Match)}");

        (Row Earlier, Row Row, string Cause)? clash = Clash(n, rows, 0);
        if (rows.Length == 2 * n && !hasLogicals
            && (clash is not null || destabilizers.Length > 0 || options.Match == Match.Unitary))
        {
            if (Clash(n, rows, n) is { } flaw)
            {
                string also = destabilizers.Length > 0 || clash is null
                    ? ""
                    : $"; as stabilizers alone, {clash.Value.Cause}";
                throw source.Error(
                    flaw.Row.Line, $"{flaw.Cause} in a tableau of {n} destabilizers, then {n} stabilizers{also}");
            }
            return InputReader.OfUnitary(source, Pack(n, rows), options, format);
        }
        if (options.Match == Match.Unitary)
            throw source.Error(rows[^1].Line, $"{Asked(Match.Unitary)} needs {2 * n} rows on {n} qubits, the images of "
                + $"all X, then of all Z, but there are {rows.Length}; else pass {Asked(Match.State)} or code");
        if (clash is not null)
            throw source.Error(clash.Value.Row.Line, clash.Value.Cause);

        Row[] generators = Independent(source, rows);
        int k = n - generators.Length;
        if (k > 0 && options.Match is Match.State or Match.Rows)
            throw source.Error(rows[^1].Line, $"{Asked(options.Match)} needs {n} independent rows on {n} "
                + $"qubits, but there are {generators.Length}; add the others, or pass {Asked(Match.Code)}");
        if (options.Match == Match.Rows && rows.Except(generators).FirstOrDefault() is { } spare)
            throw source.Error(spare.Line, $"{spare} is a product of other rows, but {Asked(Match.Rows)} needs exactly "
                + $"one row per qubit; remove it, or pass {Asked(Match.State)}");
        Tableau? logicals = hasLogicals ? Logicals(source, n, generators, xs, zs) : null;
        Match kind = k > 0 ? Match.Code : options.Match == Match.Rows ? Match.Rows : Match.State;
        if (generators.Length < rows.Length)
            format += $", {rows.Length - generators.Length} redundant left out";
        if (list.IsCode && k == 0)
            format += $", CSS code [[{n},0]]";
        Input input = InputReader.Described(new Target(kind, Pack(n, generators), logicals), format);
        return input with { Inputs = k > 0 ? options.Inputs : null };
    }

    /// <exception cref="InputException">A term has a coefficient that is no sign.</exception>
    public static void RequireSigns(RowList list)
    {
        if (list.All.Find(row => row.Coefficient is { } factor
            && (Math.Abs(factor.Imaginary) > 1e-9 || !(Math.Abs(Math.Abs(factor.Real) - 1) <= 1e-9))) is { } term)
            throw list.Source.Error(
                term.Line, $"the coefficient {Numbers.Show(term.Coefficient!.Value)} is no sign, +1 or "
                + $"-1; to diagonalise the terms of a Hamiltonian, pass {OptionName.Of("match", "diagonal")}");
    }

    private static string Asked(Match? match) => OptionName.Of("match", match?.Keyword());

    private static Tableau Pack(int qubits, Row[] rows) => new(qubits, [.. rows.Select(row => row.Pauli)]);

    private static Tableau Logicals(InputText source, int n, Row[] generators, Row[] xs, Row[] zs)
    {
        int k = n - generators.Length;
        if (xs.Length != zs.Length || xs.Length > k)
            throw source.Error(
                xs.Concat(zs).First().Line,
                    $"the code has {k} logical qubits, so it needs as many rows, {k} at most, under "
                + $"'logical x:' as under 'logical z:', but there are {xs.Length} and {zs.Length}");
        return Clash(n, [.. xs, .. zs, .. generators], xs.Length) is { } flaw
            ? throw source.Error(
                flaw.Row.Line, $"{flaw.Cause}; each logical X must anticommute with its own logical Z, "
                + "and all other pairs of logical operators and stabilizers must commute")
            : Pack(n, [.. xs, .. zs]);
    }

    /// <summary>
    /// The first two rows that break the rule: row i anticommutes with row i + pairs for i below pairs, and all others
    /// commute. It goes by columns, so sparse rows cost little.
    /// </summary>
    public static (Row Earlier, Row Row, string Cause)? Clash(int qubits, Row[] rows, int pairs)
    {
        Tableau columns = Pack(qubits, rows);
        for (int index = 1; index < rows.Length; index++)
        {
            ulong[] wrong = new ulong[Pauli.WordsFor(index)];
            int partner = index >= pairs && index < 2 * pairs ? index - pairs : -1;
            if (partner >= 0)
                wrong[partner >> 6] = 1UL << partner;
            Pauli pauli = rows[index].Pauli;
            foreach (int qubit in pauli.Support())
            {
                if (pauli[qubit] != Letter.Z)
                    Flip(wrong, columns.ZColumn(qubit));
                if (pauli[qubit] != Letter.X)
                    Flip(wrong, columns.XColumn(qubit));
            }
            int word = wrong.AsSpan().IndexOfAnyExcept(0UL);
            int other = word < 0 ? index : 64 * word + BitOperations.TrailingZeroCount(wrong[word]);
            if (other >= index)
                continue;
            string fault = other == partner ? "commute, but must anticommute" : "anticommute, but must commute";
            (Row earlier, Row later) = rows[other].Number > rows[index].Number
                ? (rows[index], rows[other])
                : (rows[other], rows[index]);
            return (earlier, later, $"{rows[other]} and {rows[index]} {fault}");
        }
        return null;
    }

    private static void Flip(Span<ulong> bits, ReadOnlySpan<ulong> column)
    {
        for (int word = 0; word < bits.Length; word++)
            bits[word] ^= column[word];
    }

    private static Row[] Independent(InputText source, Row[] rows)
    {
        var group = new StabilizerGroup([]);
        var kept = new List<Row>();
        foreach (Row row in rows)
        {
            if (group.Add(row.Pauli))
                kept.Add(row);
            else if (!group.Contains(row.Pauli))
                throw source.Error(row.Line, row.Pauli.IsIdentity
                    ? $"{row} is minus the identity, which contradicts every state"
                    : $"{row} contradicts {Factors(kept, row)}: together they give minus the identity");
        }
        return [.. kept];
    }

    // Each independent row gets a marker qubit of its own, which the reduction carries along.
    private static string Factors(List<Row> independent, Row product)
    {
        int n = product.Pauli.Qubits;
        Pauli Marked(Row row, int marker) => Pauli.FromLetters(n + independent.Count,
            qubit => qubit < n ? row.Pauli[qubit] : qubit == n + marker ? Letter.Z : Letter.I);
        Row[] factors = [.. new StabilizerGroup(independent.Select(Marked)).Reduce(Marked(product, -1)).Support()
            .Select(marker => independent[marker - n])];
        return string.Join(" and ", factors.Take(6)) + (factors.Length > 6 ? $" and {factors.Length - 6} more" : "");
    }
}
