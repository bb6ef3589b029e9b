using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HybridBem;

/// <summary>The few operations on a SIMD register of doubles that <see cref="Microkernel"/> needs, at each width.</summary>
internal unsafe interface ILanes<TVector>
    where TVector : struct
{
    static abstract int Count { get; }

    static abstract TVector Load(double* source);

    static abstract TVector Broadcast(double* source);

    static abstract void Store(TVector value, double* target);

    static abstract void SubtractFrom(double* target, TVector value);

    /// <summary>The same for the first few lanes, at least one. It touches no memory past them.</summary>
    static abstract void SubtractFrom(double* target, TVector value, int count);

    /// <summary>a b + c, fused where the processor can.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);
}

internal readonly unsafe struct Lanes128 : ILanes<Vector128<double>>
{
    public static int Count => Vector128<double>.Count;

    public static Vector128<double> Load(double* source) => Vector128.Load(source);

    public static Vector128<double> Broadcast(double* source) => Vector128.Create(*source);

    public static void Store(Vector128<double> value, double* target) => value.Store(target);

    public static void SubtractFrom(double* target, Vector128<double> value) => (Load(target) - value).Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractFrom(double* target, Vector128<double> value, int count)
    {
        if (count == Count)
            SubtractFrom(target, value);
        else
            *target -= value.ToScalar();
    }

    public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c) =>
        Vector128.MultiplyAddEstimate(a, b, c);
}

internal readonly unsafe struct Lanes256 : ILanes<Vector256<double>>
{
    public static int Count => Vector256<double>.Count;

    public static Vector256<double> Load(double* source) => Vector256.Load(source);

    public static Vector256<double> Broadcast(double* source) => Vector256.Create(*source);

    public static void Store(Vector256<double> value, double* target) => value.Store(target);

    public static void SubtractFrom(double* target, Vector256<double> value) => (Load(target) - value).Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractFrom(double* target, Vector256<double> value, int count)
    {
        if (Avx.IsSupported)
        {
            var mask = Vector256.LessThan(Vector256<double>.Indices, Vector256.Create((double)count));
            Avx.MaskStore(target, mask, Avx.MaskLoad(target, mask) - value);
            return;
        }
        for (var i = 0; i < count; i++)
            target[i] -= value[i];
    }

    public static Vector256<double> MultiplyAdd(Vector256<double> a, Vector256<double> b, Vector256<double> c) =>
        Vector256.MultiplyAddEstimate(a, b, c);
}

internal readonly unsafe struct Lanes512 : ILanes<Vector512<double>>
{
    public static int Count => Vector512<double>.Count;

    public static Vector512<double> Load(double* source) => Vector512.Load(source);

    public static Vector512<double> Broadcast(double* source) => Vector512.Create(*source);

    public static void Store(Vector512<double> value, double* target) => value.Store(target);

    public static void SubtractFrom(double* target, Vector512<double> value) => (Load(target) - value).Store(target);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractFrom(double* target, Vector512<double> value, int count)
    {
        if (Avx512F.IsSupported)
        {
            var mask = Vector512.LessThan(Vector512<double>.Indices, Vector512.Create((double)count));
            Avx512F.MaskStore(target, mask, Avx512F.MaskLoad(target, mask, Vector512<double>.Zero) - value);
            return;
        }
        for (var i = 0; i < count; i++)
            target[i] -= value[i];
    }

    public static Vector512<double> MultiplyAdd(Vector512<double> a, Vector512<double> b, Vector512<double> c) =>
        Vector512.MultiplyAddEstimate(a, b, c);
}
