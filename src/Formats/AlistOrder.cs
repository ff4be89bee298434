namespace CliffordCnf.Stabilizer.Formats;

/// <summary>Which lists an alist file has first.</summary>
public enum AlistOrder
{
    /// <summary>Those of the columns, as in MacKay's files.</summary>
    Columns,

    /// <summary>Those of the rows, as the <c>ldpc</c> package writes them.</summary>
    Rows,
}
