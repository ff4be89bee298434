using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses;
using CliffordCnf.UnitaryClasses.Cuts;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

/// <summary><see cref="UnitarySearchTests"/> also holds the floors against exhaustive search and SAT.</summary>
public class CutTests
{
    [Fact]
    public unsafe void The_sieve_leaves_awake_the_moves_on_the_wanted_side_at_every_width()
    {
        for (int seed = 0; seed < TestEffort.Times(20); seed++)
        {
            var random = new Random(seed);
            Space space = ClassDraws.SpaceOf(random.Graph(4 + seed % 5), permute: false);
            List<Position> parents = [Position.Identity(space.Qubits)];
            for (int count = random.Next(1, 80); count > 0; count--)
                parents.Add(space.Apply(parents[^1], random.Next(space.Moves.Length)));
            bool keepsLow = seed % 2 == 0;
            int cutoff = Math.Min(Shortfall(random.Pick(parents), space.Qubits) + 1, CutSieve.MostCutoff);
            int[] own = [.. parents.Select(parent => Math.Min(255, Shortfall(parent, space.Qubits)))];
            byte[][] expected = [.. parents.Select(parent => space.Allowed
                .Where(move => Shortfall(space.Apply(parent, move), space.Qubits) < cutoff == keepsLow).ToArray())];
            foreach (int width in ClassDraws.Widths)
            {
                var nodes = new NodeQueue();
                parents.ForEach(parent => nodes.Add(parent, space.Order.All, 0));
                Assert.Equal(own.Min(), CutSieve.For(space, width).Narrow(nodes, cutoff, keepsLow));
                byte[] moves = new byte[MoveSet.Limit];
                for (int place = 0; place < nodes.Count; place++)
                    Assert.True(own[place] == nodes.Cutoffs[place]
                        && expected[place].SequenceEqual(moves.AsSpan(0, nodes.Awake[place].CopyTo(moves))),
                        $"seed {seed}, width {width}");
            }
        }
    }

    [Fact]
    public void The_counts_of_a_pair_of_qubits_fit_four_bits()
    {
        for (int qubits = 4; qubits <= Position.MostQubits; qubits++)
            foreach ((int a, int b) in Coupling.AllPairs(qubits).Arcs())
                Assert.InRange(CutSieve.Sides(qubits).Count(side => (side >> a & ~side >> b & 1) != 0), 0, 15);
    }

    [Theory]
    [InlineData(4, 9, false)]
    [InlineData(5, 6, false)]
    [InlineData(6, 5, false)]
    [InlineData(5, 7, true)]
    public void No_class_is_below_its_floor_and_the_first_floors_are_met(int qubits, int depth, bool cxOnly)
    {
        for (int seed = 0; seed < 4; seed++)
        {
            Coupling graph = seed == 0 ? Coupling.AllPairs(qubits) : new Random(seed).Graph(qubits);
            var space = Space.Of(Rules.Of(graph, permute: false, cxOnly));
            var cuts = new CutFloors(new WalkStart(space, Tableau.Identity(qubits)), ClassDraws.Usual);
            var list = ClassList.FromIdentity(space);
            while (list.Depth < depth)
                ClassDraws.Finish(list.Deepen());
            int[] least = [.. Enumerable.Range(0, depth + 1).Select(level => Enumerable.Range(0, list.Count(level))
                .Select(index => Shortfall(list.End(level, index).Position, qubits)).DefaultIfEmpty(255).Min())];
            for (int round = 0; round < 2; round++)
            {
                ClassDraws.Finish(cuts.Raise(), threads: 2);
                Assert.All(cuts.Floors.Zip(least), pair => Assert.True(pair.First <= pair.Second, $"seed {seed}"));
            }
            if (seed == 0 && !cxOnly)
                Assert.Equal(least[..4], cuts.Floors[..4]);
        }
    }

    [Fact]
    public void Uniform_targets_get_one_count_with_floors_and_without()
    {
        for (int seed = 0; seed < TestEffort.Times(12); seed++)
        {
            Problem problem = ClassDraws.Of(RandomTableaus.Unitary(seed < 9 ? 5 : 6, new SplitMix((ulong)seed)));
            Assert.Equal(
                ClassDraws.Fewest(problem, ClassDraws.Usual with { Rounds = 0 }),
                ClassDraws.Fewest(problem, ClassDraws.Usual with { Rounds = 2, MostDepth = 3 }));
        }
    }

    private static int Shortfall(Position position, int qubits)
    {
        int shortfall = 0;
        Span<int> basis = stackalloc int[Position.MostQubits];
        for (int side = 0; side < 1 << qubits - (1 - qubits % 2); side++)
        {
            int rank = 0;
            for (int row = 0; row < 2 * qubits && int.PopCount(side) == qubits / 2; row++)
            {
                if ((side >> row / 2 & 1) == 0)
                    continue;
                int rest = position.Row(row / 2, row % 2) & ~(side * 257);
                foreach (int known in basis[..rank])
                    rest = Math.Min(rest, rest ^ known);
                if (rest == 0)
                    shortfall++;
                else
                    basis[rank++] = rest;
            }
        }
        return shortfall;
    }
}
