namespace CliffordCnf.Rotations;

internal static class Tune
{
    public static Dictionary<string, double> Values { get; set; } = [];

    public static Action<string>? Log { get; set; }

    public static double F(string k, double d) => Values.Count == 0 ? d : Values.GetValueOrDefault(k, d);

    public static int I(string k, int d) => (int)F(k, d);
}
