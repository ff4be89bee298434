using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Turns LaTeX's arrays and tables into plain lines, a row to each, with <c>&amp;</c> between cells.</summary>
internal static partial class Latex
{
    /// <summary>The lines as they are, unless they are LaTeX.</summary>
    public static TextLine[] Plain(InputText source, TextLine[] lines, List<TextLine> skipped)
    {
        if (!lines.Any(line => line.Text.AsSpan().ContainsAny("\\$") && Mark().IsMatch(line.Text)))
            return lines;
        var plain = new List<TextLine>();
        // Where double backslashes end the rows, a row may run over several lines.
        bool joins = lines.Any(line => line.Text.Contains(@"\\")), open = false;
        int depth = 0;
        foreach ((int number, string line) in lines)
        {
            string text = line.Split('%')[0];
            if (Caption().Match(text) is { Success: true } caption)
            {
                skipped.Add(new TextLine(number, caption.Groups[1].Value));
                continue;
            }
            foreach (string piece in Break().Split(text))
            {
                if (Break().IsMatch(piece))
                {
                    depth += piece.StartsWith(@"\begin", StringComparison.Ordinal) ? 1 : piece[1] == 'e' ? -1 : 0;
                    open = false;
                }
                else if (WithoutMacros(source, number, piece) is { Length: > 0 } words)
                {
                    if (open)
                        plain[^1] = plain[^1] with { Text = $"{plain[^1].Text} {words}" };
                    else
                        plain.Add(new TextLine(number, words));
                    open = joins && depth > 0;
                }
            }
        }
        return depth > 0
            ? throw source.Error(lines[^1].Number, @"a \begin has no \end; is the file cut short?")
            : [.. plain];
    }

    private static string WithoutMacros(InputText source, int line, string text)
    {
        text = Bar().Replace(Font().Replace(Spacing().Replace(text, " "), "$1"), "$1bar");
        text = Sigma().Replace(text, sigma => sigma.Groups["axis"].Value.ToUpperInvariant() + sigma.Groups["qubit"]);
        text = Macro().Replace(text, macro => macro.Groups[1].Value switch
        {
            "otimes" or "cdot" => "⊗",
            "langle" or "{" => "⟨",
            "rangle" or "}" => "⟩",
            "mapsto" or "to" or "rightarrow" or "longmapsto" => "→",
            "mid" or "vert" => "|",
            "_" => "_",
            "openone" => "I",
            _ => throw source.Error(line, $"LaTeX's {UserText.Quote(macro.Value)} is not read; write each row out "
                + "with the letters I, X, Y and Z, or with bits"),
        });
        return Alignment().Replace(text.Replace("$", ""), "$1").Trim(' ', '\t', ',', '.');
    }

    [GeneratedRegex(@"\\(?:begin|otimes|langle|bar|overline)\b|\\sigma|\\\\$|\$[-+]?[IXYZ]")]
    private static partial Regex Mark();

    [GeneratedRegex(@"^\\caption\{(.*)\}$")]
    private static partial Regex Caption();

    [GeneratedRegex(@"(\\\\(?:\[[^\]\[]*\])?|\\end\{[a-zA-Z*]+\}"
        + @"|\\begin\{(?:array|tabular)\}(?:\[\w\])?\{(?:[^{}]|\{[^{}]*\})*\}|\\begin\{[a-zA-Z*]+\}(?:\[[!a-zH]*\])?)")]
    private static partial Regex Break();

    [GeneratedRegex(@"\\(?:[,;:! \[\]()]|q?quad\b|hline|(?:top|mid|bottom)rule|centering|nonumber"
        + @"|(?:left|right)[.()\[\]]?(?![a-z])|(?:h?phantom|label|cline)\{[^{}]*\})|~")]
    private static partial Regex Spacing();

    [GeneratedRegex(@"\\(?:math(?:bb|rm|sf|tt|bf|cal)|text(?:bf|tt|it|rm)?)\{([^{}]*)\}")]
    private static partial Regex Font();

    [GeneratedRegex(@"\\(?:bar|overline) ?\{?([XZ])\}?")]
    private static partial Regex Bar();

    [GeneratedRegex(@"\\sigma(?:(?<qubit>_(?:[0-9]|\{[0-9]+\}))\^|[_^])(?:(?<axis>[xyzXYZ])|\{(?<axis>[xyzXYZ])\})")]
    private static partial Regex Sigma();

    [GeneratedRegex(@"\\([a-zA-Z]+|.?)")]
    private static partial Regex Macro();

    [GeneratedRegex(@"(?:& ?)?([=→])(?: ?&(?![^&]*&))?")]
    private static partial Regex Alignment();
}
