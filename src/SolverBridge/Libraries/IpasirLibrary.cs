using System.Runtime.InteropServices;

namespace CliffordCnf.SolverBridge.Libraries;

/// <summary>
/// The entry points of a solver's shared library. It is never unloaded, for a call may still be running.
/// </summary>
internal sealed unsafe class IpasirLibrary
{
    private static IpasirLibrary? cadical;

    private IpasirLibrary(string path, string name, bool isCadical)
    {
        nint library;
        try
        {
            library = NativeLibrary.Load(path);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            string cause = error.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries)[^1];
            throw new SolverException($"the solver library {path} cannot be loaded: {cause}", error);
        }

        nint Export(string function) => NativeLibrary.TryGetExport(library, function, out nint address)
            ? address
            : throw new SolverException($"{path} is not an IPASIR solver: it has no function {function}");

        (Name, IsCadical) = (name, isCadical);
        string prefix = isCadical ? "ccadical_" : "ipasir_";
        Init = (delegate* unmanaged<nint>)Export(prefix + "init");
        Release = (delegate* unmanaged<nint, void>)Export(prefix + "release");
        Add = (delegate* unmanaged<nint, int, void>)Export(prefix + "add");
        Assume = (delegate* unmanaged<nint, int, void>)Export(prefix + "assume");
        Solve = (delegate* unmanaged<nint, int>)Export(prefix + "solve");
        Value = (delegate* unmanaged<nint, int, int>)Export(prefix + "val");
        Failed = (delegate* unmanaged<nint, int, int>)Export(prefix + "failed");
        SetTerminate = (delegate* unmanaged<nint, int*, delegate* unmanaged<int*, int>, void>)
            Export(prefix + "set_terminate");
        if (!isCadical)
            return;
        SetOption = (delegate* unmanaged<nint, byte*, int, void>)Export("ccadical_set_option");
        Limit = (delegate* unmanaged<nint, byte*, int, void>)Export("ccadical_limit");
        Freeze = (delegate* unmanaged<nint, int, void>)Export("ccadical_freeze");
    }

    /// <summary>The CaDiCaL that is built with this library.</summary>
    public static IpasirLibrary Cadical => cadical ??= new IpasirLibrary(NativeFiles.CadicalLibrary, "cadical", true);

    public string Name { get; }

    /// <summary>Whether <see cref="SetOption"/>, <see cref="Limit"/> and <see cref="Freeze"/> are there.</summary>
    public bool IsCadical { get; }

    public delegate* unmanaged<nint> Init { get; }

    public delegate* unmanaged<nint, void> Release { get; }

    public delegate* unmanaged<nint, int, void> Add { get; }

    public delegate* unmanaged<nint, int, void> Assume { get; }

    public delegate* unmanaged<nint, int> Solve { get; }

    public delegate* unmanaged<nint, int, int> Value { get; }

    public delegate* unmanaged<nint, int, int> Failed { get; }

    public delegate* unmanaged<nint, int*, delegate* unmanaged<int*, int>, void> SetTerminate { get; }

    public delegate* unmanaged<nint, byte*, int, void> SetOption { get; }

    public delegate* unmanaged<nint, byte*, int, void> Limit { get; }

    public delegate* unmanaged<nint, int, void> Freeze { get; }

    /// <summary>A user's library, of which only the IPASIR functions are used.</summary>
    public static IpasirLibrary Foreign(string path) =>
        new(File.Exists(path) ? Path.GetFullPath(path) : path, path, false);
}
