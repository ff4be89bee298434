namespace CliffordCnf.SolverBridge.Tests;

public class KnownSolverTests
{
    [Fact]
    public void Kissat_agrees_with_brute_force()
    {
        Agreement.OnSat("kissat", 4, 4);
        Agreement.OnMaxSat("kissat", 4);
    }
}
