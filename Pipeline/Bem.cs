using LanguageExt;

namespace HybridBem;

/// <summary>
/// The stages composed: problem → geometry → plan → mesh → blocks → linear system → solution → report.
/// </summary>
public static class Bem
{
    /// <summary>Solves a problem to its tolerance, or on its fixed mesh if it has one.</summary>
    /// <returns>
    /// The report, or every fault in the problem. A tolerance that can't be met is no fault: the best report comes back
    /// with <see cref="Report.Converged"/> false and a <see cref="Report.Reason"/>.
    /// </returns>
    public static Fin<Report> Solve(Problem problem, SolveOptions? options = null) =>
        Geometry
            .Of(problem)
            .Bind(geometry =>
                problem.Mesh is { } mesh
                    ? OnFixedMesh(geometry, mesh, options).Map(Report.Of)
                    : Refinement.Steps(geometry, options).Last().Map(step => step.ToReport())
            );

    /// <summary>Solves problems that differ only in their data and sources, on one mesh and with one factorisation of it.</summary>
    /// <param name="problems">The problems. Each has its own probes and tolerance; the first one's mesh and terminals hold for all.</param>
    /// <param name="options">How to run the solve.</param>
    /// <returns>A report for each problem, in order, or every fault in them.</returns>
    public static Fin<ImmutableArray<Report>> SolveAll(IEnumerable<Problem> problems, SolveOptions? options = null)
    {
        var all = problems.ToArray();
        if (all.Length == 0)
            return ImmutableArray<Report>.Empty;
        return from geometry in Geometry.Of(Covering(all), all[1..])
            from reports in all[0].Mesh is { } mesh
                ? OnFixedMesh(geometry, mesh, options)
                    .Map(solution => Report.ForEachProblem(solution).Select(report => report.WithCorners()))
                : Refinement
                    .Steps(geometry, options)
                    .Last()
                    .Map(step => all.Select((problem, i) => step.ToReport(i, problem.Tolerance)))
            select reports.Zip(all, (report, problem) => report.AtProbes(problem.Probes)).ToImmutableArray();
    }

    /// <summary>The first problem, asking for all that any of them asks for.</summary>
    private static Problem Covering(Problem[] all) =>
        Array.Exists(all, problem => problem is null || problem.Probes.IsDefault)
            ? all[0]
            : all[0] with
            {
                Tolerance = all.Min(problem => problem.Tolerance),
                Promise = all.Min(problem => problem.Promise),
                Answers = all.Aggregate(Answers.None, (asked, problem) => asked | problem.Answers),
                Probes = [.. all.SelectMany(problem => problem.Probes).Distinct()],
            };

    private static Fin<Solution> OnFixedMesh(Geometry geometry, MeshOptions mesh, SolveOptions? options) =>
        Meshing.Uniform(geometry, mesh).Bind(uniform => Refinement.Solve(uniform, options ?? new(), 1, null));
}
