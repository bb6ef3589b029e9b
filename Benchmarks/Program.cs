using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HybridBem.Benchmarks;
using Perfolizer.Horology;

if (args is ["promise", .. var words])
    return PromiseRun.Run(words);

// Short jobs in this process, so that a class of benchmarks takes about a minute.
var job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(1)
    .WithIterationCount(5)
    .WithIterationTime(TimeInterval.FromMilliseconds(100))
    .WithEvaluateOverhead(false);
var config = DefaultConfig
    .Instance.AddJob(job.AsDefault())
    .AddColumn(StatisticColumn.Min)
    .WithOptions(ConfigOptions.DisableLogFile);
BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return 0;
