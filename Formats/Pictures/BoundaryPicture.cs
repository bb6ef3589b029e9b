namespace HybridBem;

/// <summary>Two charts, one above the other: u and the flux against the distance along the boundaries.</summary>
internal static class BoundaryPicture
{
    private const int MostNames = 16;

    /// <summary>Boundaries of different names follow one another along the axis, each as far as it is in the window.</summary>
    public static string Of(Geometry geometry, ImmutableArray<BoundarySample> all, Window? window, string subject)
    {
        var (groups, samples) = (new BoundaryGroups(geometry.Problem), Shown(geometry, all, window));
        var (title, limit) = (Sheet.Title(geometry, ""), FluxLimit(geometry, samples));
        var values = new Chart(title == "" ? $"Along {subject}" : $"{title}: along {subject}", "distance", "u");
        var (fluxes, end) = (new Chart("", "distance", "flux, k du/dn"), 0.0);
        var traces = samples.GroupBy(sample => groups.Of[geometry.Edges[sample.Side.Edge].Boundary]).ToList();
        foreach (var (index, group) in traces.Index())
        {
            var name = Columns.Name(NameOf(geometry, geometry.Edges[group.First().Side.Edge].Boundary), 30);
            var start = traces.Count == 1 ? 0 : end - group.Min(sample => sample.Distance);
            foreach (var side in group.GroupBy(sample => IsSecondSide(geometry, sample.Side)).OrderBy(side => side.Key))
            {
                var label =
                    index >= MostNames ? ""
                    : side.Key ? $"{name}, right side"
                    : name;
                var stroke = side.Key ? ChartStroke.Dashed : ChartStroke.Solid;
                values = values.With(label, Line(geometry, side, start, s => s.Value), stroke, index);
                fluxes = fluxes.With(
                    label,
                    Line(geometry, side, start, s => Math.Abs(s.Flux) <= limit ? s.Flux : double.NaN),
                    stroke,
                    index
                );
            }
            end = start + group.Max(sample => sample.Distance);
        }
        return ChartSvg.Stacked(values, fluxes);
    }

    /// <summary>The interfaces that solids imply are left out. A boundary wholly outside the usual window is shown whole.</summary>
    private static ImmutableArray<BoundarySample> Shown(
        Geometry geometry,
        ImmutableArray<BoundarySample> samples,
        Window? window
    )
    {
        var view = new View(window ?? Window.Focus(geometry));
        var shown = samples.RemoveAll(sample =>
            !view.Shows(view.ToPixels(sample.At))
            || geometry.BoundaryOf(sample.Side) is { Origin: not null, Condition: InterfaceCondition }
        );
        return shown.IsEmpty && window is null ? samples : shown;
    }

    private static string NameOf(Geometry geometry, int boundary) =>
        geometry.Problem.Boundaries[boundary].Name ?? geometry.Describe(boundary);

    private static bool IsSecondSide(Geometry geometry, Side side) =>
        side.Reversed && geometry.Edges[side.Edge].Left != Edge.NoFace;

    /// <summary>Twice the largest flux away from the corners. Larger ones would flatten the rest of the chart.</summary>
    private static double FluxLimit(Geometry geometry, ImmutableArray<BoundarySample> samples)
    {
        var largest = samples.Where(IsClear).Select(sample => Math.Abs(sample.Flux)).DefaultIfEmpty().Max();
        return largest > 0 ? 2 * largest : double.PositiveInfinity;

        bool IsClear(BoundarySample sample) =>
            geometry.Edges[sample.Side.Edge] is var edge
            && IsClearOf(edge.From, sample.At)
            && IsClearOf(edge.To, sample.At);
        bool IsClearOf(int vertex, Point point) =>
            geometry.Vertices[vertex] is var (at, clearance, isCorner)
            && (!isCorner || (point - at).Length > clearance / 50);
    }

    /// <summary>The samples in order, with a gap at each corner and wherever one edge doesn't lead to the next.</summary>
    private static IEnumerable<(double, double)> Line(
        Geometry geometry,
        IEnumerable<BoundarySample> samples,
        double start,
        Func<BoundarySample, double> quantity
    )
    {
        Edge? last = null;
        foreach (var sample in samples)
        {
            var edge = geometry.Edges[sample.Side.Edge];
            if (
                last is not null
                && !ReferenceEquals(last, edge)
                && (last.To != edge.From || geometry.Vertices[edge.From].IsCorner)
            )
                yield return (double.NaN, double.NaN);
            yield return (start + sample.Distance, quantity(sample));
            last = edge;
        }
    }
}
