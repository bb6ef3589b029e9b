using System.Runtime.CompilerServices;

namespace HybridBem;

/// <summary>A tree of boxes round numbered items. Searches allocate nothing and may run on many threads.</summary>
internal sealed class BoxTree
{
    private const int LeafSize = 8;

    // Below this depth ranges are halved by count, so that no search outgrows its stack.
    private const int DeepestSpatialSplit = 44;

    private readonly Box[] boxes;
    private readonly int[] items;
    private readonly double rounding;
    private Node[] nodes;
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
        return new(boxes);
    }

    /// <summary>Starts a search round a point.</summary>
    public Search Near(Point point) => new(this, Box.At(point), point);

    /// <summary>Starts a search round a box.</summary>
    public Search Near(Box box) => new(this, box, box.Center);

    /// <summary>Starts a search round a course.</summary>
    public Search Near(in Course course) => Near(course.Bounds);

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
            var nodes = tree.nodes;
            while (height > 0)
            {
                ref readonly var node = ref nodes[pending[--height]];
                if (SquaredGap(node.Box) > limit)
                    continue;
                if (node.Count > 0)
                {
                    (next, end) = (node.First, node.First + node.Count);
                    return true;
                }
                var nearer =
                    nodes[node.First].Box.SquaredGap(focus) <= nodes[node.First + 1].Box.SquaredGap(focus) ? 0 : 1;
                pending[height++] = node.First + 1 - nearer;
                pending[height++] = node.First + nearer;
            }
            return false;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly double SquaredGap(in Box box) =>
            isPoint ? box.SquaredGap(target.Center) : box.SquaredGap(target);
    }
}
