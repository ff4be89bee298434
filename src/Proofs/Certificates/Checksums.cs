using System.Security.Cryptography;

namespace CliffordCnf.Proofs.Certificates;

/// <summary>
/// The list of a certificate's files, as <c>sha256sum</c> writes it. It shows changes that leave the claim true, such
/// as one to a part of a proof that the checker never needs. No claim rests on it.
/// </summary>
internal static class Checksums
{
    public const string FileName = "SHA256SUMS";

    private const string Gap = "  ";

    public static void Write(string folder, IEnumerable<string> names) =>
        LineFile.Write(Path.Combine(folder, FileName), [.. names.Select(name => Hash(folder, name) + Gap + name)]);

    /// <summary>The names in the folder's list, or none if it has no list.</summary>
    public static string[] Names(string folder) => [.. Entries(folder).Select(entry => entry.Name)];

    /// <summary>The first listed file that is missing or changed, in words; or null.</summary>
    public static string? FindFault(string folder)
    {
        if (!File.Exists(Path.Combine(folder, FileName)))
            return $"{FileName} is missing";
        foreach ((string hash, string name) in Entries(folder))
        {
            if (!Certificate.IsOwnName(name))
                return $"{FileName} has a line that names no file of a certificate";
            if (!File.Exists(Path.Combine(folder, name)))
                return $"{name} is missing";
            if (Hash(folder, name) != hash)
                return $"{name} was changed: it does not match {FileName}";
        }
        return null;
    }

    /// <summary>A file's SHA-256 in lower-case hexadecimal.</summary>
    public static string Of(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    private static IEnumerable<(string Hash, string Name)> Entries(string folder) =>
        (File.Exists(Path.Combine(folder, FileName)) ? File.ReadAllLines(Path.Combine(folder, FileName)) : [])
        .Select(line => line.Split(Gap, 2) is [string hash, string name] ? (hash, name) : ("", ""));

    private static string Hash(string folder, string name) => Of(Path.Combine(folder, name));
}
