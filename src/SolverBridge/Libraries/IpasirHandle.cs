using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using CliffordCnf.Cnf;

namespace CliffordCnf.SolverBridge.Libraries;

/// <summary>
/// One native solver. A call in the wrong state would abort the process, so each method here is a whole legal
/// sequence of calls: options only at birth, clauses only whole, values and cores only straight after their verdict.
/// One thread at a time may use it, apart from <see cref="Stop"/>.
/// </summary>
internal sealed unsafe class IpasirHandle : SafeHandle
{
    private const int CodesBetweenChecks = 1 << 14;

    private readonly IpasirLibrary library;
    private readonly int[] stop = GC.AllocateArray<int>(1, pinned: true);
    private readonly HashSet<int> frozen = [];
    private int highestVariable;

    public IpasirHandle(IpasirLibrary library, IReadOnlyDictionary<string, int>? cadicalOptions)
        : base(0, ownsHandle: true)
    {
        this.library = library;
        SetHandle(library.Init());
        if (IsInvalid)
            throw new SolverException($"{library.Name} could not create a solver");
        if (library.IsCadical)
        {
            if (cadicalOptions is not null)
                foreach ((string name, int value) in cadicalOptions)
                    CallByName(library.SetOption, name, value);
            CallByName(library.SetOption, "quiet", 1);
        }
        library.SetTerminate(handle, (int*)Unsafe.AsPointer(ref stop[0]), &ShouldStop);
    }

    public override bool IsInvalid => handle == 0;

    /// <summary>While this is set, a search ends at the solver's next poll.</summary>
    public bool Stop
    {
        get => Volatile.Read(ref stop[0]) != 0;
        set => Volatile.Write(ref stop[0], value ? 1 : 0);
    }

    /// <summary>Adds whole clauses until it is stopped, and returns how many codes it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<int> codes)
    {
        delegate* unmanaged<nint, int, void> add = library.Add;
        int taken = 0, nextCheck = CodesBetweenChecks;
        while (taken < codes.Length)
        {
            int code = codes[taken++];
            add(handle, code);
            highestVariable = Math.Max(highestVariable, Math.Abs(code));
            if (code != 0 || taken < nextCheck)
                continue;
            if (Stop)
                break;
            nextCheck = taken + CodesBetweenChecks;
        }
        GC.KeepAlive(this);
        return taken;
    }

    public Answer Solve(IReadOnlyList<Literal> assumptions, int? conflictLimit)
    {
        foreach (Literal literal in assumptions)
        {
            // What is assumed once will be assumed again, and bringing back an eliminated variable is slow.
            if (library.IsCadical && frozen.Add(literal.Variable))
                library.Freeze(handle, literal.Variable);
            library.Assume(handle, literal.Code);
            highestVariable = Math.Max(highestVariable, literal.Variable);
        }
        if (library.IsCadical && conflictLimit is { } limit)
            CallByName(library.Limit, "conflicts", Math.Max(limit, 0));

        Answer answer = library.Solve(handle) switch
        {
            10 => new Answer(Verdict.Satisfiable, ReadModel()),
            20 => new Answer(Verdict.Unsatisfiable, Core: [.. assumptions.Where(HasFailed)]),
            0 when Stop || library.IsCadical => new Answer(Verdict.Unknown),
            int other => throw new SolverException($"{library.Name} gave no verdict: ipasir_solve returned {other}"),
        };
        GC.KeepAlive(this);
        return answer;
    }

    protected override bool ReleaseHandle()
    {
        library.Release(handle);
        return true;
    }

    [UnmanagedCallersOnly]
    private static int ShouldStop(int* flag) => Volatile.Read(ref *flag);

    private bool HasFailed(Literal assumption) => library.Failed(handle, assumption.Code) != 0;

    // Solvers disagree on the value of a negative literal, and need not know a variable that they never met.
    private Model ReadModel()
    {
        bool[] values = new bool[highestVariable + 1];
        for (int variable = 1; variable <= highestVariable; variable++)
            values[variable] = library.Value(handle, variable) > 0;
        return new Model(values);
    }

    private void CallByName(delegate* unmanaged<nint, byte*, int, void> function, string name, int value)
    {
        fixed (byte* text = Encoding.UTF8.GetBytes(name + '\0'))
            function(handle, text, value);
    }
}
