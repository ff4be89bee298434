using System.Globalization;

namespace CliffordCnf.Bench;

/// <summary>Peak memory belongs to a process, so a suite that measures it starts this program anew.</summary>
internal static class OwnProcess
{
    /// <summary>Runs this program with the arguments, and reads the numbers that it prints.</summary>
    public static double[] Figures(params string[] arguments) => Array.ConvertAll(
        TimedRun.Of(["dotnet", typeof(OwnProcess).Assembly.Location, .. arguments]).Expect(0).Output.Split(' '),
        word => double.Parse(word, CultureInfo.InvariantCulture));
}
