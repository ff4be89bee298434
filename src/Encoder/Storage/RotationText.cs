using System.Globalization;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Storage;

/// <summary>
/// A problem's <see cref="RotationList"/> as fields of a <see cref="Record"/>. A rotation is its string, its angle in
/// radians, and then each parameter with its factor.
/// </summary>
internal static class RotationText
{
    public static IEnumerable<string> Write(Problem problem) => problem.Rotations is not { } list ? [] :
    [
        .. list.Rotations.Select(rotation =>
            FormattableString.Invariant($"rotation {rotation.Axis} {rotation.Angle.Radians:R}")
            + string.Concat(rotation.Angle.Terms.ToArray()
                .Select(term => FormattableString.Invariant($" {term.Name} {term.Factor:R}")))),
        .. Record.If(list.AnyOrder, "any-order"),
        .. list.Terms.SelectMany(terms => Record.List("terms", terms)),
        .. Record.If(problem.Freedom.OpenEnd, "up-to-clifford"),
    ];

    /// <exception cref="InputException">A field is malformed.</exception>
    public static Problem Read(Record record, Problem problem)
    {
        var list = new RotationList([.. record.All("rotation").Select(field => Read(field, problem.Qubits))])
        {
            AnyOrder = record.Optional("any-order") is not null,
            Terms = [.. record.All("terms").Select(field => field.Numbers())],
        };
        if (list.Terms.Count != (list.AnyOrder ? list.Rotations.Count + 1 : 0) || problem.From is not null
            || problem.Gates.IsCxOnly)
            throw record.Head.Fault("has lines that do not fit its rotations");
        return problem with
        {
            OnTheWay = list,
            Freedom = problem.Freedom with { OpenEnd = record.Optional("up-to-clifford") is not null },
        };
    }

    private static Rotation Read(Field field, int qubits)
    {
        double Number(int index) =>
            double.TryParse(field.Word(index), CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw field.Fault($"has '{field.Word(index)}' where a number must stand");

        Pauli axis = ProblemText.ReadRow(field with { Words = [field.Word(0)] }, qubits);
        Angle angle = Angle.Of(Number(1));
        for (int index = 2; index < field.Words.Length; index += 2)
            angle += Angle.OfParameter(field.Word(index)) * Number(index + 1);
        return axis.IsIdentity || axis.Negative || angle.QuarterTurns is not null
            ? throw field.Fault("is a Clifford, or has a minus sign")
            : new Rotation(axis, angle);
    }
}
