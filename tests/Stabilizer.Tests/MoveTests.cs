namespace CliffordCnf.Stabilizer.Tests;

public class MoveTests
{
    [Theory]
    [InlineData("h,s,cx", 9)]
    [InlineData("h,s,iswap,swap", 10)]
    [InlineData("h,s,cz,iswap,swap", 19)]
    public void A_move_acts_on_patterns_as_its_gates_do(string gates, int count)
    {
        Move[] moves = Move.On(0, 1, GateSet.Parse(gates));
        Assert.Equal(count, moves.Length);
        foreach (Move move in moves)
        {
            Assert.Equal(move.Class, Assert.Single(move.Operations, each => each.IsTwoQubit).Gate.Class);
            for (int pattern = 0; pattern < 16; pattern++)
            {
                var row = new Tableau(2, [Pauli.FromLetters(2, wire => (Letter)(pattern >> 2 * wire & 3))]);
                row.Apply(new Circuit(2, move.Operations));
                Assert.Equal((int)row[0, 0] | (int)row[0, 1] << 2, move.Image(pattern));
                Assert.Equal(pattern, move.Source(move.Image(pattern)));
            }
        }
    }

    [Fact]
    public void Moves_commute_exactly_if_their_gates_do()
    {
        Move[] moves = [.. Move.On(0, 1), .. Move.On(1, 2), .. Move.On(2, 0), .. Move.On(1, 0)];
        foreach (Move one in moves)
            foreach (Move other in moves)
                Assert.Equal(Product(one, other).Equals(Product(other, one)), one.CommutesWith(other));

        static Tableau Product(Move first, Move second) =>
            new Circuit(3, [first.Operation, second.Operation]).ToTableau();
    }

    [Fact]
    public void A_set_of_cx_alone_has_a_move_for_each_direction() => Assert.Equal(
        [new(GateTable.Cx, 1, 0), new(GateTable.Cx, 0, 1)],
        Move.On(0, 1, GateSet.Css).Select(move => move.Operation));
}
