using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HybridBem.Benchmarks;
using Perfolizer.Horology;

if (args is ["promise", .. var words])
    return PromiseRun.Run(words);
Action? timing = args switch
{
    ["ladder"] => Timings.Ladder,
    ["corners", var word] when int.TryParse(word, out var count) && count >= 16 => () => Timings.Corners(count),
    ["sweep"] => Timings.Sweeps,
    ["grid"] => Timings.Grid,
    _ => null,
};
if (timing is not null)
{
    timing();
    return 0;
}

// Short jobs in this process, so that a class of benchmarks takes a minute or two.
var job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(5)
    .WithIterationCount(9)
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithEvaluateOverhead(false);
var config = DefaultConfig
    .Instance.AddJob(job.AsDefault())
    .AddColumn(StatisticColumn.Min)
    .WithOptions(ConfigOptions.DisableLogFile);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return 0;
