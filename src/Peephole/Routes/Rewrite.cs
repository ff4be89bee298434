namespace CliffordCnf.Peephole.Routes;

/// <summary>Instructions that could stand for <see cref="Window.Own"/>.</summary>
/// <param name="Instructions">Gates of the set, and the window's externals.</param>
/// <param name="Externals">The externals in their new order.</param>
/// <param name="Order">What left on the window's wire i now leaves on its wire <c>Order[i]</c>.</param>
internal sealed record Rewrite(List<Instruction> Instructions, List<Window.External> Externals, int[] Order);
