// A stage of your own, held to the method's laws, and a property of your own. A failure is shrunk and thrown, and its
// counterexample is a problem file.
#r "nuget: HybridBem.Functional, 1.1.0"
#r "nuget: HybridBem.Laws, 1.1.0"
#r "nuget: FsCheck, 3.6.0"
using FsCheck;
using FsCheck.Fluent;
using HybridBem;

// The stage: H with its diagonal from the angle at each node, in place of the row sums. That suits the paper's elements.
Blocks FromAngles(Mesh mesh)
{
    var blocks = Blocks.Of(mesh);
    double Entry(int i, int j) => i == j ? mesh.Nodes[i].InteriorAngle / Math.Tau : blocks.H[i, j];
    return Blocks.Of(mesh, Matrix.Of(blocks.H.Rows, blocks.H.Columns, Entry), blocks.G).ThrowIfFail();
}

var samples = Any.Sample(Having.FixedMesh, sometimes: Having.Arcs | Having.Materials);
var config = Config.QuickThrowOnFailure.WithReplay(12345UL, 67891UL).WithMaxTest(25);

Laws.RowSums(FromAngles, samples).Check(config.WithName("Row sums"));
Laws.GreensIdentity(FromAngles, samples).Check(config.WithName("Green's identity"));
Laws.FluxBalance(mesh => Solvers.Dense(LinearSystem.Of(FromAngles(mesh))), samples).Check(config.WithName("Balance"));

// The property: G is positive, since its length scale is above the diameter.
Prop.ForAll(samples, sample => FromAngles(sample.ToMesh()).G.ToMathNet().ForAll(entry => entry >= 0))
    .Check(config.WithName("G is positive"));
