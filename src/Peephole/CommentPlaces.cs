using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Peephole;

/// <summary>Carries comments over to a rewritten program. They take no part in the search.</summary>
internal static class CommentPlaces
{
    /// <summary>
    /// A comment on a kept statement stays with it. One on a Clifford gate gets a line of its own, as far between the
    /// same two kept statements as it was, unless the gates between those are all as they were.
    /// </summary>
    public static Comment[] Among(Instruction[] instructions, SourceProgram program)
    {
        if (program.Comments.Count == 0)
            return [];
        IReadOnlyList<Statement> old = program.Statements;
        var places = new Dictionary<KeptStatement, Queue<int>>(ReferenceEqualityComparer.Instance);
        foreach ((int index, Instruction instruction) in instructions.Index())
            if (instruction.Kept is { } kept)
                (places.GetValueOrDefault(kept) ?? (places[kept] = [])).Enqueue(index);

        // By old statement: its new place, and whether the same statement stands there.
        var moved = new (int Place, bool IsSame)[old.Count + 1];
        for (int start = 0, from = 0, end = 0; end <= old.Count; end++)
        {
            if (end < old.Count && old[end].Kept is null)
                continue;
            moved[end] = (end < old.Count ? places[old[end].Kept!].Dequeue() : instructions.Length, true);
            int room = Math.Max(0, moved[end].Place - from);
            bool isSame = room == end - start && Enumerable.Range(0, room).All(offset =>
                instructions[from + offset] is { Kept: null } now && now.Operation == old[start + offset].Operation);
            for (int index = start; index < end; index++)
                moved[index] = (from + (int)((long)(index - start) * room / (end - start)), isSame);
            (start, from) = (end + 1, Math.Max(from, moved[end].Place + 1));
        }
        return
        [
            .. program.Comments.Select(comment => comment.Place < 0 ? comment : new Comment(
                    comment.Text, moved[comment.Place].Place, comment.Trails && moved[comment.Place].IsSame))
                .OrderBy(comment => 2L * comment.Place + (comment.Trails ? 1 : 0)),
        ];
    }
}
