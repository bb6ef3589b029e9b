using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>A tree of boxes round numbered items. Searches allocate nothing and may run on many threads.</summary>
internal sealed class BoxTree
{
    private const int LeafSize = 8;

    // Below this depth ranges are halved by count, so that no search outgrows its stack.
    private const int DeepestSpatialSplit = 44;

    // Boxes that cover their bounds this many times over belong to nested arcs.
    private const double Nested = 4;

    private readonly Box[] boxes;
    private readonly int[] items;
    private readonly double rounding;
    private Node[] nodes;

    // Where arcs are nested: an annulus round the items of each node that has an arc as its widest.
    private Annulus?[]? annuli;
    private int nodeCount = 1;

    /// <summary>Takes over the boxes of the items 0, 1, 2 and so on. There must be at least one.</summary>
    public BoxTree(Box[] boxes)
    {
        this.boxes = boxes;
        items = new int[boxes.Length];
        for (var i = 0; i < items.Length; i++)
            items[i] = i;
        nodes = new Node[1 + boxes.Length / 2];
        Build(0, 0, boxes.Length, 0);
        rounding = 8 * Rounding.Ulp * Bounds.Magnitude;
    }

    /// <summary>A box round all items.</summary>
    public Box Bounds => nodes[0].Box;

    /// <summary>The tree of these points.</summary>
    public static BoxTree Of(ReadOnlySpan<Point> points)
    {
        var boxes = new Box[points.Length];
        for (var i = 0; i < boxes.Length; i++)
            boxes[i] = Box.At(points[i]);
        return new(boxes);
    }

    /// <summary>The tree of these courses.</summary>
    public static BoxTree Of(ReadOnlySpan<Course> courses)
    {
        var boxes = new Box[courses.Length];
        for (var i = 0; i < boxes.Length; i++)
            boxes[i] = courses[i].Bounds;
        var (tree, area) = (new BoxTree(boxes), 0.0);
        foreach (var box in boxes)
            area += box.HalfLength * box.HalfWidth;
        if (area > Nested * tree.Bounds.HalfLength * tree.Bounds.HalfWidth)
        {
            tree.annuli = new Annulus?[tree.nodeCount];
            tree.Encircle(0, courses);
        }
        return tree;
    }

    /// <summary>Starts a search round a point.</summary>
    public Search Near(Point point) => new(this, Box.At(point), point);

    /// <summary>Starts a search round a box.</summary>
    public Search Near(Box box) => new(this, box, box.Center);

    /// <summary>Starts a search round a course.</summary>
    public Search Near(in Course course) =>
        new(this, course.Bounds, course.From) { Circle = boxes.Length > LeafSize ? Annulus.Of(course) : null };

    /// <summary>Starts a search along a ray, from its start onwards.</summary>
    public Search Along(in Course ray) => new(this, ray.Bounds, ray.From);

    private void Build(int node, int start, int end, int depth)
    {
        var longest = start;
        for (var i = start; i < end; i++)
            if (boxes[i].HalfLength > boxes[longest].HalfLength)
                longest = i;
        var box = Box.Around(boxes.AsSpan(start, end - start), boxes[longest].Axis);
        if (end - start <= LeafSize)
        {
            nodes[node] = new(box, start, end - start);
            return;
        }

        var middle = depth < DeepestSpatialSplit ? Partition(start, end) : start;
        if (middle == start || middle == end)
            middle = (start + end) / 2;
        var child = nodeCount;
        nodeCount += 2;
        if (nodeCount > nodes.Length)
            Array.Resize(ref nodes, 2 * nodeCount);
        nodes[node] = new(box, child, 0);
        Build(child, start, middle, depth + 1);
        Build(child + 1, middle, end, depth + 1);
    }

    /// <summary>Finds the annuli of a node and of those below it, and gives the range of their items.</summary>
    private (int Start, int End) Encircle(int node, ReadOnlySpan<Course> courses)
    {
        var (first, count) = (nodes[node].First, nodes[node].Count);
        var (start, end) =
            count > 0 ? (first, first + count) : (Encircle(first, courses).Start, Encircle(first + 1, courses).End);
        var widest = start;
        for (var i = start; i < end; i++)
            widest = boxes[i].HalfWidth > boxes[widest].HalfWidth ? i : widest;
        if (Annulus.Of(courses[items[widest]]) is { } annulus)
        {
            for (var i = start; i < end; i++)
                annulus = annulus.With(Annulus.Around(annulus.Center, courses[items[i]]));
            annuli![node] = annulus;
        }
        return (start, end);
    }

    /// <summary>Parts a range at the middle of its centres' longer spread, and gives the place of the parting.</summary>
    private int Partition(int start, int end)
    {
        var (low, high) = (boxes[start].Center, boxes[start].Center);
        for (var i = start; i < end; i++)
        {
            var (x, y) = boxes[i].Center;
            low = new(double.MinNative(low.X, x), double.MinNative(low.Y, y));
            high = new(double.MaxNative(high.X, x), double.MaxNative(high.Y, y));
        }
        var axis = high.X - low.X >= high.Y - low.Y ? new Point(1, 0) : new Point(0, 1);
        var (cut, middle) = ((low + high).Dot(axis) / 2, start);
        for (var i = start; i < end; i++)
        {
            if (boxes[i].Center.Dot(axis) >= cut)
                continue;
            (boxes[i], boxes[middle]) = (boxes[middle], boxes[i]);
            (items[i], items[middle]) = (items[middle], items[i]);
            middle++;
        }
        return middle;
    }

    /// <summary>A leaf of <c>Count</c> items from <c>First</c>; or, with none, the parent of that node and the next.</summary>
    private readonly record struct Node(Box Box, int First, int Count);

    [InlineArray(64)]
    private struct NodeStack
    {
        private int first;
    }

    /// <summary>A walk through the items near a target, branches nearer to a focus first.</summary>
    internal ref struct Search(BoxTree tree, Box target, Point focus)
    {
        private readonly bool isPoint = target.HalfLength == 0;
        private NodeStack pending;
        private int height = 1;
        private int next;
        private int end;

        /// <summary>A circle that the target lies on, if it is an arc.</summary>
        public Annulus? Circle { get; init; }

        /// <summary>Goes on round a part of the target only.</summary>
        public void Narrow(Box part) => target = part;

        /// <summary>The next item whose box is within <paramref name="reach"/>, which may shrink between calls.</summary>
        public bool Next(double reach, out int item)
        {
            var limit = (reach + tree.rounding) * (reach + tree.rounding);
            do
            {
                while (next < end)
                {
                    if (SquaredGap(tree.boxes[next++]) > limit)
                        continue;
                    item = tree.items[next - 1];
                    return true;
                }
            } while (NextLeaf(limit));
            item = -1;
            return false;
        }

        private bool NextLeaf(double limit)
        {
            var (nodes, isRound) = (tree.nodes, Circle is not null || tree.annuli is not null);
            while (height > 0)
            {
                ref readonly var node = ref nodes[pending[--height]];
                if (SquaredGap(node.Box) > limit || (isRound && RadialGap(pending[height]) > limit))
                    continue;
                if (node.Count > 0)
                {
                    (next, end) = (node.First, node.First + node.Count);
                    return true;
                }
                var nearer = FocusGap(node.First) <= FocusGap(node.First + 1) ? 0 : 1;
                pending[height++] = node.First + 1 - nearer;
                pending[height++] = node.First + nearer;
            }
            return false;
        }

        private readonly double FocusGap(int node)
        {
            var gap = tree.nodes[node].Box.SquaredGap(focus);
            return tree.annuli?[node] is { } annulus
                ? Math.Max(gap, annulus.SquaredGap(Annulus.Around(annulus.Center, Box.At(focus))))
                : gap;
        }

        /// <summary>A lower bound on the square of the distance to a node, from the target's circle and the node's annulus.</summary>
        private readonly double RadialGap(int node)
        {
            var gap = Circle?.SquaredGap(Annulus.Around(Circle.Value.Center, tree.nodes[node].Box)) ?? 0;
            if (tree.annuli?[node] is not { } annulus)
                return gap;
            var own = Annulus.Around(annulus.Center, target);
            if (Circle is var (center, radius, _) && (center - annulus.Center).Length is var apart)
                own = own with
                {
                    Inner = Math.Max(own.Inner, radius - apart),
                    Outer = Math.Min(own.Outer, radius + apart),
                };
            return Math.Max(gap, annulus.SquaredGap(own));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly double SquaredGap(in Box box) =>
            isPoint ? box.SquaredGap(target.Center) : box.SquaredGap(target);
    }
}
