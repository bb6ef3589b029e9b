using System.Runtime.CompilerServices;
using HybridBem;

// Compiled programs look for the baselines in this assembly.
[assembly: TypeForwardedTo(typeof(Fem))]
[assembly: TypeForwardedTo(typeof(FemSolution))]
[assembly: TypeForwardedTo(typeof(Motz))]
[assembly: TypeForwardedTo(typeof(Sfbim))]
[assembly: TypeForwardedTo(typeof(SfbimSolution))]
