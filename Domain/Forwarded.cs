using System.Runtime.CompilerServices;

// Compiled programs look for it in this assembly.
[assembly: TypeForwardedTo(typeof(HybridBem.Matrix))]
