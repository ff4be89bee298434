using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;

namespace CliffordCnf.Synthesis;

/// <summary>A formula, with the comments from which <see cref="Synthesizer.Decode"/> rebuilds a circuit.</summary>
public sealed class FormulaFile
{
    internal FormulaFile(StoredFormula stored, EncodingKind encoding) => (Stored, Encoding) = (stored, encoding);

    /// <summary>The number of variables.</summary>
    internal int Variables => Stored.File.Formula.Variables;

    /// <summary>The number of clauses.</summary>
    internal int Clauses => Stored.File.Formula.Clauses;

    /// <summary>The number of cubes that come with it.</summary>
    public int Cubes => Stored.File.Cubes.Count;

    /// <summary>The encoding that was used.</summary>
    internal EncodingKind Encoding { get; }

    internal StoredFormula Stored { get; }

    /// <summary>Writes the file. The stream stays open.</summary>
    public void Write(Stream stream, CancellationToken cancellation = default) => Stored.Write(stream, cancellation);
}
