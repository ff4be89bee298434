namespace CliffordCnf.Stabilizer;

/// <summary>Shows what a user wrote, so that it stays text.</summary>
internal static class UserText
{
    /// <summary>A short, printable form of the user's text, for a message.</summary>
    public static string Quote(ReadOnlySpan<char> piece, int longest = 40)
    {
        string shown = piece.Length > longest ? $"{piece[..(longest - 3)]}..." : piece.ToString();
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }
}
