namespace HybridBem;

/// <summary>Where field lines start: the stretches of the boundaries and of the picture's frame through which flux enters it.</summary>
/// <param name="Runs">The stretches.</param>
/// <param name="Sense">1; or -1 where more leaves than enters, as with a source, and the lines are followed back from the outlets.</param>
internal sealed record Inlets(List<Inlets.Run> Runs, int Sense)
{
    /// <summary>The flux is sampled about this many pixels apart, and at least so many times on a side.</summary>
    private const int Spacing = 2,
        FewestSamples = 8;

    /// <summary>Samples and seeds lie this many pixels inside their region, which tells a slit's two sides apart.</summary>
    private const double Inset = 1e-3;

    /// <summary>Below this share of the largest density, a flux is an insulated side's error.</summary>
    private const double Faint = 1e-5;

    public static Inlets Of(Field field, Scene scene)
    {
        var (geometry, view) = (scene.Geometry, scene.View);
        var chains = Chains(geometry)
            .Select(chain => chain.SelectMany(side => Along(geometry, side, view)).ToList())
            .Append(Frame(view))
            .ToList();
        var measured = chains
            .Select((chain, k) => Measured(field, scene, chain, isFrame: k == chains.Count - 1))
            .ToList();
        var sense =
            measured.Sum(chain => chain.Sum(gate => gate.Flux))
            < -0.05 * measured.Sum(chain => chain.Sum(gate => Math.Abs(gate.Flux)))
                ? -1
                : 1;
        return new(
            [.. measured.SelectMany(chain => RunsOf(chain.ConvertAll(gate => gate with { Flux = sense * gate.Flux })))],
            sense
        );
    }

    /// <summary>The sides of each outline in order, passing over the interfaces that end on it.</summary>
    private static IEnumerable<List<Side>> Chains(Geometry geometry)
    {
        var next = geometry
            .Wedges.Where(wedge => !wedge.IsClosed)
            .ToDictionary(wedge => wedge.Sectors[^1].Arriving, wedge => wedge.Sectors[0].Leaving);
        var sides = geometry
            .Faces.SelectMany(face => face.Sides)
            .Where(side =>
                geometry.Edges[side.Edge] is var edge && Scene.IsDrawn(edge) && !Scene.IsInterface(geometry, edge)
            )
            .ToList();
        var (left, followers) = (
            sides.ToHashSet(),
            sides.Where(next.ContainsKey).Select(side => next[side]).ToHashSet()
        );
        foreach (var first in sides.OrderBy(followers.Contains).Where(left.Contains))
        {
            var chain = new List<Side>();
            for (var side = first; left.Remove(side); side = next.GetValueOrDefault(side, side))
                chain.Add(side);
            yield return chain;
        }
    }

    /// <summary>Chebyshev's spacing, which sums the flux at a singular corner well. An insulated side has only a break.</summary>
    private static IEnumerable<Gate> Along(Geometry geometry, Side side, View view) =>
        geometry.BoundaryOf(side).Condition is FluxCondition { Flux: ConstantData { Value: 0 } }
            ? [default]
            : from piece in view.Pieces(geometry.CurveOf(side), view.Size.Length)
            let count = FewestSamples + (int)(view.Scale * piece.Length / Spacing)
            from k in Enumerable.Range(0, count)
            select new Gate(
                Station(piece, (double)k / count, view),
                Station(piece, (k + 0.5) / count, view),
                Station(piece, (k + 1.0) / count, view),
                0
            );

    private static Point Station(Curve piece, double share, View view)
    {
        var distance = piece.Length * (1 - double.CosPi(share)) / 2;
        return view.ToPixels(piece.At(distance) - Inset / view.Scale * piece.Tangent(distance).Right);
    }

    /// <summary>The frame, with the picture on its left as the plane is seen.</summary>
    private static List<Gate> Frame(View view)
    {
        Point[] corners = [(0, 0), (0, view.Size.Y), view.Size, (view.Size.X, 0), (0, 0)];
        return
        [
            .. from side in corners.Zip(corners[1..], (start, end) => new Curve(start, end))
            let count = 1 + (int)((side.To - side.From).Length / Spacing)
            let step = (side.To - side.From) / count
            from k in Enumerable.Range(0, count)
            select new Gate(side.From + k * step, side.From + (k + 0.5) * step, side.From + (k + 1) * step, 0),
        ];
    }

    /// <summary>The gates with what enters through each. Where the frame runs along a boundary, that has the flux.</summary>
    private static List<Gate> Measured(Field field, Scene scene, List<Gate> gates, bool isFrame)
    {
        var (geometry, view) = (scene.Geometry, scene.View);
        var samples = field.Sample([.. gates.Select(gate => view.ToPlane(gate.Middle))]);
        return [.. gates.Zip(samples, (gate, sample) =>
            {
                var (location, width) = (geometry.Locate(sample.At), (gate.To - gate.From) / view.Scale);
                var (density, edge) = (
                    FieldLines.Density(geometry, location.Face, sample),
                    geometry.Edges[location.Edge]
                );
                var flux = density.Dot(new Point(width.X, -width.Y).Right);
                var isOpen =
                    view.Shows(gate.Middle, 2 * Inset)
                    && !(
                        isFrame
                        && view.Scale * location.Distance < 0.1
                        && !(Scene.IsInterface(geometry, edge) && Scene.IsDrawn(edge))
                    );
                return gate with
                {
                    Flux =
                        isOpen && Math.Abs(flux) > Faint * density.Length * width.Length
                            ? flux * geometry.Girth(sample.At)
                            : 0,
                };
            })];
    }

    /// <summary>A whole loop starts where its flux is faintest, so that a symmetric drawing has symmetric lines.</summary>
    private static IEnumerable<Run> RunsOf(List<Gate> chain)
    {
        if (chain.Count == 0)
            yield break;
        var isLoop = (chain[0].From - chain[^1].To).Length < 1;
        var start = isLoop
            ? chain
                .Index()
                .MinBy(gate => gate.Item.Flux / Math.Max((gate.Item.To - gate.Item.From).Length, 1e-300))
                .Index
            : 0;
        var gates = new List<Gate>();
        foreach (var gate in chain[start..].Concat(chain[..start]).Append(default(Gate)))
            if (gate.Flux > 0)
                gates.Add(gate);
            else if (gates.Count > 0)
            {
                yield return new(gates, isLoop && gates.Count == chain.Count);
                gates = [];
            }
    }

    /// <summary>A short piece of an outline in pixels, and the flux that enters through it.</summary>
    public readonly record struct Gate(Point From, Point Middle, Point To, double Flux);

    /// <summary>Neighbouring gates, through all of which flux enters.</summary>
    public sealed record Run(List<Gate> Gates, bool IsLoop)
    {
        public double Flux { get; } = Gates.Sum(gate => gate.Flux);

        /// <summary>Points a share of flux apart, with what is left over split between the two ends.</summary>
        public IEnumerable<Point> Seeds(double share)
        {
            var channels = Flux / share;
            var count = (int)(IsLoop || channels < 1.5 ? Math.Round(channels) : Math.Round(channels) - 1);
            var (ahead, sown) = ((Flux - (count - 1) * share) / 2, 0);
            foreach (var (from, middle, to, flux) in Gates)
            {
                for (; ahead < flux && sown < count; (ahead, sown) = (ahead + share, sown + 1))
                    yield return OnParabola(from, middle, to, ahead / flux);
                ahead -= flux;
            }
        }

        /// <summary>A chord could cut into a round conductor.</summary>
        private static Point OnParabola(Point from, Point middle, Point to, double t) =>
            (1 - t) * (1 - 2 * t) * from + 4 * t * (1 - t) * middle + t * (2 * t - 1) * to;
    }
}
