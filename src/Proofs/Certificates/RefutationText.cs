using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Exact;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Proofs.Certificates;

/// <summary>The line that says how to build a refuted formula again.</summary>
internal static class RefutationText
{
    public const string Key = "refutation";

    public static string Write(Refutation refutation, int index) =>
        $"{Key} {index + 1} {refutation.Options.Encoding.Keyword()} "
        + $"{string.Join(',', Families(refutation.Options.Pruning).DefaultIfEmpty(Pruning.None.Keyword()))} "
        + BudgetText.Write(refutation.Budget);

    public static Refutation Read(Field field, int index)
    {
        if (field.Number() != index + 1)
            throw field.Fault($"is out of order: number {index + 1} belongs here");
        Pruning pruning = (field with { Words = field.Word(2).Split(',') }).AllKeywords<Pruning>()
            .Aggregate((all, family) => all | family);
        return new Refutation(
            BudgetText.Read(field, first: 3), new EncoderOptions(field.Keyword<EncodingKind>(1), pruning));
    }

    /// <summary>Family by family, since "all" means more in a later revision.</summary>
    public static IEnumerable<string> Families(Pruning pruning) => Enum.GetValues<Pruning>()
        .Where(family => int.IsPow2((int)family) && pruning.HasFlag(family)).Select(family => family.Keyword());
}
