using System.Text.Json;

namespace HybridBem;

/// <summary>Reads the shape of a boundary or a solid.</summary>
internal sealed class ShapeReader(JsonValues values, JsonNumbers numbers, IncludedFiles files)
{
    /// <summary>What the readers of included files joined or skipped.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>The problem's own snap, which closes the gaps of included drawings too.</summary>
    public double? StatedSnap { get; set; }

    /// <summary>The distance within which the loose ends of included layers are joined.</summary>
    public double Snap { get; private set; }

    /// <summary>The one shape that an object has. It may lack one without a fault if some key was misspelt.</summary>
    public Shape Shape(JsonItem owner, bool spelt)
    {
        var shape = values.OneOf(owner, "shape", ProblemKeys.Shapes, Shape, spelt);
        if (owner.Member("radius") is { } radius && owner.Member("rectangle") is null)
            values.Refuse(
                radius,
                "\"radius\" rounds a rectangle only. Put a circle's inside its braces, and a polygon's in each corner, as [x, y, radius]."
            );
        return shape;
    }

    private Shape Shape(string key, JsonItem item) =>
        key switch
        {
            "points" => new PolylineShape(values.List(item, point => numbers.Point(point, mayBeEndless: true))),
            "arc" => Arc(item),
            "circle" => Circle(item),
            "rectangle" => Rectangle(item),
            "polygon" => new PolygonShape(values.List(item, Corner)),
            "layer" => Layer(item),
            "ellipse" => Ellipse(item),
            "curve" => Curve(item),
            "spline" => Spline(item),
            "dxf" => Included(item),
            _ => new CompoundShape(values.List(item, part => Shape(part, values.HasKeys(part, ProblemKeys.Part)))),
        };

    private ArcShape Arc(JsonItem item)
    {
        values.HasKeys(item, ["from", "to", "degrees"], required: 3);
        return new(
            numbers.Point(item.Member("from")),
            numbers.Point(item.Member("to")),
            numbers.Number(item.Member("degrees"))
        );
    }

    private CircleShape Circle(JsonItem item)
    {
        values.HasKeys(item, ["center", "radius"], required: 2);
        return new(numbers.Point(item.Member("center")), numbers.Number(item.Member("radius")));
    }

    private RectangleShape Rectangle(JsonItem item)
    {
        var (corner, opposite) = values.Pair(item, "two opposite corners, as [[x0, y0], [x1, y1]]");
        return new(
            numbers.Point(corner, mayBeEndless: true),
            numbers.Point(opposite, mayBeEndless: true),
            numbers.Number(item.Parent!.Member("radius"))
        );
    }

    private Fillet Corner(JsonItem item)
    {
        if (item is { Kind: JsonValueKind.Array, Children: [var x, var y, var radius] })
            return new(new(numbers.Number(x), numbers.Number(y)), numbers.Number(radius));
        return new(numbers.Point(item));
    }

    private Shape Layer(JsonItem item)
    {
        var (bottom, top) = values.Pair(item, "two heights, as [y0, y1]");
        return HybridBem.Shape.Layer(numbers.Coordinate(bottom), numbers.Coordinate(top));
    }

    private EllipseShape Ellipse(JsonItem item)
    {
        values.HasKeys(item, ["center", "radii", "degrees"], required: 2);
        var (first, second) = values.Pair(item.Member("radii"), "two radii, as [a, b]");
        return new(
            numbers.Point(item.Member("center")),
            numbers.Number(first),
            numbers.Number(second),
            numbers.Number(item.Member("degrees"))
        );
    }

    private CurveShape Curve(JsonItem item)
    {
        values.HasKeys(item, ["x", "y", "from", "to"], required: 4);
        return new(
            numbers.Formula(item.Member("x"), FormulaVariables.T),
            numbers.Formula(item.Member("y"), FormulaVariables.T),
            numbers.Number(item.Member("from")),
            numbers.Number(item.Member("to"))
        );
    }

    private SplineShape Spline(JsonItem item)
    {
        values.HasKeys(item, ["degree", "points", "knots", "weights"], required: 3);
        return new(
            numbers.WholeNumber(item.Member("degree")),
            values.List(item.Member("points"), numbers.Point),
            values.List(item.Member("knots"), knot => numbers.Number(knot)),
            values.List(item.Member("weights"), weight => numbers.Number(weight))
        );
    }

    private CompoundShape Included(JsonItem item)
    {
        values.HasKeys(item, ["file", "layer"], required: 1);
        var (path, layer) = (values.Text(item.Member("file")), values.Text(item.Member("layer")));
        if (item.Member("file") is not { Kind: JsonValueKind.String })
            return new CompoundShape([]);
        var (outline, faults) = files.Outline(path!, layer, StatedSnap ?? 0);
        foreach (var fault in faults)
            values.Refuse(item, $"in {Spelling.Excerpt(path)}: {fault.Message}", fault.Kind);
        foreach (var warning in outline.Warnings)
            Warnings.Add($"In {Spelling.Excerpt(path)}: {warning}");
        Snap = Math.Max(Snap, outline.Snap);
        return outline.Shape;
    }
}
