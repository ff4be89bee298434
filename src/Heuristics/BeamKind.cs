namespace CliffordCnf.Heuristics;

/// <summary>The beam searches that need all pairs, and take any width.</summary>
internal enum BeamKind
{
    /// <summary><see cref="Sliced.SlicedBeam"/>, for a unitary.</summary>
    Sliced,

    /// <summary><see cref="Rows.RowBeam"/> on light generators.</summary>
    SparseRows,

    /// <summary><see cref="Rows.RowBeam"/> on rows that look random.</summary>
    DenseRows,

    /// <summary><see cref="Graphs.GraphBeam"/>, for a state or an encoder.</summary>
    Graph,

    /// <summary><see cref="Graphs.GraphLayers"/>, for the depth of a state or an encoder.</summary>
    GraphLayers,
}
