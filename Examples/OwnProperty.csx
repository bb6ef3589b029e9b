// A property of your own over one stage, checked by FsCheck on generated polygons. A failing one is shrunk and thrown.
#r "nuget: HybridBem.Functional, 1.0.0"
#r "nuget: FsCheck, 3.6.0"
using FsCheck;
using FsCheck.Fluent;
using HybridBem;

// A polygon is its radii on evenly spaced rays, so it never crosses itself. It shrinks by losing a corner.
var radii = Arb.From(
    Gen.Choose(3, 12).SelectMany(corners => Gen.Choose(50, 150).Select(k => k / 100.0).ArrayOf(corners)),
    r => r.Length > 3 ? [r[1..], r[..^1]] : []
);

// The diagonal of H comes from its row sums, and must equal the angle at each node over 2π.
double WorstGap(double[] r)
{
    var outline = Shape.Polygon([.. r.Select((radius, i) => Point.Polar(radius, Math.Tau * i / r.Length))]);
    var mesh = Geometry
        .Of(Problem.Of(outline.Value(0)))
        .Bind(geometry => Meshing.Uniform(geometry, new(ElementKind.Linear, Size: 0.3)))
        .ThrowIfFail();
    var h = Blocks.Of(mesh).H;
    return mesh.Nodes.Select((node, i) => Math.Abs(h[i, i] - node.InteriorAngle / Math.Tau)).Aggregate(Math.Max);
}

Prop.ForAll(radii, r => WorstGap(r) < 1e-12).Check(Config.QuickThrowOnFailure.WithReplay(12345UL, 67891UL));
