namespace CliffordCnf.Stabilizer;

/// <summary>Recognises the exceptions by which the file system refuses, and words them.</summary>
internal static class FileFaults
{
    /// <summary>Whether it is for a missing or forbidden file, a full disk, or a limit on a file's size.</summary>
    public static bool IsRefusal(this Exception exception) =>
        exception is IOException or UnauthorizedAccessException || IsTooLarge(exception);

    /// <summary>A refusal in words.</summary>
    public static string Cause(this Exception refusal) => refusal switch
    {
        DirectoryNotFoundException => "its folder does not exist",
        _ when IsTooLarge(refusal) => "a file is larger than the system or 'ulimit -f' allows",
        _ => refusal.Message,
    };

    // This is how the runtime reports EFBIG.
    private static bool IsTooLarge(Exception exception) =>
        exception is ArgumentOutOfRangeException { ParamName: "value" }
        && exception.Message.StartsWith("Specified file length", StringComparison.Ordinal);
}
