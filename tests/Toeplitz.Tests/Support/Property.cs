namespace Toeplitz.Tests.Support;

/// <summary>Property tests that see the same cases on every run.</summary>
internal static class Property
{
    public static Gen<double[]> Rows(int maxSize) => Gen.Double[-3, 3].Array[1, maxSize];

    public static void Holds<T>(this Gen<T> cases, Action<T> assertion, int count = 60)
    {
        var random = new PCG(stream: 1, seed: 20_260_101);
        for (int i = 0; i < count; i++)
        {
            assertion(cases.Generate(random, null, out _));
        }
    }
}
