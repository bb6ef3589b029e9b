using System.Collections.ObjectModel;

namespace HybridBem;

/// <summary>Every number that a problem asks for, with how far to trust them.</summary>
public sealed record Report
{
    private Report(Solution solution, Matrix matrix)
    {
        var (geometry, groups) = (solution.Geometry, new BoundaryGroups(solution.Geometry.Problem));
        var (flux, floating, integral) = (NewTable(), NewTable(), NewTable());
        var fluxes = Fluxes.ByGroup(solution, groups);
        foreach (var (name, group) in groups.Names)
            flux[name] = fluxes[group].Total;
        foreach (var element in solution.Mesh.Elements)
            if (
                element.Side is { } side
                && geometry.BoundaryOf(side) is { Condition: FloatingCondition, Name: { } name }
            )
                floating.TryAdd(name, solution.U[element.Values.First]);
        for (var f = 0; f < geometry.Faces.Length; f++)
            if (geometry.Faces[f] is { Name: { } name, IsUnbounded: false })
                integral[name] = Integrals.Over(solution, f);

        var probes = geometry.Problem.Probes;
        Probes = probes.IsEmpty ? [] : Field.Of(solution).Sample([.. probes], usesTree: probes.Length > 64);
        (Solution, Matrix, Flux, Floating, Integral) = (solution, matrix, new(flux), new(floating), new(integral));
    }

    /// <summary>What the numbers were derived from, for fields, traces and pictures.</summary>
    public Solution Solution { get; }

    /// <summary>True when every number is within the tolerance; null where none was asked for, as on a fixed mesh.</summary>
    public bool? Converged { get; internal init; }

    /// <summary>The largest relative error among the numbers, as estimated; null where <see cref="Converged"/> is.</summary>
    public double? EstimatedError { get; internal init; }

    /// <summary>Why the tolerance wasn't met; else null.</summary>
    public string? Reason { get; internal init; }

    /// <summary>The size of the linear system.</summary>
    public int Unknowns => Solution.System.Unknowns;

    /// <summary>The flux through each named boundary. It isn't finite where the value jumps at an end.</summary>
    public ReadOnlyDictionary<string, double> Flux { get; }

    /// <summary>u and its gradient at each of the problem's probes.</summary>
    public ImmutableArray<FieldValue> Probes { get; }

    /// <summary>The expansion in each wedge.</summary>
    public ImmutableArray<Corner> Corners { get; private init; } = [];

    /// <summary>The terminals' capacitance or conductance matrix, as in <see cref="Fluxes.TerminalMatrix"/>.</summary>
    public Matrix Matrix { get; }

    /// <summary>u on each floating conductor.</summary>
    public ReadOnlyDictionary<string, double> Floating { get; }

    /// <summary>The integral of u over each named bounded region.</summary>
    public ReadOnlyDictionary<string, double> Integral { get; }

    /// <summary>The last stage: derives the numbers from a solution. It makes no estimate of their error.</summary>
    public static Report Of(Solution solution) => Totals(solution, Fluxes.TerminalMatrix(solution)).WithCorners();

    /// <summary>All but the corners, which the refinement loop has no use for until its last solution.</summary>
    internal static Report Totals(Solution solution, Matrix matrix) => new(solution, matrix);

    internal Report WithCorners() => this with { Corners = HybridBem.Corners.Of(Solution) };

    private static Dictionary<string, double> NewTable() => new(StringComparer.Ordinal);
}
