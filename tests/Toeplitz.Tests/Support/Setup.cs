global using CsCheck;
global using Toeplitz.Tests.Support;
global using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

// Tests change the vector width and the thread count, which belong to the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
