using static HybridBem.JsonText;

namespace HybridBem;

/// <summary>Writes the shape of a boundary or a solid.</summary>
internal sealed class ShapeWriter(JsonText json)
{
    /// <summary>The shape's key and value, and a rectangle's radius after them.</summary>
    public string? Shape(Shape? shape) =>
        shape switch
        {
            PolylineShape line => Key("points", List(line.Points, json.EndlessPoint) ?? "[]"),
            ArcShape(var from, var to, var degrees) => Key(
                "arc",
                Braces(Key("from", json.Point(from)), Key("to", json.Point(to)), Key("degrees", json.Number(degrees)))
            ),
            CircleShape(var center, var radius) => Key(
                "circle",
                Braces(Key("center", json.Point(center)), Key("radius", json.Number(radius)))
            ),
            RectangleShape((double.NegativeInfinity, var bottom), (double.PositiveInfinity, var top), 0) => Key(
                "layer",
                json.EndlessPoint(new(bottom, top))
            ),
            RectangleShape(var corner, var opposite, var radius) => Key(
                "rectangle",
                List([corner, opposite], json.EndlessPoint)
            ) + (radius == 0 ? "" : ", " + Key("radius", json.Number(radius))),
            PolygonShape polygon => Key("polygon", List(polygon.Corners, Corner) ?? "[]"),
            EllipseShape ellipse => Key("ellipse", Ellipse(ellipse)),
            CurveShape curve => Key("curve", Curve(curve)),
            SplineShape spline => Key("spline", Spline(spline)),
            CompoundShape compound => Key("parts", Lines(compound.Parts, (part, _) => Braces(Shape(part))) ?? "[]"),
            PathShape path => Shape(HybridBem.Shape.Compound(path.Curves.Select(Piece))),
            FunctionShape => json.Refuse(
                "a file can't hold a C# function. Give the curve by formulas.",
                FaultKind.Unsupported
            ),
            _ => json.Refuse("it has no shape. Give it one."),
        };

    private string Corner(Fillet corner) =>
        corner.Radius == 0 ? json.Point(corner.At) : List([corner.At.X, corner.At.Y, corner.Radius], json.Number)!;

    private string Ellipse(EllipseShape ellipse) =>
        Braces(
            Key("center", json.Point(ellipse.Center)),
            Key("radii", json.Point(new(ellipse.FirstRadius, ellipse.SecondRadius))),
            Key("degrees", json.Number(ellipse.Degrees, unless: 0))
        );

    private string Curve(CurveShape curve) =>
        Braces(
            Key("x", Formula(curve.X)),
            Key("y", Formula(curve.Y)),
            Key("from", json.Number(curve.From)),
            Key("to", json.Number(curve.To))
        );

    private string? Formula(string? text) =>
        FormulaParser.Parse(text ?? "", new(FormulaVariables.T)).Fault is { } fault
            ? json.Refuse($"its curve can't be read. {fault.Message}", fault.Kind)
            : json.Text(text);

    private string Spline(SplineShape spline) =>
        Braces(
            Key("degree", json.Number(spline.Degree)),
            Key("points", List(spline.Points, json.Point) ?? "[]"),
            Key("knots", List(spline.Knots, json.Number) ?? "[]"),
            Key("weights", List(spline.Weights, json.Number))
        );

    private Shape Piece(Curve curve)
    {
        if (curve.IsGeneral)
            json.Refuse(
                "a file can't hold a painted piece of a curve. Write the problem as it was stated.",
                FaultKind.Unsupported
            );
        return curve.IsStraight
            ? HybridBem.Shape.Polyline(curve.From, curve.To)
            : new ArcShape(curve.From, curve.To, curve.Sweep / Math.PI * 180);
    }
}
