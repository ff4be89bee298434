using System.Collections.Concurrent;
using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.UnitaryClasses.Cuts;

/// <summary>The least shortfall at each distance from the goal, known far beyond any table's depth.</summary>
/// <remarks>
/// A move changes each rank by one at most, and only of the cuts that it crosses. What a path from the identity has
/// gained less than that, in all its moves, is its <em>waste</em>, which never falls. So the few classes with little
/// waste can be listed without the others. At each distance, every class is among them or has more waste. A free
/// permutation changes the ranks at no cost, so it has no floors.
/// </remarks>
internal sealed class CutFloors(WalkStart start, ClassOptions options)
{
    // Each round allows this share of a move's gain more waste, and takes about so many times as long.
    private const double WasteStep = 0.3, Growth = 60, FirstEffort = 1e7;

    // A floor that lets more of the uniform positions through is not worth checking. Below the other share, a floor
    // leaves so few that what follows from them costs no more.
    private const double MostPassing = 0.9, LeastPassing = 0.005;

    private static readonly ConcurrentDictionary<(Rules, int), Round> Shared = [];

    private readonly Space space = start.Space;
    private Round? last;

    // Whether a round has not fitted in memory, or has raised no floor.
    private bool isSpent;

    /// <summary>How many times they were raised.</summary>
    public int Rounds { get; private set; }

    /// <summary>By distance, for as long as they are worth checking.</summary>
    public int[] Floors { get; private set; } = [];

    /// <summary>The expected effort of <see cref="Raise"/>; infinite if there is nothing more to be had.</summary>
    public double NextEffort => space.Permute || space.Qubits < 4 || space.Allowed.Length == 0 || isSpent
        || last?.Classes * Growth * ClassList.BytesEach > options.TableBytes
        ? double.PositiveInfinity
        : Math.Max(FirstEffort, last?.Effort * Growth ?? 0);

    /// <summary>
    /// The least distance that many of a walk's positions get to, and the share of them that does. It is null around a
    /// target that is far from uniform, where nothing is expected of the floors.
    /// </summary>
    public (int Distance, double Share)? Barrier { get; private set; }

    /// <summary>Lists the classes with more waste than before. A process does that once for each graph.</summary>
    public IEnumerable<Batch> Raise()
    {
        var sieves = new Pool<CutSieve>(() => CutSieve.For(space));
        if (!Shared.TryGetValue((space.Rules, ++Rounds), out Round? next))
        {
            int[] sides = CutSieve.Sides(space.Qubits);
            int full = sides.Length * (space.Qubits / 2 * 2), gain = sides.Count(side => side % 4 is 1 or 2);
            int waste = Rounds * (int)Math.Ceiling(WasteStep * gain);

            // The classes at a distance that are below this have less than that waste.
            int Ceiling(int distance) => Math.Max(0, full - gain * distance + waste);
            int[] floors = [.. Enumerable.Range(0, (full + waste) / gain + 1).Select(Ceiling)];
            var list = ClassList.FromIdentity(space);
            while (list.Count(list.Depth) > 0)
            {
                if (isSpent = !list.Fits(options.TableBytes))
                    yield break;
                foreach (Batch batch in list.Deepen(parents => sieves.Lend(sieve => Sift(sieve, parents))))
                    yield return batch with { Label = $"floors, listing level {list.Depth + 1}", IsSharedWork = true };
            }
            Shared[(space.Rules, Rounds)] = next = new Round(
                Array.ConvertAll(floors, floor => Math.Min(floor, CutSieve.MostCutoff)), list.Total,
                list.Total * (Efforts.Sifting(space.Qubits) + 2L * Efforts.Listing),
                last?.Uniform ?? new UniformShortfalls(space, CutSieve.For(space)));

            long Sift(CutSieve sieve, NodeQueue parents)
            {
                int least = sieve.Narrow(parents, Ceiling(list.Depth + 1), keepsLow: true);
                lock (floors)
                    floors[list.Depth] = Math.Min(floors[list.Depth], least);
                return parents.Count * Efforts.Sifting(space.Qubits);
            }
        }
        var target = new NodeQueue();
        target.Add(start.Position, default, 0);
        int own = (int)sieves.Lend(sieve => sieve.Narrow(target, int.MaxValue, keepsLow: true));
        double[] shares = [.. next.Floors.Select(next.Uniform.Reaching), 1];
        int barrier = Array.FindIndex(shares, share => share >= LeastPassing);
        Barrier = next.Uniform.Reaching(own) > 0 ? (barrier, shares[barrier]) : null;
        int[] useful = next.Floors[..Array.FindIndex(shares, share => share > MostPassing)];
        (isSpent, Floors, last) = (useful.SequenceEqual(Floors), useful, next);
    }

    private sealed record Round(int[] Floors, long Classes, long Effort, UniformShortfalls Uniform);
}
