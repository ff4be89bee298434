using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Matrices;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>What the labels before rows mean. One that could mean anything else is refused.</summary>
internal static partial class Labels
{
    /// <summary>The section that a label opens, or null if it opens none.</summary>
    public static Section? SectionOf(string label) => Stem(label) switch
    {
        "stabilizer" or "stabilizers" or "stabs" or "stab" or "stable" or "generators" or "stabilizergenerators"
            or "zs" or "zoutputs" or "zimages" or "imagesofz" => Section.Main,
        "destabilizer" or "destabilizers" or "destabs" or "destab" or "destable" or "destabilizergenerators"
            or "xs" or "xoutputs" or "ximages" or "imagesofx" => Section.Destabilizers,
        "logicalx" or "logicalxs" or "logicalsx" or "xlogical" or "xlogicals" or "lx" or "xl" or "xbar"
            => Section.LogicalX,
        "logicalz" or "logicalzs" or "logicalsz" or "zlogical" or "zlogicals" or "lz" or "zl" or "zbar"
            => Section.LogicalZ,
        _ => null,
    };

    /// <summary>A label's letters in lower case, without the words that add nothing.</summary>
    public static string Stem(string label) =>
        string.Concat(label.Where(letter => char.IsLetter(letter) || letter == '\u0304')).ToLowerInvariant()
            .Replace("\u0304", "bar").Replace("operators", "").Replace("operator", "").Replace("iliser", "ilizer");

    /// <summary>The number in a label such as <c>g_2</c> or <c>X₁</c>.</summary>
    public static int? IndexOf(string label) => int.TryParse(
        string.Concat(label.Select(PauliText.PlainDigit).SkipWhile(letter => !char.IsAsciiDigit(letter))
            .TakeWhile(char.IsAsciiDigit)), out int index) ? index : null;

    /// <summary>Whether the numbers in these labels are 0, 1, 2 and so on, or else 1, 2, 3.</summary>
    public static bool CountUp(IEnumerable<string> labels) =>
        labels.Select((label, place) => IndexOf(label) - place).Distinct().ToArray() is [] or [0 or 1];

    /// <summary>Whether a name hints that its row is no stabilizer.</summary>
    public static bool NamesOtherRole(string label) => OtherRole().IsMatch(Stem(label));

    /// <summary>Puts the rows in the order that their labels give, and refuses the labels that are not known.</summary>
    /// <param name="list">The rows.</param>
    /// <param name="hasArrows">Whether each label is the Pauli of which its row is the image.</param>
    /// <param name="mayCountFromOne">Whether the rows are sparse, and none names qubit 0.</param>
    public static void Settle(RowList list, bool hasArrows, bool mayCountFromOne = false)
    {
        Row[] labelled = [.. list.All.Where(row => row.Label is not null)];
        if (labelled.Length == 0 || OrderImages(list, hasArrows))
            return;
        if (hasArrows)
            throw list.Source.Error(labelled[0].Line, $"a map on {list.Qubits} qubits needs the image of X and of Z "
                + "on each qubit once, as in X0 -> +XX, or else of each Z alone"
                + (mayCountFromOne ? $"; if the qubits count from 1, pass {OptionName.Of("first-qubit", "1")}" : ""));

        Row[] unknown = [.. labelled.Where(row => !IsKnown(row.Label!.Text, row.Section))];
        // One name for the whole list sets no row apart from another.
        if (unknown is [{ Number: 1, Section: Section.Main } first] && labelled.Count(IsMain) == 1)
            list.Titles.Add(first.Label!);
        else if (unknown.Length > 0)
            throw Unknown(list.Source, unknown[0].Label!);

        static bool IsMain(Row row) => row.Section == Section.Main;
    }

    public static InputException Unknown(InputText source, TextLine label) => source.Error(label.Number,
        $"the label {UserText.Quote(label.Text.Trim(' ', '\'', '"', '{'))} is neither a row's name, such as g1, nor "
        + "'stabilizers', 'destabilizers', 'logical x' or 'logical z'; rename it, or take its rows out");

    private static bool IsKnown(string label, Section section) => SectionOf(label) is not null
        || IndexOf(label) is not null && !NamesOtherRole(label) && Stem(label) != "d"
        || MatrixNames.ChecksOf(label) != Letter.I || Stem(label)
            is "g" or "s" or "checks" or "pauli" or ['g' or 's', 'x' or 'z']
        || section != Section.Main && Stem(label).Length < 3;

    // Rows named X0, Z0, X1, Z1 or D1, S1, D2, S2 are a tableau in whatever order they stand.
    private static bool OrderImages(RowList list, bool hasArrows)
    {
        int n = list.Qubits, place = 0;
        if (list.All[0].Label is null || list.Count != 2 * n && !(hasArrows && list.Count == n))
            return false;
        var images = new List<(bool OfX, int Qubit, Row Row)>();
        string label = "";
        foreach (Row row in list.All)
        {
            (label, place) = row.Label is null ? (label, place + 1) : (row.Label.Text.Trim(), 0);
            bool dense = label.Length == n && label.Trim('I', '_') is "X" or "Z";
            string stem = dense ? Stem(label).Trim('i') : Stem(label);
            bool ofX = stem is "x" or "d" || row.Section == Section.Destabilizers;
            if (!ofX && stem is not ("z" or "s") && SectionOf(label) != Section.Main)
                return false;
            images.Add((ofX, place + (dense ? label.AsSpan().IndexOfAny("XZ") : IndexOf(label) ?? 0), row));
        }
        images = [.. images.OrderBy(image => !image.OfX).ThenBy(image => image.Qubit)];
        int first = images[0].Qubit, xs = list.Count - n;
        if (first > 1 || images.Where((image, at) => image.OfX != at < xs || image.Qubit != first + at % n).Any())
            return false;
        list.All.Clear();
        list.All.AddRange(images.Select(image =>
            image.Row with { Section = image.OfX ? Section.Destabilizers : Section.Main }));
        return true;
    }

    [GeneratedRegex("logical|destab|gauge|error|observable|^l$|^[xz]?log[xz]?$")]
    private static partial Regex OtherRole();
}
