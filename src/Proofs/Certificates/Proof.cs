using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Storage;

namespace CliffordCnf.Proofs.Certificates;

/// <summary>How one formula of a certificate is refuted: by a file of DRAT or LRAT, or by LRAT for each cube.</summary>
/// <param name="Cubes">Empty if the formula is refuted whole.</param>
internal sealed record Proof(bool IsLrat, IReadOnlyList<IReadOnlyList<Literal>> Cubes)
{
    public const string Stem = "refutation-", Lrat = ".lrat.gz", Drat = ".drat";

    /// <summary>The files of refutation number index + 1, each with the literals that it may assume.</summary>
    public IEnumerable<(string File, IReadOnlyList<Literal> Cube)> Parts(int index) => Cubes.Count == 0
        ? [($"{Stem}{index + 1}{(IsLrat ? Lrat : Drat)}", [])]
        : Cubes.Select((cube, place) => ($"{Stem}{index + 1}-{place + 1}{Lrat}", cube));

    public IEnumerable<string> Write(int index) => Record.If(IsLrat, $"lrat {index + 1}")
        .Concat(Cubes.Select(cube => $"cube {index + 1} {Words(cube)}"));

    /// <summary>The proofs of so many refutations. One that the record does not name is DRAT.</summary>
    public static Proof[] Read(Record record, int count)
    {
        int Index(Field field) => field.Number(least: 1, most: count) - 1;
        HashSet<int> lrat = [.. record.All("lrat").Select(Index)];
        ILookup<int, IReadOnlyList<Literal>> cubes = record.All("cube").ToLookup(
            field => lrat.Contains(Index(field)) ? Index(field) : throw field.Fault("needs a proof in LRAT"), ReadCube);
        return [.. Enumerable.Range(0, count).Select(index => new Proof(lrat.Contains(index), [.. cubes[index]]))];
    }

    public static string Words(IEnumerable<Literal> cube) =>
        string.Join(' ', cube.Select(literal => literal.Code).Append(0));

    /// <summary>The literals after a field's first word, up to a final 0.</summary>
    public static IReadOnlyList<Literal> ReadCube(Field field)
    {
        int[] codes = [.. Enumerable.Range(1, field.Words.Length - 1)
            .Select(word => field.Number(word, least: 1 - int.MaxValue, most: int.MaxValue - 1))];
        return codes is [.. var literals, 0] && !literals.Contains(0)
            ? Array.ConvertAll(literals, code => new Literal(code))
            : throw field.Fault("must have one 0, at its end");
    }
}
