namespace CliffordCnf.Proofs;

/// <summary>Writes lines that end in LF on every system, so that a stored file has the same bytes on each.</summary>
internal static class LineFile
{
    public static void Write(string path, IEnumerable<string> lines) =>
        File.WriteAllText(path, string.Concat(lines.Select(line => line + "\n")));
}
