using System.Numerics;
using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Matrices;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Reads JSON, and the objects of Cirq and Qiskit as Python prints them. Every key must be known.</summary>
internal sealed partial class ObjectReader(PauliRows rows)
{
    private readonly HashSet<string> remarkKeys = [];
    private string format = "Pauli list";
    private QubitOrder? order = QubitOrder.Left;
    private bool isCertain;
    private Node? size;

    private RowList List => rows.List;

    public bool TryRead(TextLine[] lines)
    {
        int first = Array.FindIndex(lines, line => Opening().IsMatch(line.Text));
        string head = string.Concat(lines.Skip(first).Take(first < 0 ? 0 : 4).Select(line => line.Text));
        if (Mark().Match(head) is not { Success: true } mark
            || mark.Groups["map"].Success && !rows.Source.Text.Contains("cirq_type") && BitCells.OccurIn(lines))
            return false;
        List.SkipTitles(lines[..first]);
        Read(NodeReader.Read(rows.Source, lines[first].Number));
        if (rows.Count > 0 && List.Count > 0)
            throw rows.Source.Error(List.All[0].Line, "this holds both a matrix and Pauli strings; keep one of them");
        rows.Finish(format, order, isCertain);
        if (size is not null && List.Count > 0 && size.AsNumber() != List.Qubits)
            throw size.Error($"this gives {size.Text} qubits, but the rows have {List.Qubits}");
        return true;
    }

    private static bool IsPaulis(string text) => text.TrimStart('+', '-') is ['I' or 'X' or 'Y' or 'Z' or '_', ..] body
        && body.All("IXYZ_0123456789*,+- ".Contains);

    // Cirq's JSON has a map for a complex number.
    private static Complex Coefficient(Node? node)
    {
        node?.AllowOnly("cirq_type", "real", "imag");
        return node?.Kind == NodeKind.Map
            ? new Complex(node["real"].AsNumber().Real, node["imag"].AsNumber().Real)
            : node?.AsNumber() ?? 1;
    }

    private void Read(Node node)
    {
        string type = node.Kind == NodeKind.Call
            ? node.Text[(node.Text.LastIndexOf('.') + 1)..]
            : node.Find("cirq_type")?.AsText() ?? "";
        if (type == "SingleQubitCliffordGate" && node.Fields is [("_clifford_tableau", Node tableau)])
            ReadCirqTableau(tableau);
        else if (type is "CliffordTableau" or "CliffordGate" or "SingleQubitCliffordGate")
            ReadCirqTableau(node);
        else if (type is "DensePauliString" or "MutableDensePauliString")
            ReadCirqString(node);
        else if (type == "SparsePauliOp" || node.Text.EndsWith("SparsePauliOp.from_list", StringComparison.Ordinal))
            ReadSparsePauliOp(node);
        else if (type != "")
            throw node.Error($"{UserText.Quote(type)} is no object that is read here. {InputReader.KnownFormats}");
        else if (node.Kind == NodeKind.Map)
            ReadMap(node);
        else if (node.Kind == NodeKind.Text)
            Add(node.Text, node.Line, null);
        else if (node.Items is [{ Kind: NodeKind.Text } text, { Kind: NodeKind.Number } number])
            AddTerm(text.Text, number);
        else if (node.Items is [{ Kind: NodeKind.Number } factor, { Kind: NodeKind.Text } paulis])
            AddTerm(paulis.Text, factor);
        else if (node.Items is [{ Items: [_, _, ..] }, ..] && node.Items.All(
            row => row.Items.Count > 0 && row.Items.All(cell => cell is { Kind: NodeKind.Text, Text: [_] })))
            foreach (Node row in node.Items)
                Add(string.Concat(row.Items.Select(cell => cell.Text)), row.Line, null);
        else
            foreach (Node item in node.AsList())
                Read(item);
    }

    private void Add(string text, int line, Complex? coefficient)
    {
        foreach (string row in new Phrase(text, line, Labelled: true).Strings(amongOthers: false).DefaultIfEmpty(""))
            rows.Add(row, line, coefficient);
    }

    // Qiskit's to_list() prints such pairs, and so do programs that put qubit 0 first.
    private void AddTerm(string text, Node coefficient)
    {
        Add(text, coefficient.Line, coefficient.Number);
        (format, order) = order == QubitOrder.Qiskit ? (format, order) : ("Pauli terms", null);
    }

    private void ReadMap(Node map)
    {
        foreach ((string key, Node value) in map.Fields)
        {
            if (value.Kind == NodeKind.Number && IsPaulis(key))
            {
                AddTerm(key, value);
            }
            else if (value.Kind == NodeKind.Number && Labels.Stem(key) is "n" or "qubits" or "numqubits" or "nqubits")
            {
                (size, rows.Width) = (value, value.AsInteger(1, Limits.Qubits));
            }
            else if (value.IsScalar && !IsPaulis(value.Text))
            {
                var remark = new TextLine(value.Line, $"{key}: {value.Text}");
                Titles.RefuseData(rows.Source, remark);
                // A key that comes again belongs to single rows, and its value could be their sign or their role.
                if (key is not ("name" or "id" or "index" or "label") && !remarkKeys.Add(key))
                    throw value.Error($"the key {UserText.Quote(key)} could set some rows apart from the others; "
                        + "take it out, and write any sign in the row's string");
                List.Titles.Add(Labels.SectionOf(key) is null ? remark : throw value.Unexpected("Pauli strings"));
            }
            else if (value.Items is [{ Kind: NodeKind.Number }, ..])
            {
                throw Labels.Unknown(rows.Source, new TextLine(value.Line, key));
            }
            else
            {
                if (key is "stabilizer" or "destabilizer")
                    (format, order) = ("Qiskit Pauli labels", QubitOrder.Qiskit);
                List.Section = Labels.SectionOf(key) is null && map.Fields[0].Key != key
                    && !value.IsScalar ? Section.Main : List.Section;
                rows.Label(key, value.Line);
                Read(value);
            }
        }
    }

    // The first n rows of xs, zs and rs are the destabilizers. The signs already hold the initial state.
    private void ReadCirqTableau(Node node)
    {
        node.AllowOnly("cirq_type", "n", "num_qubits", "rs", "xs", "zs", "initial_state");
        if (List.Count > 0 || node.Items.Count > 1)
            throw node.Error("expected one tableau, with its arrays named rs, xs and zs");
        int n = (node.Items is [Node first] ? first : node.Find("num_qubits") ?? node["n"]).AsInteger(1, Limits.Qubits);
        IReadOnlyList<Node> signs = node["rs"].AsList(2 * n), xs = node["xs"].AsList(2 * n), zs =
            node["zs"].AsList(2 * n);
        for (int row = 0; row < 2 * n; row++)
        {
            IReadOnlyList<Node> x = xs[row].AsList(n), z = zs[row].AsList(n);
            List.Section = row < n ? Section.Destabilizers : Section.Main;
            List.Add(Pauli.FromLetters(n, qubit => (Letter)(x[qubit].AsInteger(0, 1) | z[qubit].AsInteger(0, 1) << 1),
                signs[row].AsInteger(0, 1) == 1), xs[row].Line);
        }
        List.Notes.Add("Cirq tableau, qubit 0 first");
    }

    private void ReadCirqString(Node node)
    {
        node.AllowOnly("cirq_type", "pauli_mask", "coefficient");
        Add(node.Items is [Node text] ? text.AsText()
            : string.Concat(node["pauli_mask"].AsList().Select(letter => "IXYZ"[letter.AsInteger(0, 3)])),
            node.Line, Coefficient(node.Find("coefficient")));
        (format, isCertain) = ("Cirq Pauli strings", true);
    }

    private void ReadSparsePauliOp(Node node)
    {
        node.AllowOnly("coeffs");
        (format, order) = ("Qiskit SparsePauliOp", QubitOrder.Qiskit);
        Node? coefficients = node.Items is [_, Node second] && node.Fields is [] ? second
            : node.Items.Count == 1 ? node.Find("coeffs")
            : throw node.Error("expected the Pauli strings, and perhaps their coefficients");
        if (coefficients is null)
            Read(node.Items[0]);
        else
            foreach ((Node text, Node number) in node.Items[0].AsList().Zip(
                coefficients.AsList(node.Items[0].Items.Count)))
                Add(text.AsText(), text.Line, number.AsNumber());
    }

    [GeneratedRegex(@"^(?:\w+ ?= ?)?(?:[\[{]|(?:\w+\.)*(?:SparsePauliOp|\w*Clifford\w+|\w*DensePauliString)[(.])")]
    private static partial Regex Opening();

    // A map with a key in quotes, a known object, or a list of strings that each have a number.
    [GeneratedRegex("""
        ^(?:\w+\ ?=\ ?)?[\[\s]*(?:(?<map>\{)\s*["'][^"']*["']\s*:
        |(?:\w+\.)*(?:SparsePauliOp|CliffordTableau|SingleQubitCliffordGate|\w*DensePauliString)[(.]
        |[(\[]\s*["'][-+]?[IXYZ]+["']\s*,\s*[-+(0-9n]
        |[(\[]\s*\(?[-+0-9.ej]+\)?\s*,\s*["'][-+]?[IXYZ]+["']\s*[)\]])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Mark();
}
