using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Splitting;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Proofs.Clusters;

/// <summary>The cubes of one formula, numbered from 1. The job scripts read this format too.</summary>
/// <param name="FormulaHash">The SHA-256 of the formula's file.</param>
/// <param name="Cubes">In that file's variables.</param>
internal sealed record CubeList(string FormulaHash, IReadOnlyList<IReadOnlyList<Literal>> Cubes)
{
    public const string TicketName = "cliffordcnf-job";

    private const string Format = "cliffordcnf-cubes";
    private const int Version = 1;

    /// <exception cref="InputException">The text is malformed, or the cubes leave a case out.</exception>
    public static CubeList Read(InputText source)
    {
        Record record = Record.Find(Format, Version, source.Name, source.Text.Split('\n'))
            ?? throw source.Error(1, $"there is no line '{Format} {Version}'; is this a file that 'split' wrote?");
        var list = new CubeList(record.Required("formula").Word(0), [.. record.All("cube").Select(ReadCube)]);
        record.RefuseTheRest();
        return Coverage.FindGap(list.Cubes) is { } gap
            ? throw new InputException(source.Name,
                $"the cubes do not cover the search: none holds under the literals '{Proof.Words(gap)}'")
            : list;
    }

    public string Write() => string.Join('\n', Record.Write(Format, Version,
        [$"formula {FormulaHash}", .. Cubes.Select((cube, index) => $"cube {index + 1} {Proof.Words(cube)}")]))
        + "\n";

    /// <summary>
    /// The comment that ties a job's result to the formula and the cube. Two jobs that differ never share it.
    /// </summary>
    public string Ticket(int number) => $"{TicketName} {FormulaHash} {Proof.Words(Cubes[number - 1])}";

    private static IReadOnlyList<Literal> ReadCube(Field field, int index) => field.Number() == index + 1
        ? Proof.ReadCube(field)
        : throw field.Fault($"has the number {field.Number()} where {index + 1} belongs; is a line lost?");
}
