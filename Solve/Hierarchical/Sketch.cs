using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace HybridBem;

/// <summary>
/// A sparse sign embedding: fewer rows, with nearly the same norm for every combination of the columns. The sketch's
/// rows form eight sections, and each sample row is added, times ±1/√8, to one row of each. With fewer sections, two
/// rows that both matter would now and then land on the same rows and become one.
/// </summary>
internal static unsafe class Sketch
{
    private const int Sections = 8;

    /// <summary>The columns sketched together: one row of them fills two registers.</summary>
    private const int Strip = 8;

    /// <summary>Fills a zeroed sketch, whose rows are a multiple of eight. The embedding depends on the sizes alone.</summary>
    public static void Rows(Samples samples, in Block sketch)
    {
        var state = 1UL;
        foreach (var band in samples.Bands)
            Add(band, sketch, ref state);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(in Block samples, in Block sketch, ref ulong state)
    {
        var targets = ArrayPool<Target>.Shared.Rent(samples.Rows * Sections);
        var room = ArrayPool<double>.Shared.Rent((sketch.Rows + 1) * Strip);
        Draw(targets.AsSpan(0, samples.Rows * Sections), sketch.Rows / Sections, ref state);
        fixed (Target* firstTarget = targets)
        fixed (double* start = room)
        {
            var sums = (double*)(((nint)start + 63) & ~63);
            for (var first = 0; first < samples.Columns; first += Strip)
            {
                var width = Math.Min(Strip, samples.Columns - first);
                new Span<double>(sums, sketch.Rows * Strip).Clear();
                Scatter(samples.Slice(0, first, samples.Rows, width), firstTarget, sums);
                for (var j = 0; j < width; j++)
                {
                    var column = sketch.Column(first + j);
                    for (var i = 0; i < column.Length; i++)
                        column[i] += sums[i * Strip + j];
                }
            }
        }
        ArrayPool<double>.Shared.Return(room);
        ArrayPool<Target>.Shared.Return(targets);
    }

    /// <summary>Rows and signs from the high bits of Knuth's 64-bit linear congruential generator.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Draw(Span<Target> targets, int sectionRows, ref ulong seed)
    {
        var (state, size) = (seed, Math.Sqrt(1.0 / Sections));
        for (var k = 0; k < targets.Length; k++)
        {
            state = state * 6364136223846793005 + 1442695040888963407;
            var row = k % Sections * sectionRows + (int)((ulong)(uint)(state >> 31) * (uint)sectionRows >> 32);
            targets[k] = new(row * Strip, (1 - 2 * (int)(state >> 63)) * size);
        }
        seed = state;
    }

    /// <summary>Adds a strip's rows to the sums, which are stored by rows. A narrow strip repeats its last column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(in Block strip, Target* targets, double* sums)
    {
        var at = stackalloc nint[Strip];
        for (var j = 0; j < Strip; j++)
            at[j] = Math.Min(j, strip.Columns - 1) * (nint)strip.Stride;
        fixed (double* first = &strip[0, 0])
            for (double* row = first, end = first + strip.Rows; row < end; row++, targets += Sections)
            {
                var left = Vector256.Create(row[0], row[at[1]], row[at[2]], row[at[3]]);
                var right = Vector256.Create(row[at[4]], row[at[5]], row[at[6]], row[at[7]]);
                for (var section = 0; section < Sections; section += 4)
                {
                    Add(left, right, targets + section, sums);
                    Add(left, right, targets + section + 1, sums);
                    Add(left, right, targets + section + 2, sums);
                    Add(left, right, targets + section + 3, sums);
                }
            }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Vector256<double> left, Vector256<double> right, Target* target, double* sums)
    {
        var sum = sums + target->Offset;
        var factor = Vector256.Create(target->Factor);
        Vector256.MultiplyAddEstimate(left, factor, Vector256.Load(sum)).Store(sum);
        Vector256.MultiplyAddEstimate(right, factor, Vector256.Load(sum + 4)).Store(sum + 4);
    }

    private readonly record struct Target(nint Offset, double Factor);
}
