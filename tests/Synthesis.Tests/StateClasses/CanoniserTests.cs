using CliffordCnf.Exact.StateClasses;
using CliffordCnf.Exact.StateClasses.Forms;
using CliffordCnf.Exact.StateClasses.Translations;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests.StateClasses;

public sealed class CanoniserTests
{
    [Theory]
    [InlineData(4, 6)]
    [InlineData(7, 59)]
    [InlineData(8, 182)]
    [InlineData(9, 675)]
    [InlineData(10, 3990)]
    public void States_have_as_many_classes_as_Danielsen_and_Parker_count(int qubits, int classes) =>
        Assert.Equal(classes, LevelSizes(SpaceOf(Match.State, Tableau.AllZ(qubits)), int.MaxValue).Sum());

    [Fact]
    public void Unitaries_have_as_many_classes_as_Bravyi_Latone_and_Maslov_count() =>
        Assert.Equal([1, 1, 4, 23, 198, 2549], LevelSizes(SpaceOf(Match.Unitary, Tableau.Identity(6)), 5));

    // The numbers of binary matroids on so many elements, which are the binary codes up to the order of the columns.
    [Theory]
    [InlineData(6, 68)]
    [InlineData(8, 342)]
    [InlineData(10, 2297)]
    public void Css_states_have_as_many_classes_as_there_are_binary_codes(int qubits, int codes)
    {
        int Classes(int plus)
        {
            var rows = new Tableau(qubits, [.. Enumerable.Range(0, qubits)
                .Select(wire => Pauli.OnQubit(qubits, wire, wire < plus ? Letter.X : Letter.Z))]);
            var problem = new Problem(new Target(Match.State, rows)) { Gates = GateSet.Css };
            return LevelSizes(Translation.For(problem)!.BuildSpace()!, int.MaxValue).Sum();
        }
        Assert.Equal(codes, Enumerable.Range(0, qubits + 1).Sum(Classes));
    }

    [Fact]
    public void Members_of_a_class_share_their_form_and_invariant_however_symmetric()
    {
        for (int seed = 0; seed < TestEffort.Times(150); seed++)
        {
            var random = new Random(seed);
            int n = random.Next(2, 15);
            Pauli[] rows = SymmetricDraws.GraphState(random, n)[..(seed % 3 == 0 ? n / 2 : n)];
            RowSpace Member() => SpaceOf(rows.Length < n ? Match.Code : Match.State,
                SymmetricDraws.Disguised(random, new Tableau(n, rows))).Targets[0];
            var canoniser = new Canoniser(SpaceOf(rows.Length < n ? Match.Code : Match.State, new(n, rows)).Partition);
            (RowSpace first, RowSpace second) = (Member(), Member());
            Assert.True(canoniser.Begin(first) == canoniser.Begin(second), $"seed {seed}");
            Assert.True(RowSpace.Compare(canoniser.Canonical(first), canoniser.Canonical(second)) == 0, $"seed {seed}");
        }
    }

    /// <summary>All classes up to a distance from the start, by their distance.</summary>
    internal static List<RowSpace[]> Levels(StateSpace space, int depth)
    {
        var store = new ClassStore(space.Partition.Columns, () => long.MaxValue);
        var visitor = new ClassVisitor(space, store);
        visitor.Seed(End.Start, 0);
        store.Add(visitor.Fresh[0].Form, default);
        List<RowSpace[]> levels = [[store.Form(0)]];
        for (int parent = 0; levels.Count <= depth && parent < store.Count;)
        {
            int end = store.Count;
            for (; parent < end; parent++)
            {
                visitor.Expand(End.Start, parent, int.MaxValue, null);
                foreach ((RowSpace form, _) in visitor.Fresh)
                    if (store.Find(form) == ClassStore.Absent)
                        store.Add(form, default);
            }
            levels.Add([.. Enumerable.Range(end, store.Count - end).Select(store.Form)]);
        }
        return levels;
    }

    private static List<int> LevelSizes(StateSpace space, int depth) =>
        Levels(space, depth).ConvertAll(level => level.Length);

    private static StateSpace SpaceOf(Match match, Tableau rows) =>
        new CliffordTranslation(new Problem(new Target(match, rows))).BuildSpace()!;
}
