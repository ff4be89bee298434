namespace CliffordCnf.Synthesis;

/// <summary>The kinds of picture.</summary>
public enum PictureFormat
{
    /// <summary>Box-drawing characters.</summary>
    Text,

    /// <summary>An SVG image.</summary>
    Svg,

    /// <summary>LaTeX for the package quantikz.</summary>
    Quantikz,
}
