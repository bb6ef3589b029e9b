using LanguageExt;

namespace HybridBem;

/// <summary>
/// The error of a solution, and where it is made. The evidence is its distance from a solution of lower order, the tails of
/// its own polynomials and series, their jumps between elements, the balance of its fluxes, and what a horizon cuts off.
/// </summary>
public sealed record Estimate
{
    /// <summary>About the nanoseconds that two reports take for each node.</summary>
    private const double ReportWork = 100;

    private Estimate(Evidence evidence, ImmutableArray<Indicator> indicators, Report[] reports) =>
        (Evidence, Indicators, Reports) = (evidence, indicators, reports);

    /// <summary>The largest relative error of all that the problem's promise covers.</summary>
    public double Error => Evidence.Error;

    /// <summary>What has that error, in words.</summary>
    public string Subject => Evidence.Subject;

    /// <summary>Where, if it has a place.</summary>
    public Point? At => Evidence.At;

    /// <summary>What the coarser solution leaves out on each element and patch, for <see cref="Plan.Refined"/>.</summary>
    public ImmutableArray<Indicator> Indicators { get; }

    internal Evidence Evidence { get; }

    /// <summary>The finer solution's numbers, for the problem's own load and each further one.</summary>
    internal Report[] Reports { get; }

    /// <summary>Estimates the error of the finer of two solutions, for all of their loads.</summary>
    /// <param name="coarse">The solution on a plan's mesh.</param>
    /// <param name="fine">The solution on the same plan's mesh with more nodes, usually two more.</param>
    /// <param name="quantity">Further numbers to cover.</param>
    /// <returns>The estimate, or a fault if the solutions aren't such a pair.</returns>
    public static Fin<Estimate> Between(Solution coarse, Solution fine, Quantity? quantity = null)
    {
        if (
            fine.Mesh.IsLowOrder
            || !ReferenceEquals(coarse.Mesh.Corners, fine.Mesh.Corners)
            || fine.Mesh.Nodes.Length <= coarse.Mesh.Nodes.Length
        )
            return new Fault(
                FaultKind.InvalidValue,
                "An estimate needs solutions on two meshes of one plan, the second with more nodes."
            );
        var both = new Report[2][];
        Threads.For(2, ReportWork * fine.Mesh.Nodes.Length, i =>
            both[i] = Report.ForEachProblem(i == 0 ? fine : coarse)
        );
        var (reports, rough) = (both[0], both[1]);
        var (marking, evidence) = (
            new Marking(coarse.Mesh, fine.Traces.Mesh),
            new Evidence(fine.Geometry.Truncation, 0, "the far parts", null)
        );
        for (var i = 0; i < reports.Length; i++)
            evidence = evidence.WithGaps(rough[i], reports[i]);
        for (var load = 0; load < fine.Geometry.Loads.Length; load++)
            evidence = marking.Add(fine.For(load), evidence);
        if (quantity is not null)
            evidence = evidence.WithFigures([.. quantity(rough[0].Solution)], [.. quantity(reports[0].Solution)]);
        return new Estimate(evidence, marking.Indicators(), reports);
    }

    /// <summary>True for the same error and indicators.</summary>
    public bool Equals(Estimate? other) =>
        other is not null && Evidence == other.Evidence && Indicators.SameAs(other.Indicators);

    /// <inheritdoc/>
    public override int GetHashCode() => Evidence.GetHashCode();

    /// <summary>The error, as a sentence.</summary>
    public override string ToString() =>
        FormattableString.Invariant(
            $"The error in {Subject}{(At is { } at ? FormattableString.Invariant($" near ({at.X:G6}, {at.Y:G6})") : "")} is about {Error:0.0e0}"
        );
}
