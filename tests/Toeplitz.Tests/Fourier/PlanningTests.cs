using Toeplitz.Fourier;

namespace Toeplitz.Tests.Fourier;

public class PlanningTests
{
    [Fact]
    public void RecipesFactorTheLengthOrUseTheChirp() => Gen.Int[17, 1 << 27].Holds(
        length =>
        {
            Recipe recipe = Recipe.For(length, DftKind.Real, 8);
            int[] radices = Recipe.Radices(length);
            Assert.Equal(length, radices.Aggregate((a, b) => a * b));
            bool isChirp = recipe.Algorithm == DftAlgorithm.Chirp;
            Assert.Equal(isChirp ? 0 : length, recipe.Rows * recipe.Columns);
            bool isThin = radices.Max() > 8 && length / radices.Max() < 8;
            Assert.True(radices.Max() > Recipe.LargestRadix ? isChirp : !isChirp || isThin);
        },
        count: 2000);

    [Theory]
    [InlineData(127, true)]
    [InlineData(2 * 127, true)]
    [InlineData(64 * 127, false)]
    [InlineData(127 * 127, false)]
    public void OnlyAThinGridGivesWayToTheChirp(int length, bool isChirp) =>
        Assert.Equal(isChirp, Recipe.For(length, DftKind.Real, 8).Algorithm == DftAlgorithm.Chirp);

    [Theory]
    [InlineData(1024, 8)]
    [InlineData(16 * 53, 4)]
    [InlineData(8 * 53, 2)]
    public void AnEvenGridTakesTheWidestVectorsThatItCanFill(int length, int lanes)
    {
        Recipe recipe = Recipe.For(length, DftKind.Even, 8);
        Assert.Equal((DftAlgorithm.FourStep, lanes, length), (recipe.Algorithm, recipe.Lanes, recipe.Rows * recipe.Columns));
    }

    [Theory]
    [InlineData(64)]
    [InlineData(200)]
    [InlineData(256)]
    public void AShortEvenGridUsesTables(int length) =>
        Assert.Equal(DftAlgorithm.FourStepTables, Recipe.For(length, DftKind.Even, 8).Algorithm);

    [Fact]
    public void FastLengthsAreSmoothAndClose() => Gen.Int[4096, 1 << 28].Holds(minimum =>
    {
        int length = Recipe.FastLength(minimum);
        Assert.InRange(length, minimum, minimum * 1.12);
        Assert.All(Recipe.Radices(length), radix => Assert.InRange(radix, 2, 8));
    });

    [Fact]
    public void TheCacheKeepsRecentPlansWithinItsBound()
    {
        var cache = new PlanCache(maxBytes: 250);
        Plan first = Get(100), second = Get(101);
        Assert.Same(first, Get(100));
        Get(102);
        Assert.NotSame(Get(300), Get(300));
        Assert.Equal(202, cache.Bytes);
        Assert.Same(first, Get(100));
        Assert.NotSame(second, Get(101));

        Plan Get(int bytes) => cache.Get(0, bytes, (_, length) => new SizedPlan(length));
    }

    private sealed class SizedPlan(int bytes) : Plan
    {
        public override long Bytes => bytes;
    }
}
