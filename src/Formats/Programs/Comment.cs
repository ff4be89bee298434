namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>One line of a comment.</summary>
/// <param name="Text">All after its marker.</param>
/// <param name="Place">The statement that it goes with: −1 for the top of the file, or the count for the end.</param>
/// <param name="Trails">Whether it ends that statement's line. Otherwise it stands above it.</param>
internal readonly record struct Comment(string Text, int Place, bool Trails = false);
