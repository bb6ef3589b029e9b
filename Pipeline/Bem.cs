using LanguageExt;

namespace HybridBem;

/// <summary>
/// The stages composed: problem → geometry → mesh → blocks → linear system → solution → report.
/// </summary>
public static class Bem
{
    /// <summary>Solves a problem to its tolerance, or on its fixed mesh if it has one.</summary>
    /// <returns>
    /// The report, or every fault in the problem. A tolerance that can't be met is no fault: the best report comes back
    /// with <see cref="Report.Converged"/> false and a <see cref="Report.Reason"/>.
    /// </returns>
    public static Fin<Report> Solve(Problem problem, SolveOptions? options = null) =>
        Geometry.Of(problem).Bind(geometry => Solve(geometry, options ?? new())).Map(reports => reports[0]);

    /// <summary>Solves problems that differ only in their data and sources, on one mesh and with one factorisation of it.</summary>
    /// <param name="problems">The problems. The first one's tolerance, mesh, probes and terminals hold for all.</param>
    /// <param name="options">How to run the solve.</param>
    /// <returns>A report for each problem, in order, or every fault in them.</returns>
    public static Fin<ImmutableArray<Report>> SolveAll(IEnumerable<Problem> problems, SolveOptions? options = null) =>
        problems.ToArray() is [var first, .. var others]
            ? Geometry.Of(first, others).Bind(geometry => Solve(geometry, options ?? new())).Map(ImmutableArray.Create)
            : ImmutableArray<Report>.Empty;

    /// <summary>The reports for the problem's own load and for each further one. The terminals' loads only make the matrix.</summary>
    internal static Report[] Totals(Solution solution)
    {
        var (matrix, terminals) = (Fluxes.TerminalMatrix(solution), solution.Geometry.Problem.Terminals.Length);
        var reports = new Report[solution.X.Columns - terminals];
        for (var i = 0; i < reports.Length; i++)
            reports[i] = Report.Totals(solution.For(i == 0 ? 0 : terminals + i), matrix);
        return reports;
    }

    private static Fin<Report[]> Solve(Geometry geometry, SolveOptions options) =>
        geometry.Problem.Mesh is { } fixedMesh
            ? OnFixedMesh(geometry, fixedMesh, options)
            : new Refinement(geometry, options).Run();

    private static Fin<Report[]> OnFixedMesh(Geometry geometry, MeshOptions meshOptions, SolveOptions options) =>
        from mesh in Meshing.Uniform(geometry, meshOptions)
        let system = LinearSystem.Of(Blocks.Of(mesh))
        from solution in Run(system, options, new(1, system.Unknowns, null))
        select Array.ConvertAll(Totals(solution), report => report.WithCorners());

    /// <summary>Tells the caller, and solves unless cancelled.</summary>
    internal static Fin<Solution> Run(LinearSystem system, SolveOptions options, SolveProgress progress)
    {
        options.Progress?.Invoke(progress);
        return options.Cancellation.IsCancellationRequested
            ? Solvers.Cancelled()
            : options.Solver(system, options.Cancellation);
    }
}
