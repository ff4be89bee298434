using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Storage;

/// <summary>A <see cref="Problem"/> as fields of a <see cref="Record"/>, whose version covers them.</summary>
internal static class ProblemText
{
    /// <summary>The newest version of the records that hold a problem.</summary>
    public const int Version = 2;

    private const int MostQubits = 1 << 16;

    /// <summary>The oldest version that can state the problem, so that earlier releases read what they can.</summary>
    public static int VersionFor(Problem problem) =>
        problem.OnTheWay is null && problem.Match != Match.Rotations ? 1 : Version;

    public static IEnumerable<string> Write(Problem problem)
    {
        IEnumerable<string> Rows(string key, Tableau? rows) => rows?.Rows().Select(row => $"{key} {row}") ?? [];

        Coupling coupling = problem.Coupling;
        return
        [
            $"qubits {problem.Qubits}",
            $"match {problem.Match.Keyword()}",
            .. problem.OnTheWay is FaultTolerance tolerance ?
            [
                .. Rows("row", FaultTolerance.DataOf(problem).To.Group),
                $"faults {tolerance.Faults}",
                .. Record.If(tolerance.AnyAncillas, "any-ancillas"),
            ]
            : problem.Freedom.Diagonalised is { } listed ? Rows("row", listed) :
            [
                .. Rows("row", problem.To.Group),
                .. Rows(problem.Match == Match.Code ? "logical" : "row", problem.To.Tracked),
                .. Rows("start", problem.From?.AllRows()),
            ],
            .. Record.If(problem.Freedom.Ancillas > 0, $"ancillas {problem.Freedom.Ancillas}"),
            .. Record.List("inputs", problem.Inputs),
            .. RotationText.Write(problem),
            $"gates {problem.Gates}",
            .. Record.If(problem.Gates.IsCxOnly, $"form {problem.Gates.Form.Keyword()}"),
            $"coupling {(coupling.IsUnrestricted ? "all" : "arcs")}",
            .. coupling.IsUnrestricted ? [] : coupling.Arcs().Select(arc => $"arc {arc.First} {arc.Second}"),
            .. DeviceText.Write(problem.Device),
            .. Record.If(problem.Permute, "permute"),
            $"metrics {string.Join(' ', problem.Metrics.Select(metric => metric.Keyword()))}",
            .. Record.If(problem.MaxTwoQubit is not null, $"max-two-qubit {problem.MaxTwoQubit}"),
        ];
    }

    /// <exception cref="InputException">A field is malformed, or the fields make no problem.</exception>
    public static Problem Read(Record record)
    {
        int n = record.Required("qubits").Number(least: 1, most: MostQubits);
        Field gates = record.Required("gates");
        Problem problem = ReadTask(record, n, record.Optional("ancillas")?.Number(most: n - 1) ?? 0) with
        {
            Inputs = record.Optional("inputs")?.Numbers(),
            Gates = record.Optional("form")?.Keyword<CircuitForm>() switch
            {
                CircuitForm.Css => GateSet.Css,
                CircuitForm.Linear => GateSet.Linear,
                _ => gates.Placed(() => GateSet.Parse(gates.Text)),
            },
            Coupling = ReadCoupling(record, n),
            Permute = record.Optional("permute") is not null,
            Metrics = record.Required("metrics").AllKeywords<Metric>(),
            MaxTwoQubit = record.Optional("max-two-qubit")?.Number(),
        };
        problem = problem with { Device = DeviceText.Read(record, problem.Device) };
        problem = problem.Match == Match.Rotations ? RotationText.Read(record, problem) : problem;
        record.Head.Placed(problem.Normalised);
        return problem;
    }

    private static Problem ReadTask(Record record, int n, int ancillas)
    {
        if (record.Optional("faults") is not { } faults)
            return ReadEnds(record, n, ancillas);
        var tolerance = new FaultTolerance(
            faults.Number(least: 1, most: FaultTolerance.MostFaults), record.Optional("any-ancillas") is not null);
        return ReadEnds(record, n - ancillas, 0) is { IsState: true, From: null } state
            ? tolerance.For(state, ancillas)
            : throw faults.Fault("is given, but the target is no state");
    }

    private static Problem ReadEnds(Record record, int n, int ancillas)
    {
        Field label = record.Required("match");
        Match match = label.Keyword<Match>();
        Pauli[] rows = ReadRows(record, "row", n);
        InputException Misfit() => label.Fault($"is {match.Keyword()}, but the rows are not those of such a target");
        if (match == Match.Diagonal)
        {
            Pauli[] narrow =
                Array.ConvertAll(rows, row => Pauli.FromLetters(n - ancillas, qubit => row[qubit], row.Negative));
            Problem task =
                label.Placed(() => Tasks.Diagonalisation(new Tableau(n - ancillas, narrow)).WithAncillas(ancillas));
            return task.Freedom.Diagonalised!.Rows().SequenceEqual(rows) ? task : throw Misfit();
        }

        Pauli[] logicals = ReadRows(record, "logical", n), start = ReadRows(record, "start", n);
        var problem = new Problem(new Target(
            match == Match.Rotations ? Match.Unitary : match, new Tableau(n, rows), new Tableau(n, logicals)))
        {
            Match = match,
        };
        int stabilizers = problem.To.Group.Count;
        bool countsFit = match switch
        {
            Match.Code => rows.Length <= n
                && (start.Length > 0 || (logicals.Length % 2 == 0 && logicals.Length <= 2 * (n - rows.Length))),
            Match.Rows when start.Length > 0 => logicals.Length == 0 && rows.Length < 2 * n,
            _ => logicals.Length == 0 && rows.Length == (match is Match.Unitary or Match.Rotations ? 2 * n : n),
        };
        if (!countsFit || (start.Length > 0 && start.Length != problem.To.Count))
            throw Misfit();
        if (start.Length > 0)
            problem = Tasks.Between(match, Boundary.Of(n, start[..stabilizers], start[stabilizers..]), problem.To);
        return AreValid(problem) ? problem with { Freedom = problem.Freedom with { Ancillas = ancillas } }
            : throw Misfit();
    }

    private static Pauli[] ReadRows(Record record, string key, int qubits) =>
        [.. record.All(key).Select(field => ReadRow(field, qubits))];

    public static Pauli ReadRow(Field field, int qubits)
    {
        Pauli row = field.Placed(() => Pauli.Parse(field.Text));
        return row.Qubits == qubits ? row : throw field.Fault($"has {row.Qubits} qubits, not {qubits}");
    }

    private static Coupling ReadCoupling(Record record, int qubits)
    {
        Field kind = record.Required("coupling");
        if (kind.Text == "all")
            return Coupling.AllPairs(qubits);
        if (kind.Text != "arcs")
            throw kind.Fault("is neither 'all' nor 'arcs'");
        (int, int)[] arcs = [.. record.All("arc").Select(arc => (arc.Number(0), arc.Number(1)))];
        return kind.Placed(() => new Coupling(qubits, arcs, directed: true));
    }

    // Some Clifford joins two lists exactly if each is independent and the same pairs commute in both.
    private static bool AreValid(Problem problem)
    {
        Pauli[] from = problem.StartOn([.. Enumerable.Range(0, problem.Freedom.InputCount)]).AllRows().Rows();
        Pauli[] to = problem.To.AllRows().Rows();
        return new StabilizerGroup(from).Rank == to.Length && new StabilizerGroup(to).Rank == to.Length
            && (!problem.IsUnitary || problem.To.TracksPairs)
            && Boundary.FirstPair(to.Length, (a, b) => to[a].CommutesWith(to[b])
                ? !from[a].CommutesWith(from[b])
                : from[a].CommutesWith(from[b]) || a < problem.To.Group.Count) is null;
    }
}
