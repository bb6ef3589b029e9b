namespace HybridBem;

/// <summary>Finds where edges meet anywhere but at their vertices. It refuses crossings, and overlaps that disagree.</summary>
internal sealed class CrossingChecks(Problem problem, Drawing drawing, bool canMend)
{
    // A scribble has quadratically many crossings, and nobody needs them all counted.
    private const int MostSought = 1000;

    // Two edges seem to cross for each of the points at which a doubled circle was cut.
    private const int MostPerMend = 2;

    private readonly List<Point> reported = [];
    private readonly List<Contact> contacts = [];
    private bool[]? isCovered;

    private enum Manner
    {
        Cross,
        Touch,
        Overlap,
    }

    /// <summary>The points that must become vertices, after which the drawing is to be checked again.</summary>
    public List<StrokeEnd> Mends { get; } = [];

    /// <summary>Each boundary that gives way, along some edge, to another.</summary>
    public List<Coincidence> Coincidences { get; } = [];

    /// <summary>True when nothing is refused. While there are mends to make, nothing is: they may explain it.</summary>
    public bool Run(BoxTree tree, Faults faults)
    {
        Seek(tree);
        if (Mends.Count > 0)
            return true;
        faults.IsPartial |= contacts.Count >= MostSought;
        foreach (var contact in contacts)
            Report(contact, faults);
        return contacts.Count == 0;
    }

    private void Seek(BoxTree tree)
    {
        var hubs = Hubs.Of(drawing);
        for (var a = 0; a < drawing.Courses.Length; a++)
        {
            // An edge that is sought round only a part of it must be found by the others near the rest.
            var isTrimmed = hubs?.IsTrimmed(a) == true;
            var near = isTrimmed ? tree.Near(hubs!.Trimmed(a)) : tree.Near(drawing.Courses[a]);
            while (isCovered?[a] != true && near.Next(drawing.Snap, out var b))
            {
                if (b == a || (b < a && hubs?.IsTrimmed(b) != true) || isCovered?[b] == true)
                    continue;
                Check(Math.Min(a, b), Math.Max(a, b));
                if (contacts.Count >= MostSought + MostPerMend * Mends.Count || Mends.Count > Limits.Corners)
                    return;
            }
        }
    }

    /// <summary>The drawing without the edges that give way to others.</summary>
    public Drawing Uncovered() =>
        isCovered is null ? drawing : drawing.With([.. drawing.Edges.Where((_, e) => !isCovered[e])]);

    private static bool RunsAlong(in Course one, in Course other, double within) =>
        other.DistanceTo(one.Middle) <= within
        && other.DistanceTo(one.At(0.25 * one.Length)) <= within
        && other.DistanceTo(one.At(0.75 * one.Length)) <= within;

    private static Course Leaving(Edge edge, int vertex) => new(edge.From == vertex ? edge.Curve : edge.Curve.Reversed);

    private void Check(int a, int b)
    {
        var (first, second, snap) = (drawing.Edges[a], drawing.Edges[b], drawing.Snap);
        var atStart = first.From == second.From || first.From == second.To;
        var atEnd = first.To == second.From || first.To == second.To;
        if (atStart != atEnd && first.Curve.IsStraight && second.Curve.IsStraight)
            return;
        ref readonly var one = ref drawing.Courses[a];
        ref readonly var other = ref drawing.Courses[b];
        if (RunsAlong(one, other, atStart && atEnd ? snap : snap / 2))
            Overlap(a, b, atStart && atEnd);
        else if (one.IsGeneral || other.IsGeneral)
            CheckGeneral(a, b, atStart || atEnd);
        else if (atStart != atEnd)
        {
            var vertex = atStart ? first.From : first.To;
            if (Meeting.Again(Leaving(first, vertex), Leaving(second, vertex), snap) is { } again)
                Meet(a, b, Manner.Cross, again);
        }
        else if (!atStart)
        {
            Span<Point> points = stackalloc Point[2];
            if (Meeting.Touch(one, other, snap) is { } touch)
                Meet(a, b, Manner.Touch, touch);
            else
                foreach (var point in points[..Meeting.Crossings(one, other, snap, points)])
                    Meet(a, b, Manner.Cross, point);
        }
    }

    private void CheckGeneral(int a, int b, bool shareVertex)
    {
        foreach (
            var (at, isTouch) in GeneralMeeting.Of(drawing.Courses[a], drawing.Courses[b], drawing.Snap, !shareVertex)
        )
            Meet(a, b, isTouch ? Manner.Touch : Manner.Cross, at);
    }

    private void Overlap(int a, int b, bool shareEnds)
    {
        var (first, second) = (drawing.Edges[a], drawing.Edges[b]);
        if (!shareEnds && canMend)
            Mends.AddRange(new StrokeEnd(first.Curve.From, true), new StrokeEnd(first.Curve.To, true));
        else if (shareEnds && Coincidence.Of(problem, first.Boundary, second.Boundary) is { } coincidence)
        {
            (isCovered ??= new bool[drawing.Edges.Count])[coincidence.Top == first.Boundary ? b : a] = true;
            Coincidences.Add(coincidence with { At = drawing.Courses[a].Middle });
        }
        else
            Meet(a, b, Manner.Overlap, drawing.Courses[a].Middle);
    }

    private void Meet(int a, int b, Manner manner, Point at)
    {
        if (manner == Manner.Touch && canMend)
            Mends.Add(new(at, false));
        else
            contacts.Add(new(a, b, manner, at));
    }

    private void Report(Contact contact, Faults faults)
    {
        var (a, b, manner, at) = contact;
        if (reported.Exists(point => (point - at).Length <= drawing.Snap))
            return;
        reported.Add(at);
        var (one, other) = (drawing.Edges[a].Boundary, drawing.Edges[b].Boundary);
        var (first, second) = (
            Faults.Describe(problem, one),
            one == other ? "itself" : Faults.Describe(problem, other)
        );
        if (manner == Manner.Overlap)
            faults.Add(
                FaultKind.Overlap,
                $"{first} overlaps {second} at {at}",
                "give each stretch once, or make both say the same",
                at
            );
        else
            faults.Add(
                FaultKind.Crossing,
                $"{first} {(manner == Manner.Cross ? "crosses" : "grazes")} {second} at {at}",
                "move one, or end one there if they are meant to meet",
                at
            );
    }

    private sealed record Contact(int First, int Second, Manner Manner, Point At);
}
