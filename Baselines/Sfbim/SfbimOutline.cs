using LanguageExt;
using MathNet.Numerics.Integration;

namespace HybridBem;

/// <summary>A quadrature node on a far side, in polar coordinates about the corner.</summary>
/// <param name="R">The distance from the corner.</param>
/// <param name="Phi">The angle from the side that leaves the corner, continuous along the outline.</param>
/// <param name="Normal">The outward normal's radial and angular parts.</param>
/// <param name="Along">The place on its side, from -1 to 1.</param>
/// <param name="Weight">The length that it stands for.</param>
/// <param name="Given">u on a value side, and ∂u/∂n on a flux side.</param>
internal sealed record SfbimNode(double R, double Phi, Point Normal, double Along, double Weight, double Given);

/// <summary>A side away from the corner.</summary>
internal sealed record SfbimSide(bool HoldsValue, ImmutableArray<SfbimNode> Nodes)
{
    /// <summary>Angles this close are one: a little more than coordinates written to twelve digits leave.</summary>
    private const double InLine = 1e-11;

    /// <summary>Its length in the plane of log z, where the terms oscillate evenly.</summary>
    public double Extent => Nodes.Sum(node => node.Weight / node.R);

    /// <summary>True if it only carries one of the corner's own sides straight on, where every term is 0 or has no slope.</summary>
    public bool Prolongs(SfbimSeries series) =>
        Continues(0, series.LeavingHeld) || Continues(series.Angle, series.ArrivingHeld);

    private bool Continues(double phi, bool held) =>
        HoldsValue == held && Nodes.All(node => Math.Abs(node.Phi - phi) < InLine);
}

/// <summary>A region as one corner sees it: that corner's series, and quadrature on the far sides.</summary>
/// <param name="Corner">Where r is 0.</param>
/// <param name="Series">The corner's terms.</param>
/// <param name="Own">The lengths of the corner's two sides.</param>
/// <param name="Sides">All the other sides, in order.</param>
/// <param name="IsFixed">False when only fluxes are given.</param>
internal sealed record SfbimOutline(
    Point Corner,
    SfbimSeries Series,
    (double Leaving, double Arriving) Own,
    ImmutableArray<SfbimSide> Sides,
    bool IsFixed
)
{
    /// <summary>A stated corner may miss its vertex by this share of the size, as one that was copied from a table does.</summary>
    private const double SameCorner = 1e-9;

    private const int MostPanels = 2000;
    private const string Otherwise = "solve this problem by boundary elements";
    private static readonly GaussLegendreRule Rule = new(0, 1, 24);

    public static Fin<SfbimOutline> Of(Geometry geometry, Point corner, int terms)
    {
        if (geometry.Faces is not [{ IsUnbounded: false } face] || geometry.Loads[0].Sources[0] != 0)
            return Unsupported($"One series needs one bounded region without a source; {Otherwise}.", corner);
        var nearest = geometry.Wedges.MinBy(wedge => (geometry.Vertices[wedge.Vertex].At - corner).Length)!;
        var (at, sector) = (geometry.Vertices[nearest.Vertex].At, nearest.Sectors[0]);
        if (!((at - corner).Length <= SameCorner * geometry.Size))
            return new Fault(FaultKind.NoCorner, $"There is no corner at {corner}; the nearest is at {at}.", corner);
        if (geometry.Wedges.Count(wedge => wedge.Vertex == nearest.Vertex) > 1)
            return Unsupported(
                $"The region has several corners at {at}, and each has its own series; {Otherwise}.",
                at
            );

        var start = face.Sides.IndexOf(sector.Leaving);
        ImmutableArray<Side> loop = [.. face.Sides[start..], .. face.Sides[..start]];
        var faults = Check(geometry, loop, at).ToImmutableArray();
        if (!faults.IsEmpty)
            return Fault.All(faults);
        var series = new SfbimSeries(
            sector.Angle,
            geometry.BoundaryOf(sector.Leaving).Condition.HoldsValue,
            geometry.BoundaryOf(sector.Arriving).Condition.HoldsValue,
            Reach: 1,
            terms
        );
        return Sample(geometry, loop, at, series);
    }

    private static IEnumerable<Fault> Check(Geometry geometry, ImmutableArray<Side> loop, Point corner)
    {
        var next = geometry
            .Wedges.SelectMany(wedge => wedge.Sectors)
            .ToDictionary(sector => sector.Arriving, sector => sector.Leaving);
        if (Enumerable.Range(1, loop.Length - 1).Any(k => next[loop[k - 1]] != loop[k]))
            yield return Unsupported(
                $"One series can't reach round a hole or a slit inside the region; {Otherwise}.",
                corner
            );
        foreach (var side in loop)
        {
            var (curve, condition) = (geometry.CurveOf(side), geometry.BoundaryOf(side).Condition);
            var name = $"The side from {curve.From} to {curve.To}";
            if (condition is not (ValueCondition or FluxCondition))
                yield return Unsupported($"{name} has neither a value nor a flux; {Otherwise}.", curve.From);
            else if ((side == loop[0] || next[side] == loop[0]) && !IsHomogeneous(curve, condition))
                yield return Unsupported(
                    $"{name} meets the corner, so it must be straight, with a value or flux of 0; shift u to make it so, or {Otherwise}.",
                    corner
                );
        }
    }

    private static bool IsHomogeneous(Curve curve, Condition condition) =>
        curve.Sweep == 0 && Rule.Abscissas.All(t => condition.Data.At(curve.At(t * curve.Length)) == 0);

    private static Fin<SfbimOutline> Sample(
        Geometry geometry,
        ImmutableArray<Side> loop,
        Point corner,
        SfbimSeries series
    )
    {
        var (sides, panels) = (new List<SfbimSide>(), 0);
        var (last, phi) = (geometry.CurveOf(loop[0]).To - corner, 0.0);
        var frequency = Math.Max(series.Exponent(series.Terms), series.Terms);
        foreach (var side in loop[1..^1])
        {
            var (curve, condition) = (geometry.CurveOf(side), geometry.BoundaryOf(side).Condition);
            var nodes = new List<SfbimNode>();
            foreach (var (from, length) in Panels(curve, 0, curve.Length, corner, frequency))
            {
                if (++panels > MostPanels)
                    return new Fault(
                        FaultKind.Limit,
                        $"The outline is too intricate for one series; use fewer terms, or {Otherwise}.",
                        corner
                    );
                for (var k = 0; k < Rule.Order; k++)
                {
                    var distance = from + length * Rule.GetAbscissa(k);
                    var (point, normal) = (curve.At(distance), curve.Tangent(distance).Right);
                    var given = condition.Data.At(point) / (condition.HoldsValue ? 1 : geometry.Faces[0].Conductivity);
                    if (!double.IsFinite(given))
                        return new Fault(
                            FaultKind.NotFinite,
                            $"The boundary data aren't finite at {point}; give data that are.",
                            point
                        );
                    var ray = point - corner;
                    (last, phi) = (ray, phi + Math.Atan2(last.Cross(ray), last.Dot(ray)));
                    var polarNormal = new Point(ray.Dot(normal), ray.Cross(normal)) / ray.Length;
                    nodes.Add(
                        new(
                            ray.Length,
                            phi,
                            polarNormal,
                            2 * distance / curve.Length - 1,
                            length * Rule.GetWeight(k),
                            given
                        )
                    );
                }
            }
            sides.Add(new(condition.HoldsValue, [.. nodes]));
        }
        var reach = sides.Max(side => side.Nodes.Max(node => node.R));
        return new SfbimOutline(
            corner,
            series with
            {
                Reach = reach,
            },
            (geometry.CurveOf(loop[0]).Length, geometry.CurveOf(loop[^1]).Length),
            [.. sides],
            geometry.Faces[0].IsFixed
        );
    }

    /// <summary>Halves a stretch until it is well clear of the corner and holds only a few waves of the last term.</summary>
    private static IEnumerable<(double From, double Length)> Panels(
        Curve curve,
        double from,
        double length,
        Point corner,
        double frequency
    ) =>
        length <= (curve.At(from + length / 2) - corner).Length * Math.Min(0.5, 10 / frequency)
            ? [(from, length)]
            : ((double[])[from, from + length / 2]).SelectMany(half =>
                Panels(curve, half, length / 2, corner, frequency)
            );

    private static Fault Unsupported(string message, Point at) => new(FaultKind.Unsupported, message, at);
}
