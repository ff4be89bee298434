using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Reference;
using CliffordCnf.SolverBridge.Processes;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.Certificates;

public sealed class CertificateTests : IDisposable
{
    private readonly Workspace folder = new();

    [Fact]
    public void The_claim_of_any_search_is_certified_by_refutations_that_are_all_needed()
    {
        int proofs = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Problem(2 + seed % 2, 5 - 2 * (seed % 2)) with
            {
                Metrics = [.. random.Shuffled(4).Take(random.Next(1, 3)).Select(metric => (Metric)metric)],
                MaxTwoQubit = seed % 3 == 0 ? random.Next(3) : null,
            };
            var settings = new SearchSettings { Search = (SearchKind)(seed / 2 % 6), Threads = 1, TimeLimit = null };
            SearchOutcome outcome = Driver.Run(problem, settings, null, CancellationToken.None);
            Certifier.Write(new CertificateFolder(folder.Folder), problem, outcome, settings, CancellationToken.None);

            (Certificate? certificate, string? fault) =
                CertificateChecker.Check(folder.Folder, 2, CancellationToken.None);
            Assert.True(certificate is not null, $"seed {seed}: {fault}");
            Assert.Equal((outcome.Status, outcome.Solution?.Cost), (certificate.Claim.Status, certificate.Claim.Cost));
            foreach (Refutation spared in certificate.Refutations)
                Assert.NotNull(CertificateChecker.ClaimFault(
                    certificate with { Refutations = [.. certificate.Refutations.Except([spared])] }));
            proofs += certificate.Refutations.Count;
        }
        Assert.InRange(proofs, 5, 200);
    }

    [Fact]
    public void Every_gate_of_the_table_is_read_back_as_it_was_written()
    {
        Gate[] gates = [.. GateTable.All.Where(gate => !gate.IsIdentity)];
        var circuit = new Circuit(2, [.. gates.Select(gate => new Operation(gate, 1, gate.Arity == 2 ? 0 : -1))]);
        var problem = new Problem(Target.OfUnitary(circuit.ToTableau(), Match.Unitary)) { Gates = new GateSet(gates) };
        new Certificate(
            problem, new Solution(circuit), new Claim(SynthesisStatus.Feasible, circuit.Cost, []), [], [], 1)
        { Proofs = [] }.Write(folder.Folder);
        Assert.Equal(circuit.Operations, Certificate.Read(folder.Folder).Solution!.Circuit.Operations);
    }

    [Fact]
    public void A_cancelled_run_leaves_the_earlier_certificate()
    {
        var problem = new Problem(new Target(Match.Unitary, Tableau.Of("IX", "XI", "IZ", "ZI")));
        var settings = new SearchSettings { Certifiable = true };
        SearchOutcome outcome = Driver.Run(problem, settings, null, CancellationToken.None);
        var place = new CertificateFolder(folder.Folder);
        Certifier.Write(place, problem, outcome, settings, CancellationToken.None);

        Assert.Throws<OperationCanceledException>(
            () => Certifier.Write(place, problem, outcome, settings, new CancellationToken(true)));
        Assert.Null(CertificateChecker.Check(folder.Folder, 1, CancellationToken.None).Fault);
        Assert.Empty(Directory.GetDirectories(folder.Folder));
    }

    public void Dispose() => folder.Dispose();
}
