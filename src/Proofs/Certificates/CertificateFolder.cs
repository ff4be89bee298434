using CliffordCnf.Stabilizer;

namespace CliffordCnf.Proofs.Certificates;

/// <summary>Where a certificate goes. An earlier one there is replaced, and no other file is touched.</summary>
internal sealed class CertificateFolder
{
    private readonly string path;

    /// <summary>Finds out, before the long work, whether a certificate can go there. It changes nothing.</summary>
    /// <exception cref="InputException">It cannot.</exception>
    public CertificateFolder(string path)
    {
        if (path.Length == 0 || File.Exists(path))
            throw new InputException($"a certificate needs a folder, but '{path}' is none");
        this.path = path;
        try
        {
            EarlierFiles();
            Draft.In(path, _ => { });
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"cannot be written: {error.Message}");
        }
    }

    public string Folder => path;

    /// <summary>Has the files written aside, and moves them in only if all goes well.</summary>
    public void Fill(Action<string> write) => Draft.In(path, draft =>
    {
        write(draft);
        foreach (string name in EarlierFiles())
            File.Delete(Path.Combine(path, name));

        // The list goes first, so that the files of a certificate that is cut short are known to be one's.
        foreach (string name in Checksums.Names(draft).Prepend(Checksums.FileName))
            File.Move(Path.Combine(draft, name), Path.Combine(path, name));
    });

    private string[] EarlierFiles()
    {
        if (!Directory.Exists(path))
            return [];
        string[] listed = Checksums.Names(path);
        string[] owned = listed.Contains(Certificate.ClaimFile) && listed.All(Certificate.IsOwnName)
            ? [.. listed, Checksums.FileName]
            : [];
        return Directory.EnumerateFileSystemEntries(path).Select(entry => Path.GetFileName(entry))
            .Where(Certificate.IsOwnName).Except(owned).FirstOrDefault() is { } foreign
            ? throw new InputException(Path.Combine(path, foreign),
                "this is no part of an earlier certificate, and could be overwritten; name another folder")
            : owned;
    }
}
