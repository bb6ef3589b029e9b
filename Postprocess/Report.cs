using System.Collections.ObjectModel;

namespace HybridBem;

/// <summary>Every number that a problem asks for, with how far to trust them.</summary>
public sealed record Report
{
    private Report(Solution solution, Matrix matrix)
    {
        var (geometry, groups) = (solution.Geometry, new BoundaryGroups(solution.Geometry.Problem));
        var (flux, floating, integral) = (NewTable(), NewTable(), NewTable());
        (Groups, Findings) = (Fluxes.ByGroup(solution, groups), Findings.Of(solution));
        foreach (var (name, group) in groups.Names)
            flux[name] = Groups[group].Total;
        foreach (var element in solution.Mesh.Elements)
            if (
                element.Side is { } side
                && geometry.BoundaryOf(side) is { Condition: FloatingCondition, Name: { } name }
            )
                floating.TryAdd(name, solution.U[element.Values.First]);
        for (var f = 0; f < geometry.Faces.Length; f++)
            if (geometry.Faces[f] is { Name: { } name, IsUnbounded: false, IsEndless: false })
                integral[name] = integral.GetValueOrDefault(name) + Integrals.Over(solution, f);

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
    public ImmutableArray<FieldValue> Probes { get; private init; }

    /// <summary>The expansion in each wedge.</summary>
    public ImmutableArray<Corner> Corners { get; private init; } = [];

    /// <summary>The terminals' capacitance or conductance matrix, as in <see cref="Fluxes.TerminalMatrix"/>.</summary>
    public Matrix Matrix { get; }

    /// <summary>u on each floating conductor.</summary>
    public ReadOnlyDictionary<string, double> Floating { get; }

    /// <summary>The integral of u over the bounded regions of each name.</summary>
    public ReadOnlyDictionary<string, double> Integral { get; }

    /// <summary>For each named interface, the flux on its left side, with n to the left of the direction drawn.</summary>
    public ReadOnlyDictionary<string, double> Across => Findings.Across;

    /// <summary>½ ∫ k |grad u|² over the regions of each name, if <see cref="Problem.Answers"/> asks. It may be infinite.</summary>
    public ReadOnlyDictionary<string, double> Energy => Findings.Energy;

    /// <summary>The field's pull on each named conductor, if <see cref="Problem.Answers"/> asks.</summary>
    public ReadOnlyDictionary<string, Point> Force => Findings.Force;

    /// <summary>The largest |grad u| on each named boundary, if <see cref="Problem.Answers"/> asks.</summary>
    public ReadOnlyDictionary<string, Peak> Peak => Findings.Peak;

    internal Findings Findings { get; }

    /// <summary>The flux through each group of boundaries, named or not.</summary>
    internal Flux[] Groups { get; }

    /// <summary>The last stage: derives the numbers from a solution. It makes no estimate of their error.</summary>
    public static Report Of(Solution solution) =>
        new Report(Anchoring.Of(solution), Fluxes.TerminalMatrix(solution)).WithCorners();

    /// <summary>True for the same solution, probes and verdict, from which the other numbers follow.</summary>
    public bool Equals(Report? other) =>
        other is not null
        && (Converged, EstimatedError, Reason) == (other.Converged, other.EstimatedError, other.Reason)
        && Probes.SameAs(other.Probes)
        && Solution == other.Solution;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Solution, EstimatedError);

    /// <summary>The verdict, the size and the first few fluxes.</summary>
    public override string ToString()
    {
        var verdict = Converged is { } converged
            ? FormattableString.Invariant($", {(converged ? "converged" : "not converged")} at {EstimatedError:0.0e0}")
            : "";
        ImmutableArray<string> fluxes =
        [
            .. Flux.Select(flux => FormattableString.Invariant($"{flux.Key}: {flux.Value}")),
        ];
        return $"Report of {Unknowns} unknowns{verdict}, with fluxes {fluxes.Brief()}";
    }

    /// <summary>
    /// The reports for the problem's own load and for each variant's, less the corners, which the refinement loop has no use
    /// for until its last solution. The terminals' loads only make the matrix.
    /// </summary>
    internal static Report[] ForEachProblem(Solution solution)
    {
        solution = Anchoring.Of(solution);
        var (matrix, terminals) = (Fluxes.TerminalMatrix(solution), solution.Geometry.Problem.Terminals.Length);
        var reports = new Report[solution.Geometry.Loads.Length - terminals];
        for (var i = 0; i < reports.Length; i++)
            reports[i] = new(solution.For(i == 0 ? 0 : terminals + i), matrix);
        return reports;
    }

    /// <summary>The report with only these of its probes, in this order.</summary>
    internal Report AtProbes(ImmutableArray<Point> points)
    {
        var values = Solution.Geometry.Problem.Probes.Zip(Probes).ToLookup(probe => probe.Item1, probe => probe.Item2);
        return this with { Probes = [.. (points.IsDefault ? [] : points).SelectMany(point => values[point].Take(1))] };
    }

    internal Report WithCorners() => this with { Corners = HybridBem.Corners.Of(Solution) };

    private static Dictionary<string, double> NewTable() => new(StringComparer.Ordinal);
}
