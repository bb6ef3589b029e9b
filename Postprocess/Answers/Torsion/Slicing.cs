namespace HybridBem;

/// <summary>
/// Cuts a face into cells that are stout and have no holes. Green's theorem over a whole wall of length L and thickness
/// t sums terms some (L/t)³ times larger than its result. Over such a cell it loses no digits, and needs one loop.
/// </summary>
internal static class Slicing
{
    /// <summary>A cell may be this many times longer than twice its area over its perimeter: about six walls thick.</summary>
    private const double Slenderness = 8;

    /// <summary>No cell below this share of the drawing is cut for being slender, as a sharp wedge's tip always is.</summary>
    private const double Smallest = 1.0 / 512;

    /// <summary>A loop that encloses less than this share of its extent squared runs round a slit.</summary>
    private const double Flat = 1e-11;

    /// <summary>The outline of each cell, in order.</summary>
    public static List<List<Strand>> Cells(List<Strand> outline, double size)
    {
        var (cells, pending) = (new List<List<Strand>>(), new Stack<List<Strand>>([outline]));
        while (pending.TryPop(out var strands))
        {
            var loops = Loops(strands);
            var holes = loops.FindAll(loop => loop.Area <= Flat * loop.Extent.Dot(loop.Extent));
            if (holes.Count > 0 && holes.Count < loops.Count)
            {
                // The middle hole, across the longer way, leaves about half of the others on each side.
                var wide = LongerAxis(new Loop(strands).Extent);
                var hole = holes.OrderBy(loop => wide.Dot(loop.Low + loop.High)).ElementAt(holes.Count / 2);
                Halve(strands, hole, wide.Dot(hole.Extent) > hole.Extent.Length / 4 ? wide : LongerAxis(hole.Extent));
                continue;
            }
            foreach (var loop in loops)
                if (loop.Extent.Length > Math.Max(Smallest * size, Slenderness * 2 * loop.Area / loop.Perimeter))
                    Halve(loop.Strands, loop, LongerAxis(loop.Extent));
                else
                    cells.Add(loop.Strands);
        }
        return cells;

        void Halve(List<Strand> strands, Loop through, Point axis)
        {
            var (low, high) = Cut(
                strands,
                axis,
                Clearest(strands, axis, axis.Dot(through.Low), axis.Dot(through.High))
            );
            pending.Push(low);
            pending.Push(high);
        }
    }

    private static Point LongerAxis(Point extent) => extent.X >= extent.Y ? new(1, 0) : new(0, 1);

    /// <summary>The level in the middle third of a range that is farthest from every knot, so from corners and tangents.</summary>
    private static double Clearest(List<Strand> strands, Point axis, double low, double high)
    {
        (low, high) = (low + (high - low) / 3, high - (high - low) / 3);
        List<double> levels = [low, high];
        foreach (var strand in strands)
            if (axis.Dot(strand.From.At) is var level && level > low && level < high)
                levels.Add(level);
        levels.Sort();
        var widest = 1;
        for (var i = 2; i < levels.Count; i++)
            widest = levels[i] - levels[i - 1] > levels[widest] - levels[widest - 1] ? i : widest;
        return (levels[widest - 1] + levels[widest]) / 2;
    }

    /// <summary>The outlines on each side of the line axis · z = level, closed along it.</summary>
    private static (List<Strand> Low, List<Strand> High) Cut(List<Strand> strands, Point axis, double level)
    {
        var (low, high, rising, falling) = (
            new List<Strand>(),
            new List<Strand>(),
            new List<WarpPoint>(),
            new List<WarpPoint>()
        );
        foreach (var strand in strands)
        {
            var startsLow = axis.Dot(strand.From.At) < level;
            var (own, other) = startsLow ? (low, high) : (high, low);
            if (startsLow == axis.Dot(strand.To.At) < level)
            {
                own.Add(strand);
                continue;
            }
            var (first, second) = strand.Split(axis, level);
            own.Add(first);
            other.Add(second);
            (startsLow ? rising : falling).Add(first.To);
        }
        // Along the line the two kinds alternate. Sorted apart, the two faces of a slit can't swap.
        rising.Sort(AlongLine);
        falling.Sort(AlongLine);
        for (var i = 0; i < rising.Count; i++)
        {
            low.Add(new(rising[i], falling[i]));
            high.Add(new(falling[i], rising[i]));
        }
        return (low, high);

        int AlongLine(WarpPoint a, WarpPoint b) => axis.Cross(a.At).CompareTo(axis.Cross(b.At));
    }

    private static List<Loop> Loops(List<Strand> strands)
    {
        var (leaving, loops) = (strands.ToDictionary(strand => strand.From), new List<Loop>());
        foreach (var first in strands)
        {
            List<Strand> loop = [];
            for (var knot = first.From; leaving.Remove(knot, out var strand); knot = strand.To)
                loop.Add(strand);
            if (loop.Count > 0)
                loops.Add(new(loop));
        }
        return loops;
    }

    /// <summary>Strands with their box, the area on their left, and about their length.</summary>
    private sealed class Loop
    {
        public Loop(List<Strand> strands)
        {
            var origin = strands[0].From.At;
            (Strands, Low, High) = (strands, origin, origin);
            foreach (var strand in strands)
            {
                var (from, chord) = (strand.From.At, strand.To.At - strand.From.At);
                Low = new(Math.Min(Low.X, from.X), Math.Min(Low.Y, from.Y));
                High = new(Math.Max(High.X, from.X), Math.Max(High.Y, from.Y));
                Area += (from - origin).Cross(chord) / 2 + strand.Bulge();
                Perimeter += chord.Length;
            }
        }

        public List<Strand> Strands { get; }

        public Point Low { get; }

        public Point High { get; }

        public Point Extent => High - Low;

        public double Area { get; }

        public double Perimeter { get; }
    }
}
