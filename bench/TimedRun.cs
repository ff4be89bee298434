using System.Diagnostics;
using System.Globalization;
using CliffordCnf.SolverBridge;

namespace CliffordCnf.Bench;

/// <summary>An outside command that has ended. Its CPU time includes that of the processes it started.</summary>
internal sealed record TimedRun(int ExitCode, string Output, string Error, double WallSeconds, double CpuSeconds)
{
    /// <param name="command">The program, then its arguments. No shell interprets them.</param>
    /// <param name="cpuLimit">The system kills the command after this many CPU seconds.</param>
    /// <exception cref="SolverException">The program is not installed.</exception>
    public static TimedRun Of(string[] command, int? cpuLimit = null)
    {
        const int NotFound = 127;

        // Only a parent can ask for the CPU time of a process that has ended, and .NET has no call for it.
        string script = (cpuLimit is null ? "" : $"ulimit -c 0 -t {cpuLimit}; ")
            + @"TIMEFORMAT=$'\n%R %U %S'; time ""$@""";
        using Process process = Process.Start(new ProcessStartInfo("bash", ["-c", script, "bash", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "C" },
        })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        string[] errors = process.StandardError.ReadToEnd().TrimEnd().Split('\n');
        process.WaitForExit();
        if (process.ExitCode == NotFound)
            throw new SolverException($"{command[0]} is not installed");
        double[] times =
            Array.ConvertAll(errors[^1].Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));
        return new TimedRun(
            process.ExitCode, output.Result, string.Join('\n', errors[..^1]).Trim(), times[0], times[1] + times[2]);
    }

    /// <exception cref="SolverException">It ended with another code.</exception>
    public TimedRun Expect(params int[] codes) =>
        codes.Contains(ExitCode) ? this : throw new SolverException($"a command ended with code {ExitCode}: {Error}");
}
