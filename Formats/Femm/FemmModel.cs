namespace HybridBem.Imports;

/// <summary>A point of the drawing.</summary>
internal sealed record FemmNode(Point At, FemmProperty? Property, FemmProperty? Conductor, Where Where);

/// <summary>A segment, which turns by 0, or an arc.</summary>
internal sealed record FemmSide(ArcShape Shape, FemmProperty? Boundary, FemmProperty? Conductor, Where Where);

/// <summary>A block label.</summary>
internal sealed record FemmLabel(
    Point At,
    FemmProperty? Material,
    FemmProperty? Circuit,
    double Turns,
    int Flags,
    Where Where
)
{
    /// <summary>True in a Kelvin image about the axis.</summary>
    public bool IsExternal => (Flags & 1) != 0;

    public bool IsDefault => (Flags & 2) != 0;
}

/// <summary>A FEMM file with its references followed. Coordinates stay in its own unit, and data are scaled to suit.</summary>
internal sealed class FemmModel
{
    /// <summary>FEMM takes a radius down to minus this as 0.</summary>
    private const double AxisSlack = 1e-6;

    /// <summary>Turning and mirroring in the editor leave this share of the drawing's size on a coordinate.</summary>
    private const double Noise = 1e-13;

    private readonly FemmText text;
    private readonly double metres;

    // Multiplying k by this makes a flux the SI total: the depth, or about the axis the unit of the girth.
    private readonly double weight;

    public FemmModel(FemmText text, FemmPhysics physics, Notes notes)
    {
        (this.text, Physics, Notes) = (text, physics, notes);
        IsAxisymmetric = Settings.Text("ProblemType").StartsWith("axi", StringComparison.OrdinalIgnoreCase);
        (metres, Unit, Symbol) = Length();
        weight = IsAxisymmetric ? metres : metres * Settings.Number("Depth", 1 / metres);
        if (!(weight > 0))
            notes.Refuse(FaultKind.InvalidValue, Settings.WhereIs("Depth"), $"the depth isn't above 0", "give one");
        Nodes = OnAxis(text.Table("NumPoints").ConvertAll(Node));
        Sides =
        [
            .. text.Table("NumSegments").Select(row => Side(row, isArc: false)).OfType<FemmSide>(),
            .. text.Table("NumArcSegments").Select(row => Side(row, isArc: true)).OfType<FemmSide>(),
        ];
        Holes = text.Table("NumHoles").ConvertAll(row => (PointOf(row), row.Where));
        Labels = text.Table("NumBlockLabels").ConvertAll(Label);
    }

    public FemmPhysics Physics { get; }

    public Notes Notes { get; }

    public FemmProperty Settings => text.Settings;

    public bool IsAxisymmetric { get; }

    public LengthUnit Unit { get; }

    /// <summary>The symbol of the unit of length.</summary>
    public string Symbol { get; }

    public List<FemmNode> Nodes { get; }

    public List<FemmSide> Sides { get; }

    public List<(Point At, Where Where)> Holes { get; }

    public List<FemmLabel> Labels { get; }

    /// <summary>An SI number as the problem needs it: k has 0 lengths to convert, a flux 1 and a source 2.</summary>
    public double Scaled(double number, int lengths) => Words.Tidy(number * weight * Math.Pow(metres, lengths));

    public bool IsOnAxis(ArcShape shape) => IsAxisymmetric && shape is { From.X: 0, To.X: 0, Degrees: 0 };

    private (double Metres, LengthUnit Unit, string Symbol) Length()
    {
        switch (Settings.Text("LengthUnits").ToUpperInvariant())
        {
            case "INCHES":
                return (0.0254, LengthUnit.Inch, "in");
            case "MILLIMETERS":
                return (1e-3, LengthUnit.Millimetre, "mm");
            case "CENTIMETERS":
                return (1e-2, LengthUnit.Centimetre, "cm");
            case "METERS":
                return (1, LengthUnit.Metre, "m");
            case "MILS":
                return (2.54e-5, LengthUnit.Mil, "mil");
            case "MICRONS" or "MICROMETERS":
                return (1e-6, LengthUnit.Micrometre, "µm");
        }
        Notes.Refuse(
            FaultKind.InvalidValue,
            Settings.WhereIs("LengthUnits"),
            $"[LengthUnits] is {Spelling.Excerpt(Settings.Text("LengthUnits"))}",
            "give inches, millimeters, centimeters, meters, mils or microns"
        );
        return (1, LengthUnit.Metre, "m");
    }

    private FemmNode Node(FemmRow row) =>
        new(PointOf(row), Reference(row, 2, "Point", "point property"), Conductor(row, 4), row.Where);

    private List<FemmNode> OnAxis(List<FemmNode> nodes)
    {
        if (nodes.Count == 0)
            return nodes;
        var noise = Noise * Piece.SizeOf(Piece.BoundsOf([.. nodes.Select(node => node.At)]));
        foreach (var node in nodes.Where(node => IsAxisymmetric && node.At.X < -noise))
            if (node.At.X < -AxisSlack)
                Notes.Refuse(
                    FaultKind.InvalidValue,
                    node.Where,
                    $"the point {node.At} is left of the axis",
                    "an axisymmetric model has no negative radius",
                    node.At
                );
            else
                Notes.Warn(node.Where, $"the point {node.At} is moved onto the axis");
        double Cleaned(double coordinate) => Math.Abs(coordinate) <= noise ? 0 : coordinate;
        return nodes.ConvertAll(node =>
            node with
            {
                At = new(IsAxisymmetric && node.At.X < 0 ? 0 : Cleaned(node.At.X), Cleaned(node.At.Y)),
            }
        );
    }

    private FemmSide? Side(FemmRow row, bool isArc)
    {
        var shift = isArc ? 1 : 0;
        var (from, to) = (Item(Nodes, Cell(row, 0), 0, row, "point"), Item(Nodes, Cell(row, 1), 0, row, "point"));
        var (boundary, conductor) = (Reference(row, 3 + shift, "Bdry", "boundary property"), Conductor(row, 6 + shift));
        var degrees = isArc ? Words.Tidy(Cell(row, 2)) : 0;
        if (from is null || to is null)
            return null;
        if (from.At != to.At)
            return new(new(from.At, to.At, degrees), boundary, conductor, row.Where);
        Notes.Warn(row.Where, $"skipped a side of no length at {from.At}");
        return null;
    }

    private FemmLabel Label(FemmRow row)
    {
        var (at, material) = (PointOf(row), Reference(row, 2, "Block", "material"));
        return Physics.IsMagnetic
            ? new(
                at,
                material,
                Reference(row, 4, "Circuit", "circuit", 0),
                Cell(row, 7, 1),
                (int)Cell(row, 8, 0),
                row.Where
            )
            : new(at, material, null, 1, (int)Cell(row, 5, 0), row.Where);
    }

    private Point PointOf(FemmRow row) => new(Cell(row, 0), Cell(row, 1));

    private FemmProperty? Conductor(FemmRow row, int column) =>
        Physics.IsMagnetic ? null : Reference(row, column, "Conductor", "conductor", 0);

    private FemmProperty? Reference(FemmRow row, int column, string kind, string noun, double? otherwise = null) =>
        Cell(row, column, otherwise) is var number and not (0 or -1)
            ? Item(text.Properties(kind), number, 1, row, noun)
            : null;

    private T? Item<T>(List<T> items, double number, int first, FemmRow row, string noun)
        where T : class
    {
        if (double.IsInteger(number) && number >= first && number - first < items.Count)
            return items[(int)number - first];
        Notes.Refuse(
            FaultKind.InvalidValue,
            row.Where,
            $"the index of {noun} {number} is out of range: the file has {items.Count}, counted from {first}",
            ""
        );
        return null;
    }

    /// <summary>Old versions leave out the last columns, but they end the line.</summary>
    private double Cell(FemmRow row, int column, double? otherwise = null)
    {
        if (column < row.Cells.Length)
            return Words.Number(row.Cells[column], row.Where, Notes);
        if (otherwise is null || row.IsUnended)
            Notes.Refuse(
                FaultKind.Syntax,
                row.Where,
                $"the row stops after {row.Cells.Length} columns",
                "check that the file isn't cut off"
            );
        return otherwise ?? 0;
    }
}
