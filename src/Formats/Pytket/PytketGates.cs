namespace CliffordCnf.Stabilizer.Formats.Pytket;

/// <summary>
/// pytket's operations in OpenQASM 2, up to global phase. Both sides take the same angles in the same order.
/// </summary>
internal static class PytketGates
{
    /// <summary>
    /// The gate's name, and its definition from the original <c>qelib1.inc</c> if that lacks it. Null if the type is
    /// not known.
    /// </summary>
    public static (string Name, string? Definition)? Find(string type) => type switch
    {
        "X" or "Y" or "Z" or "H" or "S" or "Sdg" or "T" or "Tdg" or "Rx" or "Ry" or "Rz" or "U1" or "U2" or "U3" or "CX"
            or "CY" or "CZ" or "CH" or "CRz" or "CU1" or "CU3" or "CCX" => (type.ToLowerInvariant(), null),
        "noop" => ("id", null),
        "SX" or "V" => ("sx", "a { h a; s a; h a; }"),
        "SXdg" or "Vdg" => ("sxdg", "a { h a; sdg a; h a; }"),
        "SWAP" => ("swap", "a,b { cx a,b; cx b,a; cx a,b; }"),
        "ECR" => ("ecr", "a,b { s a; h b; s b; h b; cx a,b; x a; }"),
        "ISWAPMax" => ("iswap", "a,b { s a; s b; h a; cx a,b; cx b,a; h b; }"),
        "ZZMax" => ("sqrt_zz", "a,b { s a; s b; cz a,b; }"),
        _ => Definition(type) is { } definition ? ($"tk_{type.ToLowerInvariant()}", definition) : null,
    };

    private static string? Definition(string type) => type switch
    {
        "TK1" => "(u,v,w) a { rz(w) a; rx(v) a; rz(u) a; }",
        "PhasedX" => "(u,v) a { rz(-v) a; rx(u) a; rz(v) a; }",
        "GPI" => "(u) a { rz(-u) a; x a; rz(u) a; }",
        "GPI2" => "(u) a { rz(-u) a; rx(pi/2) a; rz(u) a; }",
        "XXPhase" => $"(u) a,b {{ {Xx("u")} }}",
        "YYPhase" => $"(u) a,b {{ {Yy("u")} }}",
        "ZZPhase" => $"(u) a,b {{ {Zz("u")} }}",
        "TK2" => $"(u,v,w) a,b {{ {Xx("u")} {Yy("v")} {Zz("w")} }}",
        "ISWAP" => $"(u) a,b {{ {Xx("-u/2")} {Yy("-u/2")} }}",
        "ESWAP" => $"(u) a,b {{ {Xx("u/2")} {Yy("u/2")} {Zz("u/2")} }}",
        "FSim" => $"(u,v) a,b {{ {Xx("u")} {Yy("u")} cu1(-v) a,b; }}",
        "CRx" => "(u) a,b { h b; crz(u) a,b; h b; }",
        "CRy" => "(u) a,b { sdg b; h b; crz(u) a,b; h b; s b; }",
        "CS" => "a,b { cu1(pi/2) a,b; }",
        "CSdg" => "a,b { cu1(-pi/2) a,b; }",
        "BRIDGE" => "a,b,c { cx a,b; cx b,c; cx a,b; cx b,c; }",
        "CSWAP" => "a,b,c { cx c,b; ccx a,b,c; cx c,b; }",
        _ => null,
    };

    private static string Zz(string angle) => $"cx a,b; rz({angle}) b; cx a,b;";

    private static string Xx(string angle) => $"h a; h b; {Zz(angle)} h a; h b;";

    private static string Yy(string angle) => $"sdg a; sdg b; {Xx(angle)} s a; s b;";
}
