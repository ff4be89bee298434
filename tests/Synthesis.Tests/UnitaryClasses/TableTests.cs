using System.Runtime.Intrinsics;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Storage;
using CliffordCnf.UnitaryClasses.Tables;
using CliffordCnf.UnitaryClasses.Vectors;
using CliffordCnf.UnitaryClasses.Walks;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

public class TableTests
{
    // The end of any path has a first path that is no longer, and the walk for that length must find it.
    [Fact]
    public void No_level_rejects_any_member_of_a_class_at_its_distance()
    {
        int withOutliers = 0;
        for (int seed = 0; seed < TestEffort.Times(40); seed++)
        {
            var random = new Random(seed);
            int qubits = random.Next(4, 9), depth = random.Next(3, 6) - qubits / 7;
            Space space = ClassDraws.SpaceOf(random.Graph(qubits), permute: seed % 3 == 0);
            var list = ClassList.FromIdentity(space);
            while (list.Depth < depth - 2)
                ClassDraws.Finish(list.Deepen());
            var builder =
                new TableBuilder(space, list, random.StrainedOptions().Tables! with { BitsPerKey = 30 }, 1 << 30);
            ClassDraws.Finish(builder.Build(), threads: 2);
            withOutliers += builder.Table!.Outliers?.Floor > builder.Table.Levels[^1].Floor ? 1 : 0;
            var walker = new Walker(space);
            for (int draw = 0; draw < 100; draw++)
            {
                Position position = Position.Of(Goal(random, space));
                for (int step = 0; step <= depth; step++)
                    position = space.Apply(position, random.Next(space.Moves.Length));
                Assert.True(Enumerable.Range(0, depth + 2).Any(length => Reaches(position, length)), $"seed {seed}");
            }

            bool Reaches(Position position, int length)
            {
                walker.Starts(length).Add(position, space.Order.All, space.Scores.Of(position));
                return walker.Search(builder.Table, new int[length], default) >= 0;
            }
        }
        Assert.True(withOutliers > 5);
    }

    [Fact]
    public unsafe void Each_expander_gives_the_awake_children_on_the_wanted_side_of_the_cut_off_in_one_order()
    {
        for (int seed = 0; seed < TestEffort.Times(60); seed++)
        {
            var random = new Random(seed);
            Space space = ClassDraws.SpaceOf(random.Graph(2 + seed % 7), permute: false);
            NodeQueue parents = new(), children = new();
            List<(int Parent, int Move, int Score, Position)> expected = [];
            Position position = Position.Identity(space.Qubits);
            for (int place = 0, count = random.Next(1, 200); place < count; place++)
            {
                int last = random.Next(space.Moves.Length);
                parents.Add(position = space.Apply(position, last), space.Order.After(space.Order.All, last), 0);
                parents.Cutoffs[place] = (byte)Math.Clamp(space.Scores.Of(position) + random.Next(-9, 9), 0, 255);
                byte[] moves = new byte[MoveSet.Limit];
                foreach (byte move in moves[..parents.Awake[place].CopyTo(moves)])
                    if (space.Apply(position, move) is var child
                        && space.Scores.Of(child) < parents.Cutoffs[place] == (seed % 2 == 0))
                        expected.Add((place, move, space.Scores.Of(child), child));
            }
            expected = [.. expected.OrderBy(child => (child.Parent / Expander.GroupSize, child.Move, child.Parent))];
            foreach (int width in ClassDraws.Widths)
            {
                List<(int, int, int, Position)> made = [];
                var expander = Expander.For(space, space.Order, seed % 2 == 0, width);
                expander.Restart();
                for (bool more = true; more; children.Count = 0)
                {
                    more = expander.Fill(parents, children);
                    for (int place = 0; place < children.Count; place++)
                        if (children.Links[place] is var link)
                            made.Add((link.Parent, link.Move, link.Score, children.Positions[place]));
                }
                Assert.True(expected.SequenceEqual(made), $"seed {seed}, width {width}");
            }
        }
    }

    [Fact]
    public unsafe void Keys_are_the_same_at_every_vector_width_and_in_every_lane()
    {
        for (int seed = 0; seed < TestEffort.Times(70); seed++)
        {
            var random = new Random(seed);
            Space space = ClassDraws.SpaceOf(random.Graph(2 + seed % 7), permute: seed % 3 == 0);
            NodeQueue one = new(), other = new();
            Position position = Position.Identity(space.Qubits);
            for (int count = random.Next(1, 100); count > 0; count--)
                one.Add(position = space.Apply(position, random.Next(space.Moves.Length)), default, 0);
            if (Kernels.Width > 16)
                space.Keys.Fill<Bytes256>(one.Positions, one.Keys, one.Count);
            else
                space.Keys.Fill(one.Positions, one.Keys, one.Count);
            space.Keys.Fill<Bytes128>(one.Positions, other.Keys, one.Count);
            for (int place = 0; place < one.Count; place++)
                Assert.True(
                    one.Keys[place] == other.Keys[place] && one.Keys[place] == space.Keys.Of(one.Positions[place]),
                    $"seed {seed}");
        }
    }

    [Fact]
    public void Keys_and_scores_are_the_same_throughout_a_class()
    {
        for (int seed = 0; seed < TestEffort.Times(300); seed++)
        {
            var random = new Random(seed);
            int qubits = 2 + seed % 7, shift = random.Next(qubits);
            bool ring = seed % 2 == 0;
            Space space = ClassDraws.SpaceOf(
                ring ? new Coupling(qubits, Enumerable.Range(0, qubits).Select(wire => (wire, (wire + 1) % qubits)))
                    : Coupling.AllPairs(qubits),
                permute: seed % 3 == 0);
            Tableau unitary = random.Circuit(qubits, random.Next(40)).ToTableau();
            int[] order = ring ? [.. Enumerable.Range(0, qubits).Select(wire => (wire + shift) % qubits)]
                : random.Shuffled(qubits);
            Tableau before = Locals(random, qubits).Permuted(order).Inverse();
            Position one = Position.Of(unitary), other =
                Position.Of(before.Then(unitary).Permuted(order).Then(Goal(random, space)));
            Assert.Equal((space.Keys.Of(one), space.Scores.Of(one)), (space.Keys.Of(other), space.Scores.Of(other)));
            Assert.Equal(Position.Of(unitary.Inverse()), one.Inverse());
        }
    }

    // Tables and checkpoints go between processors. If this changes on purpose, raise TableFile.Version.
    [Fact]
    public void Keys_scores_and_representatives_are_the_same_on_every_processor()
    {
        var sum = new Checksum();
        for (int qubits = 2; qubits <= 8; qubits++)
        {
            Space space = ClassDraws.SpaceOf(Coupling.AllPairs(qubits), permute: qubits % 2 == 0);
            Position position = space.Apply(Position.Of(RandomTableaus.Unitary(qubits, new SplitMix(1))), qubits);
            Vector256<ulong> member = new Representatives(space).Of(position).AsUInt64();
            sum.Add([space.Keys.Of(position), space.Scores.Of(position), member[0], member[1], member[2], member[3]]);
        }
        Assert.Equal((1, 5466763410489417193UL), (TableFile.Version, sum.Value));
    }

    private static Tableau Locals(Random random, int qubits) =>
        new Circuit(qubits, [.. Enumerable.Range(0, qubits).Select(
            wire => new Operation(random.Pick(GateTable.OneQubit), wire))]).ToTableau();

    private static Tableau Goal(Random random, Space space) =>
        space.Permute ? Locals(random, space.Qubits).Permuted(random.Shuffled(space.Qubits))
            : Locals(random, space.Qubits);
}
