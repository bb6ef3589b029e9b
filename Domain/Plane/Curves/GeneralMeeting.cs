namespace HybridBem;

/// <summary>
/// Where a general curve meets another course. Along the first, the signed distance h to the second is sampled at the
/// milestones of both and wherever they run parallel. Between those samples h is monotone, so its signs show every root.
/// </summary>
internal static class GeneralMeeting
{
    /// <summary>Lists the meetings, other than those that reach an end of either course when <paramref name="withEnds"/> is false.</summary>
    public static List<(Point At, bool IsTouch)> Of(Course first, Course second, double within, bool withEnds)
    {
        if (!first.IsGeneral)
            (first, second) = (second, first);
        var (samples, meetings) = (Samples(first, second), new List<(Point, bool)>());
        for (var i = 0; i < samples.Count; i++)
        {
            if (samples[i].Distance > within)
            {
                if (i > 0 && samples[i - 1].Distance > within && samples[i - 1].Left < 0 != samples[i].Left < 0)
                    AddRoot(samples[i - 1].Along, samples[i].Along);
                continue;
            }
            var (start, flattest) = (i, i);
            for (; i + 1 < samples.Count && samples[i + 1].Distance <= within; i++)
                flattest = Math.Abs(samples[i + 1].Slope) < Math.Abs(samples[flattest].Slope) ? i + 1 : flattest;
            var isEnd = start == 0 || i == samples.Count - 1;
            for (var j = start; j <= i; j++)
                isEnd |= IsAtEnd(first.At(samples[j].Along));
            if (withEnds || !isEnd)
                meetings.Add((first.At(samples[flattest].Along), Math.Abs(samples[flattest].Slope) < Meeting.Parallel));
        }
        return meetings;

        bool IsAtEnd(Point point) =>
            second.From != second.To
            && Math.Min((point - second.From).Length, (point - second.To).Length) <= 2 * within;

        void AddRoot(double from, double to)
        {
            var point = first.At(Root(s => Seen(first, second, s).Left, from, to));
            if (second.DistanceTo(point) <= within && (withEnds || !IsAtEnd(point)))
                meetings.Add((point, false));
        }
    }

    private static List<Sample> Samples(Course first, Course second)
    {
        var places = new List<double>();
        foreach (var stone in first.Milestones())
            places.Add(stone.Along);
        foreach (var stone in second.Milestones())
            places.Add(first.Nearest(stone.At));
        places.Sort();

        var samples = new List<Sample>();
        foreach (var along in places)
        {
            if (samples.Count > 0 && samples[^1].Along == along)
                continue;
            var next = Seen(first, second, along);
            if (samples is [.., var last] && last.Slope * next.Slope < 0 && last.Distance <= along - last.Along)
                samples.Add(Seen(first, second, Root(s => Seen(first, second, s).Slope, last.Along, along)));
            samples.Add(next);
        }
        return samples;
    }

    /// <summary>A root in a bracket, sought in [1, 2] so that the search ends at the bracket's own rounding.</summary>
    public static double Root(Func<double, double> f, double from, double to) =>
        double.Lerp(from, to, Bracket.Root(x => f(double.Lerp(from, to, x - 1)), 1, 2) - 1);

    private static Sample Seen(in Course first, in Course second, double along)
    {
        var point = first.At(along);
        var foot = second.Nearest(point);
        var (offset, tangent) = (point - second.At(foot), second.Tangent(foot));
        return new(along, offset.Length, tangent.Cross(offset), tangent.Cross(first.Tangent(along)));
    }

    /// <summary>At an arc length along the first: the distance to the second, h, and the sine of the angle between them.</summary>
    private sealed record Sample(double Along, double Distance, double Left, double Slope);
}
