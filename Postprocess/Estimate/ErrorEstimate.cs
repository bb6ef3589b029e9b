namespace HybridBem;

/// <summary>
/// The error of a solution, from its distance to one of lower order on the same elements. That distance is about the
/// lower one's error, so it overstates the higher one's, usually by ten times or more.
/// </summary>
/// <param name="Error">The largest relative error of all that a tolerance promises.</param>
/// <param name="Gradients">
/// That of the gradient, less one digit: along the elements, and at each probe against its own size. <paramref name="Error"/>
/// also allows a gradient the range of u over the local element's length, which is all that rounding leaves near a tiny side.
/// </param>
/// <param name="Subject">What has the largest error, in words.</param>
/// <param name="At">Where, if it has a place.</param>
internal sealed record ErrorEstimate(double Error, double Gradients, string Subject, Point? At)
{
    public static ErrorEstimate Between(Report coarse, Report fine)
    {
        var range = Scales.Range(fine.Solution);
        var rounding = 2e-16 * (1 + Math.Abs(fine.Solution.U[0]) / range);
        return new ErrorEstimate(rounding, 0, "u", null)
            .WithElements(coarse.Solution, fine.Solution, range)
            .WithPatches(coarse.Solution, fine.Solution, range)
            .WithProbes(coarse, fine, range)
            .Or(TotalErrors.OfFluxes(coarse, fine, range), "a flux")
            .Or(TotalErrors.OfIntegrals(coarse, fine, range), "an integral")
            .Or(TotalErrors.OfMatrix(coarse, fine), "the terminals' matrix");
    }

    /// <summary>The larger of two estimates.</summary>
    public ErrorEstimate Or(ErrorEstimate other) =>
        Or(other.Error, other.Subject, other.At) with
        {
            Gradients = Math.Max(Gradients, other.Gradients),
        };

    /// <summary>With what both orders share, and only the solution's own tails can show.</summary>
    public ErrorEstimate WithTails(Mesh mesh, Indicators tails)
    {
        var (estimate, gradients) = (this, Gradients);
        for (var e = 0; e < tails.Elements.Length; e++)
        {
            var (tail, decay, _) = tails.Elements[e];
            estimate = estimate.Or(2 * tail, "u", mesh.Elements[e].Middle.High);
            // The slope of P_p at an element's end is p²/2. Slow decay is rounding, or a point where no gradient is promised.
            if (decay > 2)
                gradients = Math.Max(gradients, tail * Square(mesh.Elements[e].Basis.Order) / 10);
        }
        for (var p = 0; p < tails.Series.Length; p++)
            estimate = estimate.Or(Math.Max(tails.Series[p], tails.Wedges[p]), "u", mesh.Patches[p].Center);
        return estimate with { Gradients = gradients };
    }

    private static double Square(double x) => x * x;

    /// <summary>Not a number counts as the worst.</summary>
    private ErrorEstimate Or(double error, string subject, Point? at = null) =>
        error <= Error ? this : new(double.IsNaN(error) ? double.PositiveInfinity : error, Gradients, subject, at);

    private ErrorEstimate WithElements(Solution coarse, Solution fine, double range)
    {
        Span<double> u = stackalloc double[2 * Basis.MaxOrder];
        Span<double> q = stackalloc double[2 * Basis.MaxOrder];
        var (estimate, next) = (this, 0);
        foreach (var element in fine.Mesh.Elements)
        {
            if (element.Side is null)
                continue;
            while (coarse.Mesh.Elements[next].Side is null)
                next++;
            var (p, depth, squares) = (element.Basis.Order, Expansion.Depth(fine, element, range), 0.0);
            Expansion.Of(fine, element, depth, u[..p], q[..p]);
            Expansion.Of(coarse, coarse.Mesh.Elements[next++], depth, u.Slice(p, p), q.Slice(p, p));
            for (var k = 0; k < p; k++)
                squares += Square((u[k] - u[p + k]) / range) + Square((q[k] - q[p + k]) / (2 * range));
            estimate = estimate.Or(Math.Sqrt(squares), "u", element.Middle.High);
        }
        return estimate;
    }

    private ErrorEstimate WithPatches(Solution coarse, Solution fine, double range)
    {
        var estimate = this;
        for (var p = 0; p < fine.Locals.Length; p++)
        {
            var (low, high, patch) = (coarse.Locals[p], fine.Locals[p], fine.Locals[p].Patch);
            var (sum, largest) = (patch.Modes[0].Exponent == 0 ? 0 : Math.Abs(high.Level - low.Level), 0.0);
            for (int l = 0, listed = Corners.Listed(fine, patch); l < patch.Terms; l++)
            {
                var level = patch.Modes[l].Exponent == 0 ? high.Level - low.Level : 0;
                var gap = Math.Abs(high.Coefficients[l] - (l < low.Patch.Terms ? low.Coefficients[l] : 0) + level);
                sum += gap;
                if (l < listed)
                    largest = Math.Max(
                        largest,
                        (gap + patch.Doubts[fine.Load][l])
                            * Corners.Growth(fine.Geometry, patch, patch.Modes[l].Exponent)
                    );
            }
            estimate = estimate
                .Or(Math.Max(sum, largest) / range, "the series", patch.Center)
                .Or(patch.Misfits[fine.Load] / range, "the data", patch.Center);
        }
        return estimate;
    }

    private ErrorEstimate WithProbes(Report coarse, Report fine, double range)
    {
        var (estimate, geometry) = (this, fine.Solution.Geometry);
        for (var i = 0; i < fine.Probes.Length; i++)
        {
            var (low, high) = (coarse.Probes[i], fine.Probes[i]);
            estimate = estimate.Or(Math.Abs(high.Value - low.Value) / range, "u", high.At);
            if (low.Gradient is not { } rough || high.Gradient is not { } gradient)
                continue;
            var (gap, size) = ((gradient - rough).Length / 10, Math.Max(gradient.Length, range / geometry.Size));
            var allowed =
                gap / size > geometry.Problem.Tolerance
                    ? Math.Max(size, range / Grain(fine.Solution.Mesh, high.At))
                    : size;
            estimate = estimate.Or(gap / allowed, "the gradient", high.At);
            estimate = estimate with { Gradients = Math.Max(estimate.Gradients, gap / size) };
        }
        return estimate;
    }

    /// <summary>The length that the mesh resolves at a point: the distance to a patch's corner, or across the nearest element.</summary>
    private static double Grain(Mesh mesh, Point point)
    {
        if (mesh.Geometry.CornerAt(point, mesh.Geometry.NearestVertex(point)) is { } corner)
            return CornerPlan.Ratio * mesh.Geometry.Vertices[corner].Clearance;
        var grain = double.PositiveInfinity;
        foreach (var element in mesh.Elements)
            grain = Math.Min(grain, Math.Max((new Place(point) - element.Middle).Length, element.HalfLength));
        foreach (var patch in mesh.Patches)
            grain = Math.Min(grain, (point - patch.Center).Length);
        return grain;
    }
}
