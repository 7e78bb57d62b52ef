namespace Toeplitz.MultipleTesting.Genotypes;

/// <summary>One pass over a study's variants, in their order.</summary>
internal abstract class VariantReader : IDisposable
{
    /// <summary>The kind of input, in a word or two.</summary>
    public abstract string Format { get; }

    public abstract int Samples { get; }

    /// <summary>How much has been read, from 0 to 1; it stays 0 where the length is not known.</summary>
    public abstract double FractionRead { get; }

    /// <summary>The next few megabytes' worth of variants, taken from the pool; none at the end.</summary>
    public abstract Variant[] Read(VariantPool pool);

    /// <summary>The error for a study that cannot be counted, such as one with too few samples.</summary>
    public virtual Exception Unusable(string cause) =>
        new ArgumentException(char.ToUpperInvariant(cause[0]) + cause[1..]);

    public abstract void Dispose();
}
