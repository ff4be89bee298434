using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Documents;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>
/// Reads sums and lists of Pauli products with coefficients, as PennyLane, OpenFermion and Cirq print them:
/// <c>0.5 * (X(0) @ X(1))</c>, <c>0.5 [X0 X1] +</c>, <c>0.5*X(q(0))*X(q(1))</c>. Each term is a row.
/// </summary>
internal sealed partial class TermReader(PauliRows rows)
{
    private const string Factor = @"(?:(?:qml|qp|cirq)\.)?(?:Pauli)?(?<letter>[IXYZ])(?:dentity)?\((?:wires ?= ?)?\[?"
        + @"(?:(?:(?:q|cirq\.LineQubit)\((?<qubit>[0-9]+)\)|(?<qubit>[0-9]+))(?:, ?)?)*\]?\)";

    private readonly List<Token> tokens = [];
    private int at, depth;

    private char Next => at < tokens.Count ? tokens[at].Sign : '\0';

    /// <summary>Reads the lines if they hold a factor with its qubit in brackets, or a coefficient.</summary>
    public bool TryRead(TextLine[] lines)
    {
        int first = Array.FindIndex(lines, line => Mark().IsMatch(line.Text));
        if (first < 0)
            return false;
        while (first > 0 && (Labels.SectionOf(lines[first - 1].Text) is not null
            || !Titles.IsTitle(lines[first - 1].Text)))
            first--;
        rows.List.SkipTitles(lines[..first]);
        foreach (TextLine line in lines[first..])
            Cut(line);
        while (at < tokens.Count)
        {
            if (Next == ':')
                rows.Label(tokens[at].Text, tokens[at++].Line);
            foreach (Term term in Sum())
                rows.Add(term.Letters == "" ? "I" : term.Letters, term.Line, term.Coefficient);
            if (Next is not (':' or '\0'))
                throw Unexpected();
        }
        rows.Finish("Pauli terms");
        return true;
    }

    private void Cut(TextLine line)
    {
        (int number, string text) = line;
        if (Observable().Match(text) is { Success: true } observable)
        {
            rows.Width = int.Parse(observable.Groups[1].Value, CultureInfo.InvariantCulture);
            text = observable.Groups[2].Value;
        }
        text = QubitOperator().Replace(text, "((${number}) [${factors}])");
        int start = Labels.SectionOf(text) is null ? Label().Match(text).Length : text.Length;
        if (start > 0)
            tokens.Add(new Token(':', text[..start].TrimEnd(':', '=', ' '), number));
        for (var found = Piece().Match(text, start); found.Success; found = found.NextMatch())
        {
            start += found.Length;
            GroupCollection groups = found.Groups;
            if (groups["letter"].Value is not ("" or "I") && groups["qubit"].Captures.Count != 1)
                throw rows.Source.Error(number, $"{UserText.Quote(found.Value.Trim())} must name one qubit");
            tokens.Add(groups["sign"].Success ? new Token(groups["sign"].Value[0], found.Value, number)
                : groups["number"].Success ? new Token('1', groups["number"].Value, number)
                : groups["dense"].Success ? new Token('P', groups["dense"].Value, number)
                : new Token('P', string.Concat(groups["qubit"].Captures.Select(qubit => $"{groups["letter"]}{qubit}")),
                    number));
        }
        if (start < text.Length)
            throw rows.Source.Error(number, $"{UserText.Quote(text.AsSpan(start).Trim())} is no part of a Pauli term, "
                + "which has a coefficient and factors on numbered qubits, as in -1 * X(0) @ Z(1)");
        tokens.Add(new Token('\n', "the end of the line", number));
    }

    // Terms are parted by signs, commas and line ends. A real and an imaginary number side by side are one number.
    private List<Term> Sum()
    {
        var terms = new List<Term>();
        for (int sign = 0; ;)
        {
            if (Next is '+' or '-' or ',' or '\n')
            {
                sign = Next is ',' or '\n' ? sign : (Next == '-') == (sign < 0) ? 1 : -1;
                at++;
                continue;
            }
            if (Next is not ('1' or 'P' or '(' or '['))
                return sign == 0 ? terms : throw Unexpected();
            bool afterComma = tokens.ElementAtOrDefault(at - (sign == 0 ? 1 : 2))?.Sign == ',';
            foreach (Term term in Product(sign < 0 ? -1 : 1))
            {
                if (term.Letters == "" && (afterComma || Next == ',') && tokens[at - 1].Sign == '1')
                    throw rows.Source.Error(term.Line, "a comma parts this number from its Paulis; write each "
                        + "coefficient before its term, as in -1 * X(0) @ Z(1)");
                if (term is { Letters: "", Coefficient.Real: 0 } && terms is [.., { Letters: "" } real])
                    terms[^1] = real with { Coefficient = real.Coefficient + term.Coefficient };
                else
                    terms.Add(term);
            }
            sign = 0;
        }
    }

    private List<Term> Product(int sign)
    {
        List<Term> product = [new Term(sign, "", tokens[at].Line)];
        do
        {
            List<Term> factor = Operand();
            if (product.Count > 1 && factor.Count > 1 || factor.Count > 1 && product[0].Letters != ""
                || product.Count > 1 && factor[0].Letters != "")
                throw rows.Source.Error(product[0].Line, "only a number may multiply a sum here; multiply it out");
            product = [.. product.SelectMany(_ => factor, (left, right) => new Term(
                left.Coefficient * right.Coefficient, left.Letters + right.Letters, Math.Max(left.Line, right.Line)))];
            if (product[0].Letters.Length > Limits.Qubits * 8)
                throw rows.Source.Error(product[0].Line, Limits.Passed(Limits.Qubits, "qubits"));
        }
        while (TakeProductSign() || Next is 'P' or '(' or '[');
        return product;
    }

    private bool TakeProductSign()
    {
        if (Next is not ('*' or '@' or '⊗'))
            return false;
        for (at++; Next == '\n';)
            at++;
        return true;
    }

    private List<Term> Operand()
    {
        Token token = Next is '1' or 'P' or '(' or '[' ? tokens[at++] : throw Unexpected();
        if (token.Sign == '1')
            return [new Term(Numbers.Parse(token.Text)!.Value, "", token.Line)];
        if (token.Sign == 'P')
            return [new Term(1, token.Text, token.Line)];
        if (++depth > Limits.ValueNesting)
            throw rows.Source.Error(token.Line, Limits.Passed(Limits.ValueNesting, "levels of nesting"));
        List<Term> inner = Sum();
        at += Next == (token.Sign == '(' ? ')' : ']') ? 1 : throw Unexpected();
        depth--;
        // OpenFermion's identity is a pair of brackets with nothing between.
        return inner.Count > 0 ? inner : [new Term(1, "", token.Line)];
    }

    private InputException Unexpected() => at < tokens.Count
        ? rows.Source.Error(tokens[at].Line, $"{UserText.Quote(tokens[at].Text.Trim())} cannot stand here in a term")
        : rows.Source.Error(tokens[^1].Line, "the last term is not complete; is the file cut short?");

    [GeneratedRegex(@"(?<![\w.])(?:(?:qml|qp|cirq)\.)?(?:Pauli)?[IXYZ]\((?:[0-9\[]|wires|q\(|cirq\.)"
        + @"|[0-9.]j?\)? *\[(?:[XYZ][0-9]|\] *\+?$)|(?:\.[0-9]*|j)\) *\(?[IXYZ]|[0-9.]j?\) *\* *\(?[IXYZ]"
        + @"|(?<![\w.])[0-9][0-9.e-]*j? *\* *[IXYZ]|- *[(\[][-+]?[IXYZ][\w ]*[-+,]"
        + @"|(?<![\w.])[IXYZ]\[[0-9]+\](?! *(?:[:=→↦]|->))|QubitOperator\(['""]"
        + @"|\.[0-9]+ +[IXYZ][IXYZ_0-9]*(?: [IXYZ+-]|$)|^[-+]?[0-9][-+0-9e]* +[IXYZ_]+$")]
    private static partial Regex Mark();

    [GeneratedRegex($@"\G\s*(?:{Factor}|(?<letter>[IXYZ])(?:_?(?<qubit>[0-9]+)|\[(?<qubit>[0-9]+)\])"
        + $@"|(?<dense>[IXYZ_]+)(?![\w(])|(?<number>{Numbers.Unsigned}j?)|(?<sign>[-+*@⊗,()\[\]]))")]
    private static partial Regex Piece();

    [GeneratedRegex("""
        (?:\b\w+\.)?QubitOperator\(["'](?<factors>[XYZ0-9\ ]*)["'](?:,\ ?(?<number>[-+0-9.ej]+|\([-+0-9.ej]+\)))?\)
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex QubitOperator();

    [GeneratedRegex(@"^(?>[\w ]+)[:=]")]
    private static partial Regex Label();

    [GeneratedRegex("^<SparseObservable with [0-9]+ terms? on ([0-9]{1,4}) qubits?: (.*)>$")]
    private static partial Regex Observable();

    /// <param name="Sign">The sign itself, or else 1 for a number, P for Paulis and a colon for a label.</param>
    private sealed record Token(char Sign, string Text, int Line);

    private sealed record Term(Complex Coefficient, string Letters, int Line);
}
