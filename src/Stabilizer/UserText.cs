using System.Globalization;
using System.Text;

namespace CliffordCnf.Stabilizer;

/// <summary>Shows what a user wrote, so that it stays text.</summary>
internal static class UserText
{
    /// <summary>A short, printable form of the user's text, for a message.</summary>
    public static string Quote(ReadOnlySpan<char> piece, int longest = 40) =>
        $"'{Printable(piece.Length > longest ? $"{piece[..(longest - 3)]}..." : piece.ToString())}'";

    /// <summary>The text with a blank for whatever could steer a terminal, or may not stand in XML.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(letter =>
        Rune.GetUnicodeCategory(letter) is UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.OtherNotAssigned or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
            ? " " : letter.ToString()));
}
