using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Devices;

namespace CliffordCnf.Reference;

/// <summary>Seeded weights and calibrations, with zeros, unequal weights and gates that are out of service.</summary>
internal static class DeviceDraws
{
    /// <summary>The device with a weight for each gate, or for each gate in each place.</summary>
    public static Device Weighted(this Random random, Device device) => random.Next(3) > 0
        ? random.Calibrated(device).On([.. Enumerable.Range(0, device.Coupling.Qubits)])
        : device with
        {
            Weights = device.Gates.OneQubit.Concat(device.Gates.TwoQubit).ToDictionary(gate => gate, random.Weight),
        };

    /// <summary>A whole device on the same graph. Each qubit and each edge stays in service.</summary>
    public static Device Calibrated(this Random random, Device device)
    {
        (GateSet gates, Coupling coupling) = device;
        Operation[] all =
        [
            .. from qubit in Enumerable.Range(0, coupling.Qubits) from gate in gates.OneQubit
                select new Operation(gate, qubit),
            .. from arc in coupling.Arcs() from gate in gates.TwoQubit
                select new Operation(gate, arc.First, arc.Second),
        ];
        while (true)
        {
            var listing = new DeviceListing("drawn", coupling.Qubits);
            bool lacksSome = !gates.IsCxOnly && random.Next(2) == 0;
            List<Operation> alive = [];
            foreach (Operation operation in all)
            {
                bool dead = lacksSome && random.Next(7) == 0;
                listing.Add(operation.Gate.Name, operation.A, operation.B,
                    new(dead ? 1 : null, random.Weight(operation.Gate)));
                if (!dead && operation.IsTwoQubit && operation.Gate.Class != GateClass.Swap)
                    alive.Add(operation);
            }
            if (!coupling.Pairs().All(pair => alive.Exists(each => each.Touches(pair.Low) && each.Touches(pair.High))))
                continue;
            Device drawn = listing.ToDevice(gates, weighsErrors: false);
            if (Enumerable.Range(0, coupling.Qubits).All(drawn.IsInService)
                && drawn.Coupling.Pairs().SequenceEqual(coupling.Pairs()))
                return drawn;
        }
    }

    /// <summary>A weight alone, or before or after another metric.</summary>
    public static Metric[] MetricsWithWeight(this Random random) => random.Next(6) switch
    {
        0 => [Metric.Weighted, (Metric)random.Next(4)],
        1 => [(Metric)random.Next(4), Metric.Weighted],
        _ => [Metric.Weighted],
    };

    private static int Weight(this Random random, Gate gate) =>
        gate.Arity == 2 ? random.Next(20, 70) : random.Pick([0, 0, 1, 2, 3, 7, 30]);
}
