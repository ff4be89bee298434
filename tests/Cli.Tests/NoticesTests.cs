using System.Text.Json;

namespace CliffordCnf.Cli.Tests;

public sealed class NoticesTests
{
    [Fact]
    public void Every_package_that_the_program_holds_is_in_the_notices_with_its_version()
    {
        static string Read(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, name));
        using var dependencies = JsonDocument.Parse(Read("cliffordcnf.deps.json"));
        string[] held = [.. dependencies.RootElement.GetProperty("libraries").EnumerateObject()
            .Where(library => library.Value.GetProperty("type").ValueEquals("package"))
            .Select(library => library.Name)];
        IEnumerable<string> listed =
            from line in Read("THIRD-PARTY-NOTICES.md").Split('\n')
            let cells = line.Split('|', StringSplitOptions.TrimEntries)
            where cells.Length > 2
            from name in cells[1].Split(", ")
            select $"{name}/{cells[2]}";
        Assert.NotEmpty(held);
        Assert.Empty(held.Except(listed));
    }
}
