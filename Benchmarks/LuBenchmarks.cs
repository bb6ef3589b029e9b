using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using MathNet.Numerics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace HybridBem.Benchmarks;

/// <summary>
/// Copies and factors a random matrix, thread for thread. The OpenBLAS rows need libopenblas.so.0 (Debian's
/// libopenblas0), with OPENBLAS_CORETYPE unset so that it picks its best kernel.
/// </summary>
public class LuBenchmarks
{
    private const string OpenBlasLibrary = "libopenblas.so.0";

    private double[] original = [];
    private double[] entries = [];
    private int[] pivots = [];

    [Params(150, 250, 2000)]
    public int Order { get; set; }

    [Params(1, 2)]
    public int Cores { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        if (Cores > 1 && Environment.ProcessorCount != Cores)
            throw new InvalidOperationException($"Set DOTNET_PROCESSOR_COUNT={Cores}, to compare thread for thread.");
        var random = new Random(1);
        original = Generate.Map(new double[Order * Order], _ => random.NextDouble() - 0.5);
        (entries, pivots) = (new double[Order * Order], new int[Order]);
        Control.MaxDegreeOfParallelism = Cores;
    }

    [GlobalSetup(Target = nameof(OpenBlas))]
    public void SetupOpenBlas()
    {
        if (Environment.GetEnvironmentVariable("OPENBLAS_CORETYPE") is not null)
            throw new InvalidOperationException("Unset OPENBLAS_CORETYPE, which can hold OpenBLAS to a slow kernel.");
        Setup();
        SetOpenBlasThreads(Cores);
    }

    [Benchmark(Baseline = true)]
    public bool HybridBem() => (Cores == 1 ? Threads.Serially(Factor) : Factor()).IsSingular;

    [Benchmark]
    public void MathNet() => ManagedLinearAlgebraProvider.Instance.LUFactor(Fresh(), Order, pivots);

    [Benchmark]
    public int OpenBlas()
    {
        Dgetrf(Order, Order, Fresh(), Order, pivots, out var info);
        return info;
    }

    private LuFactors Factor() => LuFactors.InPlace(new Block(Fresh(), Order, Order));

    private double[] Fresh()
    {
        original.CopyTo(entries, 0);
        return entries;
    }

    [DllImport(OpenBlasLibrary, EntryPoint = "dgetrf_")]
    private static extern void Dgetrf(
        in int rows,
        in int columns,
        [In, Out] double[] a,
        in int stride,
        [Out] int[] pivots,
        out int info
    );

    [DllImport(OpenBlasLibrary, EntryPoint = "openblas_set_num_threads")]
    private static extern void SetOpenBlasThreads(int threads);
}
