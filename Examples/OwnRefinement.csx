// An adaptive loop of your own, from the parts that Bem.Solve is made of. It marks the few worst places that make up
// most of the error (Dörfler's rule), where the library marks all that are above a target.
#r "nuget: HybridBem.Functional, 1.1.0"
using HybridBem;
using LanguageExt;

Fin<Solution> Solve(Plan plan, int enrichment) =>
    plan.ToMesh(enrichment).Bind(mesh => Solvers.Automatic(LinearSystem.Of(Blocks.Of(mesh))));

Fin<Step> Take(Plan plan) =>
    from coarse in Solve(plan, 0)
    from fine in Solve(plan, 2)
    from estimate in Estimate.Between(coarse, fine)
    select new Step(plan, fine, estimate, estimate.Error <= 1e-10 ? Verdict.Converged : Verdict.Continue);

Plan Next(Step step)
{
    var worstFirst = step.Estimate.Indicators.OrderByDescending(indicator => indicator.Size).ToList();
    var bulk = 0.9 * worstFirst.Sum(indicator => indicator.Size);
    var marked = worstFirst.TakeWhile((_, i) => worstFirst.Take(i).Sum(indicator => indicator.Size) < bulk);
    return step.Plan.Refined(marked, worstFirst[0].Size / 100);
}

Fin<Step> Loop(Plan plan) =>
    Take(plan)
        .Do(step => Console.WriteLine(step))
        .Bind(step => step.Verdict == Verdict.Converged ? step : Loop(Next(step)));

var last = Geometry.Of(Motz.Problem).Bind(geometry => Plan.For(geometry, 1e-3)).Bind(Loop).ThrowIfFail();
Console.WriteLine($"Flux: {last.ToReport().Flux["drive"]:F10}\nEstimate: {last.Estimate.Error:0.0e0}");
