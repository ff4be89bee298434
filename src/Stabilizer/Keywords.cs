using System.Text;

namespace CliffordCnf.Stabilizer;

/// <summary>
/// How enum values are spelled in options, JSON and stored files: <c>TwoQubit</c> is <c>two-qubit</c>.
/// </summary>
internal static class Keywords
{
    public static string Keyword(this Enum value)
    {
        var text = new StringBuilder();
        foreach (char letter in value.ToString())
            text.Append(char.IsUpper(letter) && text.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return text.ToString();
    }

    public static T? Find<T>(string keyword)
        where T : struct, Enum
    {
        foreach (T value in Enum.GetValues<T>())
            if (value.Keyword() == keyword)
                return value;
        return null;
    }
}
