using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HybridBem;

/// <summary>The inner loops of <see cref="Gemm"/>, for one width of SIMD register.</summary>
internal abstract class Microkernel
{
    /// <summary>The most rows and columns of A in one call: together they fit in the second-level cache.</summary>
    public const int MaxRows = 144,
        MaxDepth = 256;

    /// <summary>The columns of C in a tile.</summary>
    public const int TileColumns = 4;

    [ThreadStatic]
    private static double[]? buffer;

    /// <summary>The widest kernel that this processor runs in hardware.</summary>
    public static Microkernel Best { get; } =
        OfWidth(
            Vector512.IsHardwareAccelerated ? 512
            : Vector256.IsHardwareAccelerated ? 256
            : 128
        );

    /// <summary>This thread's room for a packed copy of A, with slack to align it to a cache line.</summary>
    protected static double[] Buffer => buffer ??= GC.AllocateUninitializedArray<double>(MaxRows * MaxDepth + 8);

    /// <summary>The kernel for registers of 128, 256 or 512 bits. Each runs anywhere, in software if need be.</summary>
    public static Microkernel OfWidth(int bits) =>
        bits switch
        {
            512 => new Microkernel<Lanes512, Vector512<double>>(),
            256 => new Microkernel<Lanes256, Vector256<double>>(),
            _ => new Microkernel<Lanes128, Vector128<double>>(),
        };

    /// <summary>C -= A B, where no block is empty and A is at most <see cref="MaxRows"/> × <see cref="MaxDepth"/>.</summary>
    public abstract void Subtract(in Block c, in Block a, in Block b);
}

/// <summary>
/// Holds a tile of C, three registers high and four columns wide, in twelve registers. A is packed into strips of a
/// tile's height; B is read where it lies, since its columns are already contiguous.
/// </summary>
internal sealed unsafe class Microkernel<TLanes, TVector> : Microkernel
    where TLanes : struct, ILanes<TVector>
    where TVector : struct
{
    private static int TileRows => 3 * TLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Subtract(in Block c, in Block a, in Block b)
    {
        var (rows, columns, depth) = (c.Rows, c.Columns, a.Columns);
        nint cStride = c.Stride,
            bStride = b.Stride;
        fixed (
            double* cFirst = &c[0, 0],
                aFirst = &a[0, 0],
                bFirst = &b[0, 0],
                room = Buffer
        )
        {
            var packed = (double*)(((nint)room + 63) & ~63);
            Pack(aFirst, a.Stride, rows, depth, packed);
            var (whole, last) = (rows - rows % TileRows, columns - columns % TileColumns);
            for (var j = 0; j < columns; j += TileColumns)
            for (var i = 0; i < rows; i += TileRows)
            {
                double* tile = cFirst + i + j * cStride,
                    strip = packed + i * depth,
                    across = bFirst + j * bStride;
                int height = Math.Min(TileRows, rows - i),
                    width = Math.Min(TileColumns, columns - j);
                if (i < whole && j < last)
                    Tile(tile, cStride, strip, across, bStride, depth);
                else
                    Edge(tile, cStride, strip, across, bStride, height, width, depth);
            }
        }
    }

    /// <summary>Lays A out strip after strip, each by columns, and pads the last strip with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(double* a, nint stride, int rows, int depth, double* packed)
    {
        var lanes = TLanes.Count;
        for (var k = 0; k < depth; k++, a += stride)
        {
            var target = packed + k * TileRows;
            var i = 0;
            for (; i + TileRows <= rows; i += TileRows, target += depth * TileRows)
            {
                TLanes.Store(TLanes.Load(a + i), target);
                TLanes.Store(TLanes.Load(a + i + lanes), target + lanes);
                TLanes.Store(TLanes.Load(a + i + 2 * lanes), target + 2 * lanes);
            }
            if (i == rows)
                continue;
            TLanes.Store(default, target);
            TLanes.Store(default, target + lanes);
            TLanes.Store(default, target + 2 * lanes);
            for (; i < rows; i++)
                *target++ = a[i];
        }
    }

    /// <summary>One whole tile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile(double* c, nint cStride, double* a, double* b, nint bStride, nint depth)
    {
        double* b1 = b + bStride,
            b2 = b1 + bStride,
            b3 = b2 + bStride;
        if (Sse.IsSupported)
            for (var j = 0; j < TileColumns; j++)
            {
                Sse.Prefetch0(c + j * cStride);
                Sse.Prefetch0(c + j * cStride + TileRows - 1);
            }
        // csharpier-ignore-start
        TVector c00 = default, c10 = default, c20 = default, c01 = default, c11 = default, c21 = default;
        TVector c02 = default, c12 = default, c22 = default, c03 = default, c13 = default, c23 = default;
        for (nint k = 0; k < depth; k++, a += TileRows)
        {
            TVector a0 = TLanes.Load(a), a1 = TLanes.Load(a + TLanes.Count), a2 = TLanes.Load(a + 2 * TLanes.Count);
            var x = TLanes.Broadcast(b + k);
            c00 = TLanes.MultiplyAdd(a0, x, c00); c10 = TLanes.MultiplyAdd(a1, x, c10); c20 = TLanes.MultiplyAdd(a2, x, c20);
            x = TLanes.Broadcast(b1 + k);
            c01 = TLanes.MultiplyAdd(a0, x, c01); c11 = TLanes.MultiplyAdd(a1, x, c11); c21 = TLanes.MultiplyAdd(a2, x, c21);
            x = TLanes.Broadcast(b2 + k);
            c02 = TLanes.MultiplyAdd(a0, x, c02); c12 = TLanes.MultiplyAdd(a1, x, c12); c22 = TLanes.MultiplyAdd(a2, x, c22);
            x = TLanes.Broadcast(b3 + k);
            c03 = TLanes.MultiplyAdd(a0, x, c03); c13 = TLanes.MultiplyAdd(a1, x, c13); c23 = TLanes.MultiplyAdd(a2, x, c23);
        }
        // csharpier-ignore-end
        SubtractFrom(c, c00, c10, c20);
        SubtractFrom(c + cStride, c01, c11, c21);
        SubtractFrom(c + 2 * cStride, c02, c12, c22);
        SubtractFrom(c + 3 * cStride, c03, c13, c23);
    }

    /// <summary>
    /// Part of a tile, in as few registers as its height needs. Small cells make many. Where B has fewer than four columns
    /// left, its last stands in for the missing ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Edge(
        double* c,
        nint cStride,
        double* a,
        double* b,
        nint bStride,
        int height,
        int width,
        nint depth
    )
    {
        var b1 = width > 1 ? b + bStride : b;
        var b2 = width > 2 ? b1 + bStride : b1;
        var b3 = width > 3 ? b2 + bStride : b2;
        for (var lanes = TLanes.Count; height > 0; height -= 2 * lanes, c += 2 * lanes, a += 2 * lanes)
        {
            var (next, upper) = (height > lanes ? lanes : 0, Math.Min(height, lanes));
            var row = a;
            // csharpier-ignore-start
            TVector c00 = default, c10 = default, c01 = default, c11 = default;
            TVector c02 = default, c12 = default, c03 = default, c13 = default;
            for (nint k = 0; k < depth; k++, row += TileRows)
            {
                TVector a0 = TLanes.Load(row), a1 = TLanes.Load(row + next), x = TLanes.Broadcast(b + k);
                c00 = TLanes.MultiplyAdd(a0, x, c00); c10 = TLanes.MultiplyAdd(a1, x, c10);
                x = TLanes.Broadcast(b1 + k);
                c01 = TLanes.MultiplyAdd(a0, x, c01); c11 = TLanes.MultiplyAdd(a1, x, c11);
                x = TLanes.Broadcast(b2 + k);
                c02 = TLanes.MultiplyAdd(a0, x, c02); c12 = TLanes.MultiplyAdd(a1, x, c12);
                x = TLanes.Broadcast(b3 + k);
                c03 = TLanes.MultiplyAdd(a0, x, c03); c13 = TLanes.MultiplyAdd(a1, x, c13);
            }
            // csharpier-ignore-end
            SubtractFrom(c, cStride, upper, width, c00, c01, c02, c03);
            if (next > 0)
                SubtractFrom(c + lanes, cStride, Math.Min(height - lanes, lanes), width, c10, c11, c12, c13);
        }
    }

    /// <summary>Takes the first lanes of some registers from as many columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractFrom(
        double* c,
        nint stride,
        int count,
        int width,
        TVector v0,
        TVector v1,
        TVector v2,
        TVector v3
    )
    {
        TLanes.SubtractFrom(c, v0, count);
        if (width > 1)
            TLanes.SubtractFrom(c + stride, v1, count);
        if (width > 2)
            TLanes.SubtractFrom(c + 2 * stride, v2, count);
        if (width > 3)
            TLanes.SubtractFrom(c + 3 * stride, v3, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractFrom(double* column, TVector top, TVector middle, TVector bottom)
    {
        TLanes.SubtractFrom(column, top);
        TLanes.SubtractFrom(column + TLanes.Count, middle);
        TLanes.SubtractFrom(column + 2 * TLanes.Count, bottom);
    }
}
