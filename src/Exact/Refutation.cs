using CliffordCnf.Encoder;
using CliffordCnf.Problems;

namespace CliffordCnf.Exact;

/// <summary>A budget that no circuit meets: its formula under these options is unsatisfiable.</summary>
internal sealed record Refutation(Budget Budget, EncoderOptions Options);
