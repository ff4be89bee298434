namespace CliffordCnf.Stabilizer.Formats.Documents;

/// <summary>What a <see cref="Node"/> holds.</summary>
internal enum NodeKind
{
    /// <summary>A real or complex number. True and false are 1 and 0.</summary>
    Number,

    Text,

    /// <summary>A name without quotes, such as <c>null</c>.</summary>
    Name,

    /// <summary>A list or a tuple.</summary>
    List,

    Map,

    /// <summary>A name with arguments, as Python prints an object.</summary>
    Call,
}
