using System.Runtime.InteropServices;

namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>
/// The simulated traits: Gaussian values rounded to 16-bit integers, so that their sums over samples are exact.
/// They come in patches of a tile of draws by a chunk of samples, and each patch has its own random stream. Those that
/// fit in a budget are kept and the others are made again when needed, so any number of draws takes one pass.
/// </summary>
internal sealed class Traits
{
    /// <summary>The draws of a patch: two of the widest registers.</summary>
    public const int TileDraws = 64;

    /// <summary>The samples of a patch, over which sums stay within 16 bits.</summary>
    public const int ChunkSamples = 1024;

    /// <summary>
    /// The values of a patch. It ends in 32 rows of zeros, for kernels that take many samples at a time.
    /// </summary>
    public const int PatchLength = TileDraws * ChunkSamples + ZerosLength;

    private const int ZerosLength = 32 * TileDraws;
    private const long DefaultBudget = 64L << 20;

    // The standard deviation of a sum over a whole chunk. 16 bits hold ten of them, which has a chance of 1e-24 to be
    // passed.
    private const double ChunkDeviation = 3200;

    private readonly long _seed;
    private readonly RoundedNormal _normal;
    private readonly int _keptTiles;
    private readonly short[] _kept;

    /// <param name="samples">The length of a trait.</param>
    /// <param name="draws">The number of traits.</param>
    /// <param name="seed">Any value.</param>
    /// <param name="meter">For cancellation.</param>
    /// <param name="budget">The bytes that may be kept. It has no effect on the values.</param>
    public Traits(int samples, int draws, long seed, WorkMeter meter, long budget = DefaultBudget)
    {
        (Samples, Draws, _seed) = (samples, draws, seed);
        _normal = new RoundedNormal(ChunkDeviation / Math.Sqrt(Math.Min(samples, ChunkSamples)));
        _keptTiles = (int)Math.Min(Tiles, budget / ((long)samples * TileDraws * sizeof(short)));
        _kept = LargeArrays.Uninitialized<short>(_keptTiles * samples * TileDraws);
        Workers.For(_keptTiles * Chunks, patch =>
        {
            (int tile, int chunk) = Math.DivRem(patch, Chunks);
            Generate(tile, chunk, KeptPatch(tile, chunk));
            meter.Advance(0);
        });
    }

    public int Samples { get; }

    public int Draws { get; }

    public int Tiles => (Draws - 1) / TileDraws + 1;

    public int Chunks => ChunksOf(Samples);

    public static int ChunksOf(int samples) => (samples - 1) / ChunkSamples + 1;

    public static Scratch NewPatch() => new(PatchLength * sizeof(short) / sizeof(double));

    public int SamplesIn(int chunk) => Math.Min(ChunkSamples, Samples - chunk * ChunkSamples);

    /// <summary>
    /// Writes a row of <see cref="TileDraws"/> values for each sample of the chunk, and then the zeros.
    /// </summary>
    public void Write(int tile, int chunk, Span<short> patch)
    {
        int length = TileDraws * SamplesIn(chunk);
        if (tile < _keptTiles)
        {
            KeptPatch(tile, chunk).CopyTo(patch);
        }
        else
        {
            Generate(tile, chunk, patch[..length]);
        }

        patch.Slice(length, ZerosLength).Clear();
    }

    /// <summary>The length of each of a tile's traits about its own mean.</summary>
    [MethodImpl(Kernel)]
    public double[] Lengths(int tile)
    {
        using var memory = NewPatch();
        Span<short> patch = MemoryMarshal.Cast<double, short>(memory.Span);
        long[] sums = new long[TileDraws], squares = new long[TileDraws];
        for (int chunk = 0; chunk < Chunks; chunk++)
        {
            Write(tile, chunk, patch);
            for (int i = 0, end = TileDraws * SamplesIn(chunk); i < end; i++)
            {
                sums[i & (TileDraws - 1)] += patch[i];
                squares[i & (TileDraws - 1)] += patch[i] * patch[i];
            }
        }

        double[] lengths = new double[TileDraws];
        for (int i = 0; i < TileDraws; i++)
        {
            lengths[i] = Math.Sqrt(squares[i] - (double)sums[i] * sums[i] / Samples);
        }

        return lengths;
    }

    private Span<short> KeptPatch(int tile, int chunk) =>
        _kept.AsSpan((tile * Samples + chunk * ChunkSamples) * TileDraws, SamplesIn(chunk) * TileDraws);

    private void Generate(int tile, int chunk, Span<short> patch) =>
        _normal.Fill(new RandomStream(_seed, ((long)tile << 32) | (uint)chunk), patch);
}
