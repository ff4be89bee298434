using System.ComponentModel.DataAnnotations;
using System.Diagnostics;
using CliffordCnf.Bench.Suites;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using McMaster.Extensions.CommandLineUtils;

namespace CliffordCnf.Bench;

internal static class Program
{
    private static readonly (string Name, bool ByDefault, Action<Settings, Report> Run)[] Suites =
    [
        ("paper", true, PaperSuite.Run),
        ("encodings", true, Contests.Encodings),
        ("incremental", true, Contests.Incremental),
        ("methods", true, Contests.Methods),
        ("states", true, StatesSuite.Run),
        ("faults", false, FaultsSuite.Run),
        ("rustiq", false, RotationsSuite.Rustiq),
        ("rotations", false, RotationsSuite.Reach),
        ("reading", true, ReadingSuite.Run),
        ("pass", true, PassSuite.Run),
        ("refutation", false, RefutationSuite.Run),
        ("cubes", false, CubesSuite.Run),
        ("depth", true, ClassesSuite.Depth),
        ("nodes", true, ClassesSuite.Nodes),
        ("uniform", false, ClassesSuite.Uniform),
        ("reach", false, ClassesSuite.Reach),
        ("parts", false, PartsSuite.Run),
        ("growth", true, WideSuite.Growth),
        ("wide", false, WideSuite.Run),
        ("lattice", false, LatticeSuite.Run),
        ("family", false, FamilySuite.Run),
    ];

    private static int Main(string[] arguments)
    {
        try
        {
            return arguments switch
            {
                [ReadingSuite.ChildCommand, string path] => ReadingSuite.Measure(path),
                [RotationsSuite.ChildCommand, string path] => RotationsSuite.Measure(path),
                [PassSuite.ChildCommand, string path, string name] => PassSuite.Measure(path, Enum.Parse<Metric>(name)),
                [WideSuite.ChildCommand, string match, string qubits, string seed, string graph] =>
                    WideSuite.Measure(Enum.Parse<Match>(match), int.Parse(qubits), ulong.Parse(seed), graph),
                _ => Parser().Execute(arguments),
            };
        }
        catch (Exception error) when (error is CommandParsingException or InputException or FormatException)
        {
            Console.Error.WriteLine($"bench: {error.Message}");
            return 2;
        }
        catch (Exception error) when (error is SolverException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"bench: {error.Message}");
            return 3;
        }
    }

    private static CommandLineApplication Parser()
    {
        var parser = new CommandLineApplication
        {
            Name = "scripts/bench",
            Description = "Makes seeded instances, measures, and writes CSV files, Markdown tables and plots.",
        };
        parser.HelpOption("-h|--help");
        CommandArgument named = parser.Argument("SUITE",
            $"Any of {string.Join(", ", Suites.Select(suite => suite.Name))}. Default: all but "
            + $"{string.Join(", ", Suites.Where(suite => !suite.ByDefault).Select(suite => suite.Name))}.",
            multipleValues: true);
        named.Accepts().Values([.. Suites.Select(suite => suite.Name)]);

        CommandOption<T> Option<T>(string template, string help) =>
            parser.Option<T>(template, help, CommandOptionType.SingleValue);
        CommandOption<string> output =
            Option<string>("-o|--output <DIR>", "Default: artifacts/bench in the repository.");
        CommandOption<int> draws = Option<int>("--draws <N>", "Instances per cell. Default: 5 in paper, else 3.");
        CommandOption<double> limit = Option<double>("--time-limit <SECONDS>",
            "Per run. Default: 10 in paper, 4 in the comparisons, 3600 for Kissat in family.");
        CommandOption<int> jobs = Option<int>("--jobs <N>", "Single-threaded runs side by side. Default: all cores.");
        CommandOption<ulong> seed = Option<ulong>("--seed <N>", "Default: 0.");
        CommandOption quick =
            parser.Option("--quick", "Tiny instances, to see that all works.", CommandOptionType.NoValue);
        CommandOption all = parser.Option("--all", "Every suite.", CommandOptionType.NoValue);
        CommandOption files = parser.Option(
            "--file <PATH>", "A unitary for wide or lattice, or terms for rustiq, in place of the random ones.",
            CommandOptionType.MultipleValue);
        draws.Accepts().Range(1, 100_000);
        jobs.Accepts().Range(1, 1024);
        limit.OnValidate(_ => !limit.HasValue()
            || double.TryParse(limit.Value(), out double seconds) && seconds is > 0 and <= 1e6
            ? ValidationResult.Success!
            : new ValidationResult("--time-limit takes a positive number of seconds."));
        parser.OnValidationError(error => throw new InputException(error.ErrorMessage!));

        bool IsChosen(string name, bool byDefault) =>
            all.HasValue() || (named.Values.Count == 0 ? byDefault : named.Values.Contains(name));
        parser.OnExecute(() => Run(
            [.. Suites.Where(suite => IsChosen(suite.Name, suite.ByDefault)).Select(suite => (suite.Name, suite.Run))],
            output.Value() ?? Path.Combine(
                Environment.GetEnvironmentVariable("CLIFFORDCNF_ROOT") ?? "", "artifacts", "bench"),
            new Settings(
                seed.HasValue() ? seed.ParsedValue : 0,
                draws.HasValue() ? draws.ParsedValue : quick.HasValue() ? 1 : null,
                limit.HasValue() ? limit.ParsedValue : null,
                jobs.HasValue() ? jobs.ParsedValue : Environment.ProcessorCount,
                quick.HasValue())
            { Files = [.. files.Values.OfType<string>()] }));
        return parser;
    }

    private static int Run((string Name, Action<Settings, Report> Run)[] suites, string folder, Settings settings)
    {
        Directory.CreateDirectory(folder);
        bool faulty = false;
        foreach ((string name, Action<Settings, Report> run) in suites)
        {
            var clock = Stopwatch.StartNew();
            var report = new Report(folder, name);
            run(settings, report);
            Console.WriteLine(report.Save());
            Console.Error.WriteLine($"{name}: {clock.Elapsed.TotalSeconds:0} s; see {Path.GetFullPath(folder)}");
            faulty |= report.HasFaults;
        }
        return faulty ? 1 : 0;
    }
}
