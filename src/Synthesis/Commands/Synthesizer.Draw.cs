using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Drawing;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Synthesis;

public static partial class Synthesizer
{
    /// <summary>Draws any OpenQASM or Stim circuit, Clifford or not, or its place on a device.</summary>
    /// <exception cref="InputException">The text is no circuit, or the picture would be too large.</exception>
    public static string Draw(
        Source circuit, DrawOptions? options = null,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        options ??= new();
        OptionName.Within("width", options.Width, 0, 1_000_000);
        if (circuit.Program.Qubits == 0)
            throw circuit.Text.Error(1, "the circuit has no qubits, so there is nothing to draw");
        var steps = new StepCounter(2, progress, cancellation);
        steps.Ended($"read {circuit.Name}");
        if (options is { Layout: not null, Device: null })
            throw new InputException($"{OptionName.Of("layout")} is drawn on the graph of {OptionName.Of("device")}");
        string picture = options.Device is { } device
            ? DeviceMap.Of(device.Device, device.Name, options.Layout, circuit.Program, circuit.Text)
                .Render(options.Format)
            : Sketch.Of(circuit.Program).Render(options.Format, options.Width);
        steps.Ended("drew the circuit");
        return picture;
    }
}
