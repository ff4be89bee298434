namespace CliffordCnf.Peephole.Routes;

/// <summary>
/// Finds a window's shortest routes by an exhaustive search from both ends. One thread uses it for many windows.
/// </summary>
internal sealed class RouteSearch(Terms terms, Memo<ulong[][]> memo)
{
    private const int MostRoutes = 16;

    // A layer beyond this many moves would take more than some milliseconds, so the window is given up.
    private const int MostMoves = 400_000;

    private readonly SearchTree ahead = new(), behind = new();
    private readonly List<ulong[]> routes = [];
    private uint seen, draw;

    /// <summary>A sample of the shortest routes, and of those up to <paramref name="detour"/> gates longer.</summary>
    /// <param name="constraints">What a route must do.</param>
    /// <param name="known">The gates of a route that is known to exist.</param>
    /// <param name="detour">0 or 1.</param>
    public ulong[][] Find(RouteConstraints constraints, int known, int detour)
    {
        string key = constraints.Key(known, detour);
        return memo.Find(key) ?? memo.Add(key, Search(constraints, known + detour, detour));
    }

    private ulong[][] Search(RouteConstraints constraints, int most, int detour)
    {
        routes.Clear();
        (seen, draw) = (0, 1);
        ulong entry = Planes.Entry(constraints.Width);
        behind.Clear();
        behind.Reserve(constraints.Exits.Count);
        foreach ((ulong exit, _) in constraints.Exits)
            behind.Add(exit, constraints.Pass(exit, 0, backwards: true), -1);
        behind.FinishLayer();
        ahead.Clear();
        ahead.Reserve(1);
        Visit(constraints, ahead, behind, entry, -1, stores: true);
        ahead.FinishLayer();

        for (int length = 1; ; length++)
        {
            if (routes.Count > 0)
                most = Math.Min(most, length - 1 + detour);
            (SearchTree near, SearchTree far) = ahead.LayerSize <= behind.LayerSize ? (ahead, behind) : (behind, ahead);
            long work = (long)near.LayerSize * constraints.Pairs.Count * terms.Moves.Length;
            if (length > most || work is 0 or > MostMoves)
                return [.. routes];
            if (length < most)
                near.Reserve((int)work);
            Expand(constraints, near, far, stores: length < most);
        }
    }

    private void Expand(RouteConstraints constraints, SearchTree near, SearchTree far, bool stores)
    {
        Span<int> sums = stackalloc int[16];
        for (int index = near.LayerStart; index < near.LayerEnd; index++)
        {
            ulong planes = near[index].Planes;
            foreach ((int a, int b) in constraints.Pairs)
            {
                int onA = Planes.Of(planes, a), onB = Planes.Of(planes, b);
                (sums[1], sums[2], sums[4], sums[8]) = (onA & 0xFF, onA >> 8, onB & 0xFF, onB >> 8);
                for (int pattern = 3; pattern < 16; pattern++)
                    sums[pattern] = sums[pattern & -pattern] ^ sums[pattern & pattern - 1];
                ulong rest = planes & ~(0xFFFFUL << 16 * a | 0xFFFFUL << 16 * b);
                foreach ((int xa, int za, int xb, int zb) in terms.Moves)
                {
                    ulong next =
                        rest | Planes.Span(sums[xa], sums[za]) << 16 * a | Planes.Span(sums[xb], sums[zb]) << 16 * b;
                    if (stores || far.Chain(next) >= 0)
                        Visit(constraints, near, far, next, index, stores);
                }
            }
        }
        near.FinishLayer();
    }

    private void Visit(
        RouteConstraints constraints, SearchTree near, SearchTree far, ulong planes, int parent, bool stores)
    {
        uint? passed = null;
        for (int other = far.Chain(planes); other >= far.LayerStart; other = far[other].Next)
        {
            if (far[other].Planes != planes)
                continue;
            passed ??= Passed();
            if ((passed | far[other].Passed) == constraints.All
                && !near.Covers(planes, passed.Value, finishedOnly: true))
                Sample(planes, near == ahead ? parent : far[other].Parent, near == ahead ? far[other].Parent : parent);
        }
        if (stores && !near.Covers(planes, (passed ??= Passed()), finishedOnly: false))
            near.Add(planes, passed.Value, parent);

        uint Passed() => constraints.Pass(planes, parent < 0 ? 0 : near[parent].Passed, backwards: near == behind);
    }

    // The first route found is a shortest one, and stays. Each later one has the same chance of a place.
    private void Sample(ulong middle, int before, int after)
    {
        draw = draw * 1664525 + 1013904223;
        int place = ++seen <= MostRoutes ? routes.Count : 1 + (int)((draw >> 8) % (seen - 1));
        if (place >= MostRoutes)
            return;
        List<ulong> route = [middle];
        for (; before >= 0; before = ahead[before].Parent)
            route.Insert(0, ahead[before].Planes);
        for (; after >= 0; after = behind[after].Parent)
            route.Add(behind[after].Planes);
        if (place == routes.Count)
            routes.Add([.. route]);
        else
            routes[place] = [.. route];
    }
}
