namespace HybridBem.Tests.Trials;

/// <summary>One region and a field that solves its equation. The field gives the data, and so every answer.</summary>
/// <param name="Pieces">The outline.</param>
/// <param name="Field">The solution without the source's part.</param>
/// <param name="Width">The region's narrowest part, or its smallest feature.</param>
internal sealed record Manufactured(Piece[] Pieces, Term Field, double Width)
{
    private const string Body = "body";

    public double Conductivity { get; init; } = 1;

    public Tensor? Anisotropy { get; init; }

    public double Source { get; init; }

    public bool IsAxisymmetric { get; init; }

    public bool IsUnbounded { get; init; }

    /// <summary>True where sides meet at angles so sharp that only points on them are sure to be in the region.</summary>
    public bool IsTapered { get; init; }

    /// <summary>Points worth a look, beside those along the pieces.</summary>
    public Point[] Points { get; init; } = [];

    /// <summary>Slits, on which the field meets the condition with no net flux.</summary>
    public Boundary[] Slits { get; init; } = [];

    public Tip[] Tips { get; init; } = [];

    private Tensor K => Conductivity * (Anisotropy ?? new(1, 0, 1));

    /// <summary>A wave across the outline and a dipole behind each concave arc, in any material, maybe with a source.</summary>
    public static Manufactured On(Curve[] outline, double width, Dice dice, Tensor? anisotropy = null)
    {
        var size = outline.Max(curve => (curve.At(curve.Length / 2) - outline[0].From).Length);
        var tensor = anisotropy ?? new(1, 0, 1);
        var wave = Point.Polar(dice.Between(0.5, 2) / size / Math.Sqrt((tensor.Xx + tensor.Yy) / 2), dice.Angle());
        var field = Axes.Plain.From(outline[0].From).Straightened(tensor).Wave(wave);
        foreach (var arc in dice.Some([.. outline.Where(curve => curve.Sweep < 0)], 2))
        {
            var depth = Math.Min(-1 / arc.Curvature, arc.Length / 2);
            var behind = Axes.Plain.From(Piece.Of(arc).Inside(0.5, -depth)).Straightened(tensor);
            field += behind.Dipole(Point.Polar(depth * dice.Between(0, 0.5), dice.Angle()));
        }
        var k = dice.Contrast(100);
        return new([.. outline.Select(Piece.Of)], field, width)
        {
            Conductivity = k,
            Anisotropy = anisotropy,
            Source = dice.Chance(0.3) ? k / (size * size) : 0,
        };
    }

    /// <summary>Each piece without a condition of its own gets a value, a flux or a Robin condition.</summary>
    public Trial ToTrial(Dice dice)
    {
        var origin = Pieces[0].Path(0).At;
        var near = Axes.Plain.From(origin);
        var u = Source == 0 ? Field : Field - Source / (2 * K.Yy) * (near.Y * near.Y);
        Point[] rim = [.. Pieces.SelectMany(piece => Enumerable.Range(0, 33).Select(i => piece.Path(i / 32.0).At))];
        var (size, floor) = (rim.Max(p => (p - origin).Length), Known.FloorOf(Width / rim.Max(p => p.Length)));
        var anchor = Array.FindIndex(Pieces, piece => piece.Condition is null);
        Boundary[] boundaries =
        [
            .. Pieces.Select(
                (piece, i) =>
                    new Boundary(
                        piece.Shape,
                        piece.Condition ?? ConditionOn(piece, u, size, dice, i == anchor),
                        $"side {i}"
                    )
            ),
        ];
        var random = dice.Random();
        Spot[] spots =
        [
            .. Pieces
                .SelectMany(piece => piece.Stations(random, Width, IsTapered ? 0 : 0.1))
                .Concat(Points)
                .Select(p => Spot.Of(u, p)),
        ];
        double[] values = [.. rim.Select(p => u.At(p).Value), .. spots.Select(spot => spot.Value!.Value)];
        var range = values.Max() - values.Min();
        var named = !IsUnbounded && Slits is [] && dice.Chance();
        var known = new Known(range, floor * Math.Max(1, values.Max(Math.Abs) / range / 10))
        {
            Flux = Enumerable
                .Zip(boundaries, Pieces)
                .ToDictionary(pair => pair.First.Name!, pair => Over([pair.Second], Flow).Sum),
            Floating = Enumerable
                .Zip(boundaries, Pieces)
                .Where(pair => pair.First.Condition is FloatingCondition)
                .ToDictionary(pair => pair.First.Name!, pair => u.At(pair.Second.Path(0).At).Value),
            Integral = named ? new() { [Body] = Integral() } : [],
            Energy =
                named && Source == 0
                    ? new() { [Body] = Over(Pieces, (p, n) => u.At(p).Value * Flow(p, n)).Sum / 2 }
                    : [],
            Spots = spots,
            Tips = Tips,
        };
        var region = new Region(IsUnbounded ? null : Pieces[0].Inside(0.5, 0.01 * Width), Conductivity, Source)
        {
            Name = named ? Body : null,
            Anisotropy = Anisotropy,
        };
        return known.For(new([.. boundaries, .. Slits]) { Regions = [region], IsAxisymmetric = IsAxisymmetric }, dice);

        double Flow(Point p, Point n) => n.Dot(K * u.At(p).Gradient);

        (double Sum, double Size) Over(Piece[] pieces, Func<Point, Point, double> f) =>
            pieces
                .Select(piece => piece.Integral((p, n) => f(p, n) * (IsAxisymmetric ? Math.Tau * p.X : 1), floor / 100))
                .Aggregate((a, b) => (a.Sum + b.Sum, a.Size + b.Size));

        // Green's identity with y² / 2, whose div K grad is a constant.
        (double, double, double) Integral()
        {
            var volume = Over(Pieces, (p, n) => (p.Y - origin.Y) * n.Y).Sum;
            var (sum, sizes) = Over(Pieces, (p, n) =>
            {
                var y = p.Y - origin.Y;
                return (
                        u.At(p).Value * n.Dot(K * new Point(0, y))
                        - y * y / 2 * Flow(p, n)
                        - Source * y * y * y / 6 * n.Y
                    ) / K.Yy;
            });
            var scale = Math.Max(Math.Abs(sum), range * volume / 10);
            return (sum, scale, floor / 100 * sizes / scale);
        }
    }

    private Condition ConditionOn(Piece piece, Term u, double size, Dice dice, bool fixesLevel)
    {
        var (nx, ny) = (piece.Level.Dx, piece.Level.Dy);
        var (xx, xy, yy) = (Term.Write(K.Xx), Term.Write(K.Xy), Term.Write(K.Yy));
        var flux = Anisotropy is null
            ? $"{xx}*({nx}*{u.Dx}+{ny}*{u.Dy})/hypot({nx},{ny})"
            : $"(({xx}*{nx}+{xy}*{ny})*{u.Dx}+({xy}*{nx}+{yy}*{ny})*{u.Dy})/hypot({nx},{ny})";
        var h = Conductivity / size * dice.Decades(1, 1e3);
        return dice.OneOf(0, 0, 1, 2, 2) switch
        {
            1 => new RobinCondition(h, $"{u}+{flux}/{Term.Write(h)}"),
            2 when !fixesLevel => new FluxCondition(flux),
            _ => new ValueCondition(u.Text),
        };
    }
}
