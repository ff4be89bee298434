namespace CliffordCnf.Reference;

/// <summary>
/// Scales the comparisons with exhaustive search. Set <c>CLIFFORDCNF_TEST_EFFORT=20</c> after changing a rule.
/// </summary>
internal static class TestEffort
{
    public static int Times(int draws) =>
        draws * (int.TryParse(Environment.GetEnvironmentVariable("CLIFFORDCNF_TEST_EFFORT"), out int factor)
            ? Math.Max(1, factor)
            : 1);
}
