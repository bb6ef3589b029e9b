using System.Text.Json;

namespace HybridBem;

/// <summary>Reads the shape of a boundary or a solid.</summary>
internal sealed class ShapeReader(JsonValues values, IncludedFiles files)
{
    /// <summary>What the readers of included files joined or skipped.</summary>
    public List<string> Warnings { get; } = [];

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
            "points" => new PolylineShape(values.List(item, point => values.Point(point, mayBeEndless: true))),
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
            values.Point(item.Member("from")),
            values.Point(item.Member("to")),
            values.Number(item.Member("degrees"))
        );
    }

    private CircleShape Circle(JsonItem item)
    {
        values.HasKeys(item, ["center", "radius"], required: 2);
        return new(values.Point(item.Member("center")), values.Number(item.Member("radius")));
    }

    private RectangleShape Rectangle(JsonItem item)
    {
        var (corner, opposite) = values.Pair(item, "two opposite corners, as [[x0, y0], [x1, y1]]");
        return new(
            values.Point(corner, mayBeEndless: true),
            values.Point(opposite, mayBeEndless: true),
            values.Number(item.Parent!.Member("radius"))
        );
    }

    private Fillet Corner(JsonItem item)
    {
        if (item is { Kind: JsonValueKind.Array, Children: [var x, var y, var radius] })
            return new(new(values.Number(x), values.Number(y)), values.Number(radius));
        return new(values.Point(item));
    }

    private Shape Layer(JsonItem item)
    {
        var (bottom, top) = values.Pair(item, "two heights, as [y0, y1]");
        return HybridBem.Shape.Layer(values.Coordinate(bottom), values.Coordinate(top));
    }

    private EllipseShape Ellipse(JsonItem item)
    {
        values.HasKeys(item, ["center", "radii", "degrees"], required: 2);
        var (first, second) = values.Pair(item.Member("radii"), "two radii, as [a, b]");
        return new(
            values.Point(item.Member("center")),
            values.Number(first),
            values.Number(second),
            values.Number(item.Member("degrees"))
        );
    }

    private CurveShape Curve(JsonItem item)
    {
        values.HasKeys(item, ["x", "y", "from", "to"], required: 4);
        return new(
            values.Formula(item.Member("x"), FormulaVariables.T),
            values.Formula(item.Member("y"), FormulaVariables.T),
            values.Number(item.Member("from")),
            values.Number(item.Member("to"))
        );
    }

    private SplineShape Spline(JsonItem item)
    {
        values.HasKeys(item, ["degree", "points", "knots", "weights"], required: 3);
        return new(
            values.WholeNumber(item.Member("degree")),
            values.List(item.Member("points"), values.Point),
            values.List(item.Member("knots"), knot => values.Number(knot)),
            values.List(item.Member("weights"), weight => values.Number(weight))
        );
    }

    private Shape Included(JsonItem item)
    {
        values.HasKeys(item, ["file", "layer"], required: 1);
        var (path, layer) = (values.Text(item.Member("file")), values.Text(item.Member("layer")));
        if (item.Member("file") is not { Kind: JsonValueKind.String })
            return new CompoundShape([]);
        var (outline, faults) = files.Outline(path!, layer);
        foreach (var fault in faults)
            values.Refuse(item, $"in {Spelling.Excerpt(path)}: {fault.Message}", fault.Kind);
        foreach (var warning in outline.Warnings)
            Warnings.Add($"In {Spelling.Excerpt(path)}: {warning}");
        Snap = Math.Max(Snap, outline.Snap);
        return outline.Shape;
    }
}
