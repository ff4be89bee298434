using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>The names that people give to the matrices of a CSS code.</summary>
internal static partial class MatrixNames
{
    /// <summary>X for <c>Hx</c>, <c>H_X</c>, <c>x_checks</c> and the like, Z for their twins, and else I.</summary>
    public static Letter ChecksOf(string name) =>
        name.Length < 40 && Checks().Match(Labels.Stem(WithoutShape(name))) is { Success: true } found
            ? PauliText.LetterOf(found.Groups["axis"].Value[0])!.Value
            : Letter.I;

    /// <summary>A name without the shape after it, as in <c>Hx (3 x 7)</c>.</summary>
    public static string WithoutShape(string name) => name.Contains('(') ? Shape().Replace(name, "") : name;

    /// <summary>Whether it is the name of checks or of logical operators.</summary>
    public static bool IsKnown(string name) =>
        ChecksOf(name) != Letter.I || Labels.SectionOf(name) is Section.LogicalX or Section.LogicalZ;

    [GeneratedRegex("^(?:parity)?(?:(?:h|pcm|checks?|stabs?|stabilizers?)(?:matrix)?(?<axis>[xz])"
        + "|(?<axis>[xz])(?:type)?(?:parity)?(?:type|pcm|checks?|stabs?|stabilizers?))(?:matrix)?$")]
    private static partial Regex Checks();

    [GeneratedRegex(@"\([0-9]+ ?[x×,] ?[0-9]+\)(?=:?$)")]
    private static partial Regex Shape();
}
