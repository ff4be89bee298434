using CliffordCnf.Exact;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;
using CliffordCnf.UnitaryClasses;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Storage;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

public sealed class StorageTests : IDisposable
{
    private static readonly Space Five = ClassDraws.SpaceOf(Coupling.AllPairs(5), permute: false);

    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("cliffordcnf-test-");

    private TableFolder Folder => new(Path.Combine(scratch.FullName, "tables"), 1 << 20);

    public void Dispose() => scratch.Delete(recursive: true);

    [Fact]
    public void A_saved_table_comes_back_the_same_and_is_the_same_on_any_number_of_threads()
    {
        Table table = Built(Five, 6);
        Assert.NotNull(table.Outliers);
        Folder.Save(Five, table, default);
        Table loaded = Folder.Load(Five, 6, 1 << 20, default)!;
        Assert.Equal(BytesOf(table), BytesOf(loaded));
        Assert.Equal(
            table.Levels.Select(level => (level.Floor, level.Ceiling)),
            loaded.Levels.Select(level => (level.Floor, level.Ceiling)));
        Assert.Equal(BytesOf(table), BytesOf(Built(Five, 6, threads: 3)));
        Assert.Null(Folder.Load(Five, 6, table.Bytes / 2, default));
    }

    [Fact]
    public void A_table_with_any_byte_changed_or_cut_short_or_made_longer_is_refused()
    {
        byte[] good = BytesOf(Built(Five, 4));
        Table? Read(byte[] bytes) => TableFile.Read(new MemoryStream(bytes), Five, 4, default);
        Assert.NotNull(Read(good));
        Assert.Null(Read([.. good, 0]));
        for (int place = 0; place < good.Length; place++)
        {
            Assert.Null(Read([.. good[..place], (byte)(good[place] ^ 1 << place % 7), .. good[(place + 1)..]]));
            Assert.Null(Read(good[..place]));
        }
    }

    [Fact]
    public void A_table_of_other_rules_or_another_depth_is_refused()
    {
        using var stream = new MemoryStream(BytesOf(Built(Five, 4)));
        Rules rules = Five.Rules;
        foreach ((Rules other, int depth) in new[]
        {
            (rules, 3), (rules with { Permute = true }, 4), (rules with { CxOnly = true }, 4),
            (rules with { Arcs = rules.Arcs & ~0x102UL }, 4), (rules with { Qubits = 6 }, 4),
        })
        {
            stream.Position = 0;
            Assert.Null(TableFile.Read(stream, Space.Of(other), depth, default));
        }
    }

    [Fact]
    public void The_tables_used_longest_ago_make_room_and_other_files_stay()
    {
        Table[] tables = [Built(Five, 3), Built(Five, 4), Built(Five, 5)];
        TableFolder small = Folder with { MostBytes = tables[2].Bytes + 4096 + BytesOf(tables[0]).Length + 8 };
        small.Save(Five, tables[0], default);
        small.Save(Five, tables[1], default);
        File.WriteAllText(Path.Combine(small.Path, "notes.table"), "mine");
        File.WriteAllText(Path.Combine(small.Path, "5q-all-depth9.v1.table.0123.partial"), "left by a killed run");
        foreach (string file in Directory.GetFiles(small.Path))
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddDays(-1));
        Assert.NotNull(small.Load(Five, 3, 1 << 20, default));
        small.Save(Five, tables[2], default);
        Assert.Equal(
            ["5q-all-depth3.v1.table", "5q-all-depth5.v1.table", "notes.table"],
            Directory.GetFiles(small.Path).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_folder_that_cannot_be_written_or_has_no_room_only_costs_time()
    {
        Table table = Built(Five, 4);
        (Folder with { MostBytes = 100 }).Save(Five, table, default);
        Assert.Empty(scratch.GetFileSystemInfos());
        File.WriteAllText(Folder.Path, "a file where the folder should be");
        Folder.Save(Five, table, default);
        Assert.Null(Folder.Load(Five, 4, 1 << 20, default));
    }

    [Fact]
    public void Runs_that_save_and_load_at_once_see_a_whole_table_every_time()
    {
        Table table = Built(Five, 6);
        Folder.Save(Five, table, default);
        Workers.Run(40, 4, (job, _) =>
        {
            if (job % 2 == 0)
                Folder.Save(Five, table, default);
            else
                Assert.Equal(BytesOf(table), BytesOf(Folder.Load(Five, 6, 1 << 20, default)!));
        });
        Assert.Single(Folder.Files());
    }

    [Fact]
    public void A_search_resumed_from_any_bookmark_finds_the_same_path_and_skips_what_was_done()
    {
        var start = new WalkStart(Five, RandomTableaus.Unitary(5, new(3)));
        ClassOptions shallow = ClassDraws.Usual with { MostDepth = 3 };
        (int[] Path, long Effort) Run(Bookmark? from, ClassOptions options, List<Bookmark>? marks = null)
        {
            var search = new UnitarySearch(start, options) { Advanced = mark => marks?.Add(mark) };
            long effort = new BatchRunner(search.Run(_ => true, from)) { CountsSharedWork = false }
                .Work(long.MaxValue, default, default);
            return (search.Path!, effort);
        }

        List<Bookmark> marks = [];
        (int[] path, long whole) = Run(null, shallow, marks);
        Assert.True(marks.Count > 10);
        string file = Path.Combine(scratch.FullName, "checkpoint");
        foreach (Bookmark mark in marks.Where((_, index) => index % (marks.Count / 4) == 0).Append(marks[^1]))
        {
            mark.Write(file);
            Assert.Equal(mark, Bookmark.Read(file));
            Assert.Equal(path, Run(mark, shallow).Path);
            Assert.Equal(path.Length, Run(mark, ClassDraws.Usual).Path.Length);
        }
        Assert.InRange(Run(marks[^1], shallow).Effort, 0, whole * 9 / 10);

        // Roots in another order are all walked again, so nothing is taken as done.
        Assert.Equal(path, Run(marks[^1] with { Length = path.Length, Roots = 1, Done = 1 << 30 }, shallow).Path);
    }

    private static Table Built(Space space, int depth, int threads = 1)
    {
        var list = ClassList.FromIdentity(space);
        while (list.Depth < depth - 2)
            ClassDraws.Finish(list.Deepen(), threads);
        var options = new TableOptions { StoredInFull = 0, OutlierShare = 0.01, Ceiling = _ => 40 };
        var builder = new TableBuilder(space, list, options, 1 << 30);
        ClassDraws.Finish(builder.Build(), threads);
        return builder.Table!;
    }

    private static byte[] BytesOf(Table table)
    {
        using var stream = new MemoryStream();
        TableFile.Write(stream, Five, table, default);
        return stream.ToArray();
    }
}
