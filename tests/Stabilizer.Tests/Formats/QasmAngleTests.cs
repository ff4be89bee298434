using CliffordCnf.Reference;
using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

public class QasmAngleTests
{
    private static readonly int[] Eighths = [.. Enumerable.Range(-4, 21)];

    [Theory]
    [InlineData("rx", "X")]
    [InlineData("ry", "Y")]
    [InlineData("rz", "Z")]
    [InlineData("rxx", "XX")]
    [InlineData("ryy", "YY")]
    [InlineData("rzz", "ZZ")]
    [InlineData("rzx", "ZX")]
    public void A_rotation_is_Clifford_at_quarter_turns_and_then_equals_its_matrix(string name, string axis) =>
        Assert.All(Eighths, k => Check($"{name}({k}*pi/4)", DenseGates.Rotation(axis, k * Math.PI / 4), k % 2 == 0));

    [Theory]
    [InlineData("crx", "X")]
    [InlineData("cry", "Y")]
    [InlineData("crz", "Z")]
    [InlineData("ctrl @ ry", "Y")]
    [InlineData("cp", null)]
    [InlineData("cu1", null)]
    [InlineData("ctrl @ p", null)]
    public void A_controlled_rotation_is_Clifford_at_half_turns(string name, string? axis) =>
        Assert.All(Eighths, k => Check(
        $"{name}({k}*pi/4)",
        DenseGates.Controlled(axis is null
            ? DenseGates.Phase(k * Math.PI / 4)
            : DenseGates.Rotation(axis, k * Math.PI / 4)),
        k % 4 == 0));

    [Fact]
    public void Euler_angles_are_Clifford_exactly_when_they_add_up()
    {
        for (int code = 0; code < 512; code++)
        {
            int theta = code & 7, phi = code >> 3 & 7, lambda = code >> 6;
            Check(
                $"u3({theta}*pi/4, {phi}*pi/4, {lambda}*pi/4)",
                DenseGates.Phase(phi * Math.PI / 4) * DenseGates.Rotation("Y", theta * Math.PI / 4)
                    * DenseGates.Phase(lambda * Math.PI / 4),
                (theta | phi | lambda) % 2 == 0 || (theta % 4 == 0 && (phi + lambda) % 2 == 0));
        }
    }

    [Fact]
    public void Standard_gates_keep_their_meaning_inside_a_body_that_is_judged_by_matrix()
    {
        foreach (string name in "id x y z h s sdg sx sxdg cx cy cz swap iswap dcx ecr".Split(' '))
        {
            DenseMatrix matrix = DenseGates.Of(name);
            string wires = matrix.Size == 2 ? "a" : "a,b";
            Check($"gate g {wires} {{ t a; tdg a; {name} {wires}; }} g", matrix, true);
            Check($"gate g {wires} {{ pow(0.25) @ {name} {wires}; pow(0.75) @ {name} {wires}; }} g", matrix, true);
        }
        Check("gate g a,b { csx a,b; ctrl @ sx a,b; } g", DenseGates.Of("cx"), true);
        Check("gate g a,b { ry(pi/4) b; ch a,b; ry(-pi/4) b; } g", DenseGates.Of("cz"), true);
        Check("cu(pi, 0, 0, pi/2)", DenseGates.Of("cy"), true);
    }

    [Theory]
    [InlineData("rzx(pi/2)")]
    [InlineData("cry(pi)")]
    [InlineData("negctrl @ y")]
    public void A_rotation_that_needs_one_entangling_gate_is_read_as_one(string call) =>
        Assert.Equal(1, Read($"{Version3}{call} $0, $1;").Circuit!.Cost.TwoQubit);

    private static void Check(string call, DenseMatrix matrix, bool isClifford)
    {
        string text = $"{Version3}{call} {(matrix.Size == 2 ? "$0" : "$0, $1")};";
        if (isClifford)
            Assert.True(DenseMatrix.Of(Read(text).Circuit!).ActsLike(matrix), call);
        else
            AssertRefused(text, 1, "not a Clifford gate");
    }
}
